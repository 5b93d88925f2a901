# run_python FILE: a test of this folder, in a scratch folder. It prints TAP.

# shellcheck source=tests/tool/tap.sh
. "${top_srcdir:?}/tests/tool/tap.sh"

run_python() {
    if python3 -c 'import sys; sys.exit(sys.version_info < (3, 9))' 2>/dev/null; then
        python3 -B "$top_srcdir/tests/certificate/$1"
    else
        skip "$1" 'needs Python 3.9'
        finish
    fi
}
