# The python stage of .ci/run. It uses Debian's Python, and no index of packages.

: "${work:?}" "${repository:?}" "${debian_python:?}"

need_python_stage() {
    need_debian_python
    need python3-venv has_module "$debian_python" ensurepip
    need python3-wheel-whl sh -c 'ls /usr/share/python-wheels/wheel-*.whl'
}

# tally_pytest REPORT: adds pytest's results. Here nothing has a reason to be skipped.
tally_pytest() {
    all=$(grep -o '<testcase ' "$1" | wc -l)
    bad=$(grep -o -E '<(failure|error|skipped) ' "$1" | wc -l)
    passed=$((passed + all - bad))
    failed=$((failed + bad))
    if [ "$all" -eq 0 ] || [ "$bad" -gt 0 ]; then
        failed=$((failed + (all == 0)))
        echo "FAILED: of $all tests in $1, $bad failed or were skipped"
    fi
}

# pip_install NAME REQUIREMENT: into a new environment outside the checkout, which it enters.
pip_install() {
    "$debian_python" -m venv --system-site-packages --without-pip "$work/$1"
    cd "$work/$1" || exit
    bin/python -m pip install --quiet --no-index --no-build-isolation "$2"
}

# pytest_here ARGUMENT...: the tests of the answers, on the package that was just installed.
pytest_here() {
    bin/python -c 'import kcline, sys; sys.exit(not kcline.__file__.startswith(sys.prefix))'
    bin/python -m pytest --quiet "$repository/python/tests/test_answers.py" \
        "$repository/python/tests/test_inputs.py" "$@"
}

install_from_sdist() {
    git clone --quiet "$repository" "$work/for-sdist"
    cd "$work/for-sdist" || exit
    "$debian_python" -c "from setuptools import build_meta; build_meta.build_sdist('$work/sdist')"
    export CFLAGS='-O0 -g0'
    pip_install from-sdist "$work"/sdist/kcline-*.tar.gz
    pytest_here "$repository/python/tests/test_docs.py"
}

# These flags would void the error bounds, and make every process that imports us flush to zero.
install_from_git_url() {
    export CC=clang CFLAGS='-Ofast -march=native -g0'
    pip_install from-git "git+file://$repository"
    pytest_here "$repository/python/tests/test_predicates.py"
    bin/python -c 'import kcline, sys; sys.exit(sys.float_info.min / 2 == 0)'
    nm -D --defined-only lib/python3*/site-packages/kcline/_core*.so | { ! grep -v PyInit__core; }
}

# Word for word, in an isolated build. Debian's wheels and packages stand in for an index.
follow_the_readme() {
    git clone --quiet "$repository" "$work/for-readme"
    cd "$work/for-readme" || exit
    awk '/^## / { inside = $2 == "Python" } inside && sub(/^    /, "")' README | head -n 5 >lines
    sed -n 's/^>>> //p' lines >typed
    mkdir "$work/bin"
    ln -s "$debian_python" "$work/bin/python3"
    PATH=$work/bin:$PATH PYTHONPATH=/usr/lib/python3/dist-packages CFLAGS='-O0 -g0' \
        PIP_NO_INDEX=1 PIP_FIND_LINKS=/usr/share/python-wheels \
        sh -e -c "$(grep -v '^>>> ' lines)" <typed
    head -c 4 farms.png | grep PNG
    rm lines typed farms.png
    git status --porcelain | { ! grep .; }
}

names_missing_header() {
    mkdir "$work/no-mpfr"
    echo '#error missing' >"$work/no-mpfr/mpfr.h"
    git clone --quiet "$repository" "$work/for-no-mpfr"
    export CPPFLAGS="-I$work/no-mpfr"
    pip_install without-mpfr "$work/for-no-mpfr" 2>&1 | grep 'install gcc and libmpfr-dev'
}

stage_python() {
    step './bootstrap demo' ./bootstrap demo
    step 'pip installs from an sdist' install_from_sdist
    step 'pip installs from a git URL, with Clang and hostile flags' install_from_git_url
    step "the README's five lines, in a clone" follow_the_readme
    step 'pip names libmpfr-dev' names_missing_header
}
