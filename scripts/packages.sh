# Finds and installs missing Debian packages. Sourced by ./bootstrap and .ci/run.

needed_packages=

have() {
    command -v "$1"
}

have_header() {
    # These variables hold lists of words.
    # shellcheck disable=SC2086
    printf '#include <%s>\n' "$1" | ${CC:-cc} ${CPPFLAGS:-} -E -
}

# need PACKAGE[:ARCHITECTURE] COMMAND...: notes the package unless the command succeeds.
need() {
    package=$1
    shift
    "$@" >/dev/null 2>&1 || needed_packages="$needed_packages $package"
}

# What the tool's modules for maps are built with.
need_maps() {
    need pkg-config have pkg-config
    need libgdal-dev pkg-config --exists gdal
    need libproj-dev pkg-config --exists proj
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

install_needed() {
    [ -n "$needed_packages" ] || return 0
    if ! have apt-get >/dev/null; then
        echo "Please install your system's equivalent of these Debian packages:$needed_packages" >&2
        exit 1
    fi
    if [ "$(id -u)" -ne 0 ] && ! have sudo >/dev/null; then
        echo "There is no sudo. Please run, as root: apt-get install$needed_packages" >&2
        exit 1
    fi
    echo "Installing with apt-get, as root, what is missing:$needed_packages"
    for package in $needed_packages; do
        case $package in *:*) as_root dpkg --add-architecture "${package#*:}" ;; esac
    done
    # One unreachable source need not hold up the installation.
    as_root apt-get -qq update || echo 'Going on with the package lists at hand.' >&2
    # A library has one version for all architectures, so apt may upgrade the native one. It must
    # not settle a conflict by removing anything.
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -y --no-install-recommends --no-remove install $needed_packages || return
    needed_packages=
}

processors() {
    nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1
}
