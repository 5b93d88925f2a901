# Shared by the tests of conform, after tap.sh.
# shellcheck disable=SC2154,SC2034 # variables come from tap.sh, and go to the tests

planted=$top_builddir/tests/tool/planted
pinned=$top_srcdir/tests/tool/saved-format-1.case

cat >ours <<'END'
#!/bin/sh
"$KCLINE" solve --digits 25 --format csv "$@" |
    awk -F, 'NR == 2 { print $4 } NR > 1 { print $2, $3 }'
END
# The same, but it first adds its words to `noted`, with each file's text in place of its path.
cat >noting <<'END'
#!/bin/sh
for word; do
    if [ -f "$word" ]; then cat "$word"; else echo "$word"; fi
done >>noted
exec ./ours "$@"
END
chmod +x ours noting

fewest_points() { for file in "$1"/*.txt; do wc -l <"$file"; done | sort -n | head -n 1; }
# catches CONSTRAINT FAULT KIND POINTS OPTION...
catches() {
    constraint=$1 fault=$2 kind=$3 most=$4
    shift 4
    run conform --constraint "$constraint" --save "$fault" "$@" -- "$planted" "$fault"
    check "conform catches the fault '$fault'" printed 1 'not ok' ": $kind" 'saved: ' 'repeat: '
    check "and shrinks it to $most points" test "$(fewest_points "$fault")" -le "$most"
}

field() { sed -n "s/^# $1: //p" "$2"; }
# shellcheck disable=SC2046 # the options are words
solves_again() {
    run solve $(field options "$1") "$1"
    printed 0 "radius   $(field radius "$1") " && [ ! -s err ]
}
# shellcheck disable=SC2046
fails_again() {
    run verify $(field options "$1") --radius "$(sh -c "$(field repeat "$1")")" "$1"
    [ "$status" = 1 ]
}
keys() { sed -n 's/^# \([a-z ]*\)[:,].*/\1/p' "$1" | uniq; }
