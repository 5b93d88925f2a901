# The package stage of .ci/run.

: "${work:?}" "${jobs:?}" "${repository:?}"

make_tarball() {
    configure_in dist
    make -s dist
}

# Whatever git tracks is in the tarball, but for what serves only the repository.
tarball_is_complete() {
    tar -t -f "$work"/dist/kcline-*.tar.gz | sed 's|^[^/]*/||' | sort >"$work/shipped"
    git ls-files | grep -v -e '^\.ci/' -e '^\.gitignore$' | sort | comm -23 - "$work/shipped" |
        { ! grep .; }
}

# This one is built without maps, and by a compiler that refuses --wrap as Apple's does.
install_from_tarball() {
    mkdir "$work/tarball"
    cd "$work/tarball" || exit
    tar -x --strip-components=1 -f "$work"/dist/kcline-*.tar.gz
    configure_once . --prefix="$work/tarball-prefix" --without-gdal --without-proj \
        CC="$repository/.ci/cc-without-wrap" CFLAGS=-O0
    make -s -j "$jobs" install
}

# Automake turns the lines of a false condition into comments, so no other program asks for it.
tests_without_wrap() {
    cd "$work/tarball" || exit
    grep -v '^#' Makefile | { ! grep -e --wrap; }
    run_tests "tests/search/ties tests/host/predicates tests/api/failed_check tests/host/allocations \
        tests/host/route_stopping tests/host/stopping"
}

install_from_clone() {
    git clone --quiet "$repository" "$work/clone"
    cd "$work/clone" || exit
    autoreconf --install
    CONFIG_SHELL=/bin/sh ./configure --quiet --prefix="$work/clone-prefix"
    make -s -j "$jobs" install CFLAGS=-O0
    git status --porcelain | { ! grep .; }
}

gives_the_answer() {
    "$1" >"$work/printed"
    grep '^radius 1\.4142135623731' "$work/printed"
    grep -x 'center 11 1' "$work/printed"
}

use_prefix() {
    PKG_CONFIG_PATH=$1/lib/pkgconfig
    LD_LIBRARY_PATH=$1/lib
    export PKG_CONFIG_PATH LD_LIBRARY_PATH
}

# pkg-config prints a list of words.
# shellcheck disable=SC2046
link_example() {
    use_prefix "$1"
    "$2" -Wall -Wextra -Werror -o "$work/shared" "examples/$3" $(pkg-config --cflags --libs kcline)
    readelf -d "$work/shared" | grep 'NEEDED.*libkcline\.so\.0'
    gives_the_answer "$work/shared"
    # This host also starts with flush-to-zero, and optimises across files.
    "$2" -static -Ofast -flto -o "$work/static" "examples/$3" \
        $(pkg-config --static --cflags --libs kcline)
    unset LD_LIBRARY_PATH
    gives_the_answer "$work/static"
}

# Linking fails if the tool uses any name that the shared library does not export.
# shellcheck disable=SC2046
tool_needs_only_the_public_api() {
    use_prefix "$work/clone-prefix"
    cc -o "$work/tool" $(find "$work/clone/src" -name '*.o' ! -name '*_la-*') \
        "$work/clone/generator/.libs/libgenerator.a" $(pkg-config --libs kcline) -lm -ldl -pthread
    "$work/tool" solve -k 3 examples/farms.csv
}

solve_maps() {
    "$1/bin/kcline" solve -k 6 --outliers 1 --digits 4 --route examples/power_line.kml \
        examples/villages.geojson
}

finds_its_modules() {
    solve_maps "$work/clone-prefix" | grep '^radius   1815 m'
    mv "$work/clone-prefix" "$work/moved-prefix"
    solve_maps "$work/moved-prefix" >"$work/printed" || true
    mv "$work/moved-prefix" "$work/clone-prefix"
    grep '^radius   1815 m' "$work/printed"
}

names_missing_modules() {
    "$work/tarball-prefix/bin/kcline" solve -k 3 examples/farms.csv
    solve_maps "$work/tarball-prefix" 2>&1 | grep 'needs GDAL.*libgdal-dev'
}

only_modules_link_gdal_and_proj() {
    readelf -d "$work/clone-prefix/lib/libkcline.so" "$work/clone-prefix/bin/kcline" >"$work/printed"
    grep 'NEEDED.*libmpfr' "$work/printed"
    grep NEEDED "$work/printed" | { ! grep -v -E '\[(lib(gmp|mpfr|m|c|dl|pthread)\.so|ld-linux)'; }
}

with_cmake() {
    use_prefix "$work/clone-prefix"
    cmake -S examples -B "$work/cmake"
    cmake --build "$work/cmake"
    gives_the_answer "$work/cmake/masts"
}

with_meson() {
    use_prefix "$work/clone-prefix"
    meson setup "$work/meson" examples
    meson compile -C "$work/meson"
    gives_the_answer "$work/meson/masts"
}

