# Builds and tests the Python package. Sourced, after packages.sh, by ./bootstrap and .ci/run.

# Debian has each as python3-NAME.
python_modules='pip setuptools wheel numpy pytest matplotlib geopandas pyproj'
debian_python=/usr/bin/python3

# has_module PYTHON NAME
has_module() {
    "$1" -c 'import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))' "$2"
}

need_debian_python() {
    need python3-dev have /usr/bin/python3-config
    for module in $python_modules; do
        need "python3-$module" has_module $debian_python "$module"
    done
}

has_all_modules() {
    for module in $python_modules; do
        has_module "$1" "$module" 2>/dev/null || return
    done
}

# Sets PYTHON, unless the user has: to the python3 at hand if it lacks nothing, or else to Debian's.
choose_python() {
    [ -z "${PYTHON:-}" ] || return 0
    PYTHON=$(have python3) || PYTHON=$debian_python
    if [ "$PYTHON" = $debian_python ] || ! has_all_modules "$PYTHON"; then
        PYTHON=$debian_python
        need_debian_python
        install_needed
    fi
}

# The package goes to build/python, and not into any environment.
check_python() {
    choose_python
    echo "Building the Python package for $PYTHON..."
    PIP_ROOT_USER_ACTION=ignore "$PYTHON" -m pip install --quiet --no-index --no-build-isolation \
        --no-deps --upgrade --target build/python .
    PYTHONPATH=$PWD/build/python "$PYTHON" -m pytest --quiet --junitxml=build/python/results.xml
}
