# TAP output and a scratch directory for the scripts of this folder.

: "${top_srcdir:?}" "${top_builddir:?}"
scratch=$(mktemp -d) || exit 1
trap 'rm -rf "$scratch"' EXIT
count=0

# check TITLE COMMAND...: passes if the command succeeds and prints nothing.
check() {
    title=$1
    shift
    count=$((count + 1))
    if "$@" >"$scratch/said" 2>&1 && [ ! -s "$scratch/said" ]; then
        echo "ok $count - $title"
    else
        echo "not ok $count - $title"
        sed 's/^/# /' "$scratch/said"
    fi
}

skip() {
    count=$((count + 1))
    echo "ok $count # SKIP $1"
}

plan() {
    echo "1..$count"
}