stage_and_uninstall() {
    make -s -C "$work/clone" install DESTDIR="$work/staged"
    for file in bin/kcline include/kcline/kcline.h include/kcline/predicates.h lib/libkcline.a \
        lib/libkcline.so lib/libkcline.so.0 lib/pkgconfig/kcline.pc share/man/man1/kcline.1 \
        lib/kcline/kcline_gdal.so lib/kcline/kcline_proj.so \
        share/man/man3/libkcline.3 share/doc/kcline/check_certificate.py; do
        ls -L "$work/staged/$work/clone-prefix/$file"
    done
    make -s -C "$work/clone" uninstall DESTDIR="$work/staged"
    find "$work/staged" ! -type d | { ! grep .; }
}

# A header that does not compile stands for a missing one.
names_missing_package() {
    mkdir -p "$work/without-$1/include"
    echo '#error missing' >"$work/without-$1/include/$1.h"
    cd "$work/without-$1" || exit
    if configure_once ../source CPPFLAGS=-Iinclude 2>said; then
        return 1
    fi
    grep "install lib$1-dev" said
}

# with_gmp_6 MINOR: configures with a gmp.h that claims this version.
with_gmp_6() {
    mkdir -p "$work/gmp-6.$1/include"
    cd "$work/gmp-6.$1" || exit
    printf '%s\n' '#include_next <gmp.h>' '#undef __GNU_MP_VERSION_MINOR' \
        "#define __GNU_MP_VERSION_MINOR $1" >include/gmp.h
    configure_once ../source CPPFLAGS=-Iinclude --without-gdal --without-proj
}

asks_for_gmp_6_1() {
    with_gmp_6 0 2>&1 | grep 'GMP 6\.1 or later is missing'
    with_gmp_6 1
}

requires_mpfr_and_gmp() {
    use_prefix "$work/clone-prefix"
    pkg-config --print-requires kcline >"$work/printed"
    printf '%s\n' 'mpfr >= 4.0' 'gmp >= 6.1' | diff - "$work/printed"
}

# links_knowing_only [MODULE]: pkg-config knows no other, neither in configure nor afterwards.
links_knowing_only() {
    known=$work/known-${1:-none}/lib
    mkdir -p "$known/pkgconfig"
    [ $# -eq 0 ] || cp "$(pkg-config --variable=pcfiledir "$1")/$1.pc" "$known/pkgconfig"
    export PKG_CONFIG_LIBDIR="$known/pkgconfig"
    (
        configure_in "pc-${1:-none}" --prefix="$work/tarball-prefix" --without-gdal --without-proj
        cp lib/kcline.pc "$known/pkgconfig"
    )
    test "$(pkg-config --print-requires kcline | cut -d ' ' -f 1)" = "${1:-}"
    cp -P "$work"/tarball-prefix/lib/libkcline.so* "$known"
    link_example "${known%/lib}" cc masts.c
}

goes_on_without_maps() {
    mkdir "$work/without-maps"
    cd "$work/without-maps" || exit
    configure_once ../source GDAL_LIBS=-lmissing PROJ_LIBS=-lmissing 2>said
    grep 'WARNING.*install libgdal-dev' said
    grep 'WARNING.*install libproj-dev' said
}

stage_package() {
    step 'make dist' make_tarball
    step 'the tarball is complete' tarball_is_complete
    for origin in tarball clone; do
        step "install from the $origin" "install_from_$origin"
        step "C example, shared and static ($origin)" link_example "$work/$origin-prefix" cc masts.c
        step "C++ example, shared and static ($origin)" \
            link_example "$work/$origin-prefix" c++ masts.cpp
    done
    step 'the tests without --wrap' tests_without_wrap
    tally "$work/tarball" 'tests/api/failed_check: a failed self-check' \
        'tests/host/allocations: failed allocations' 'tests/host/predicates: failed allocations' \
        'tests/host/route_stopping: a stop at every step' \
        'tests/host/stopping: a stop at every step' 'tests/search/ties: failed allocations' \
        'tests/search/ties: failed allocations with many centers or points'
    step 'kcline.pc requires MPFR and GMP' requires_mpfr_and_gmp
    step 'it works without gmp.pc' links_knowing_only mpfr
    step 'without mpfr.pc' links_knowing_only gmp
    step 'and without either' links_knowing_only
    step 'the tool needs only the public API' tool_needs_only_the_public_api
    step 'the installed tool finds its modules, also when moved' finds_its_modules
    step 'a tool without them names what is missing' names_missing_modules
    step 'only the modules link GDAL and PROJ' only_modules_link_gdal_and_proj
    step 'CMake' with_cmake
    step 'Meson' with_meson
    step 'install with DESTDIR, and uninstall' stage_and_uninstall
    step 'configure names libgmp-dev' names_missing_package gmp
    step 'configure names libmpfr-dev' names_missing_package mpfr
    step 'configure refuses GMP 6.0, and takes 6.1' asks_for_gmp_6_1
    step 'configure goes on without GDAL and PROJ, and names them' goes_on_without_maps
}
