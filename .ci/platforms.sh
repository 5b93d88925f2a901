# The i386 and aarch64 stages of .ci/run.

: "${work:?}" "${jobs:?}" "${arithmetic_tests:?}"

# need_cross ARCHITECTURE PREFIX FOLDER. The cross compiler's own C headers spare us the foreign
# linux-libc-dev, whose version would have to match the native one.
need_cross() {
    need "gcc-$2" have "$2-gcc"
    need "libc6-dev-$1-cross" test -f "/usr/$2/include/stdio.h"
    need "libgmp-dev:$1" test -f "/usr/lib/$3/libgmp.so"
    need "libmpfr-dev:$1" test -f "/usr/lib/$3/libmpfr.so"
}

# need_platforms 'STAGE...': dpkg learns of no architecture that is not asked for.
need_platforms() {
    case $1 in *i386*) need_cross i386 i686-linux-gnu i386-linux-gnu ;; esac
    case $1 in *aarch64*)
        need_cross arm64 aarch64-linux-gnu aarch64-linux-gnu
        need qemu-user have qemu-aarch64
        ;;
    esac
}

# has_native_answers BUILD. The flags stage, if it has run, has left the native digests.
has_native_answers() {
    if [ ! -f "$work/digest" ]; then
        rm -rf "$work/flags"
        flag_tests gcc -O1
        rm -rf "$work/flags"
    fi
    cd "$work/$1" || exit
    digests >digest
    diff "$work/digest" digest
}

# Warnings are errors, since some show only where a long has 32 bits.
i386_tests() {
    configure_in i386 --build=i686-linux-gnu CC=i686-linux-gnu-gcc --without-gdal --without-proj
    make -s -j "$jobs" check CFLAGS='-O2 -Werror'
    readelf -h src/kcline | grep 'Class: *ELF32'
}

stage_i386() {
    step 'i386' i386_tests
    tally "$work/i386" 'tests/ground/modules.test: a table on the ground' \
        'tests/tool/shown.test: doc/maps.md'
    step 'i386 gives the native answers' has_native_answers i386
}

# Beside arithmetic, these read text, for a plain char is unsigned there.
aarch64_tests() {
    configure_in aarch64 --build="$(gcc -dumpmachine)" --host=aarch64-linux-gnu \
        --without-gdal --without-proj
    run_tests "$arithmetic_tests tests/base/context tests/number/enclosures tests/number/rational \
        tests/api/input tests/tool/angle_files tests/tool/route_files tests/tool/row_files" \
        CFLAGS='-O2 -Werror' LOG_COMPILER=qemu-aarch64
}

# Floating-point traps are optional on Arm, and QEMU has none.
stage_aarch64() {
    step 'aarch64' aarch64_tests
    tally "$work/aarch64" 'tests/base/environment: traps' 'tests/host/states: traps'
    step 'aarch64 gives the native answers' has_native_answers aarch64
}
