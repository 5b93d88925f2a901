# Shared by the tool's tests. Each runs in a scratch folder of its own.

: "${KCLINE:?}" "${top_srcdir:?}" "${top_builddir:?}"
# Some files are no valid UTF-8, which BSD's sed, tr and cut refuse in such a locale.
LC_ALL=C
export LC_ALL
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
count=0
status=0
: >out
: >err

# check NAME COMMAND...: one test point, which passes if the command succeeds.
check() {
    name=$1
    shift
    count=$((count + 1))
    if "$@"; then
        echo "ok $count - $name"
    else
        echo "not ok $count - $name"
        echo "# exit status $status"
        head -n 20 out err | sed 's/^/# /'
    fi
}

skip() {
    count=$((count + 1))
    echo "ok $count - $1 # SKIP $2"
}

finish() { echo "1..$count"; }

# Leaves the tool's output in `out`, its messages in `err`, and its exit status in $status.
run() {
    "$KCLINE" "$@" >out 2>err
    status=$?
}

# has FILE TEXT...: the file holds every one of the texts.
has() {
    file=$1
    shift
    for text; do
        grep -qF -e "$text" "$file" || return 1
    done
}

lacks() { ! grep -qF -e "$2" "$1"; }

# printed STATUS TEXT...: the last run ended so, and printed these.
printed() {
    [ "$status" = "$1" ] && shift && has out "$@"
}

# refused TEXT...: the last run exited with 2, printed nothing, and said these.
refused() { [ "$status" = 2 ] && [ ! -s out ] && has err "$@"; }

# misused TEXT ARGUMENT...: one test point, for a command line that is refused with this text.
misused() {
    text=$1
    shift
    run "$@"
    check "refuses: $*" refused "$text"
}
