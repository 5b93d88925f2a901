# KCL_REQUIRE_LIBRARY(TITLE, NAME, DEBIAN-PACKAGE, FEDORA-PACKAGE, VERSION-TEST, CALL)
# Adds -lNAME to LIBS, or stops with the name of the package to install.
AC_DEFUN([KCL_REQUIRE_LIBRARY], [
AC_MSG_CHECKING([for $1 or later])
LIBS="-l$2 $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$2.h>
#if !($5)
#error too old
#endif]], [[$6]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([$1 or later is missing: install $3 (Debian, Ubuntu) or $4 (Fedora)])])
])

# KCL_ACCEPTED_FLAGS(VARIABLE, FLAGS)
# Appends to the output VARIABLE each of FLAGS that the compiler takes without a warning.
AC_DEFUN([KCL_ACCEPTED_FLAGS], [
kcl_user_flags=$CFLAGS
for kcl_flag in $2; do
  CFLAGS="-Werror $$1 $kcl_flag"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [$1="$$1 $kcl_flag"])
done
CFLAGS=$kcl_user_flags
AC_SUBST([$1])
])

# KCL_STRICT_FLOATS
# Sets STRICT_FLAGS, which Makefile.am puts after the user's flags, to undo whatever would void the
# error bounds. Link-time optimisation is among them: it could inline our arithmetic into a host
# and compile it with the host's flags. lib/base/environment.h refuses to compile if this fails.
AC_DEFUN([KCL_STRICT_FLOATS], [
AC_MSG_CHECKING([for flags that keep IEEE 754 semantics])
# Clang needs neither, and refuses the pair. The first alone would give it a slow exception model.
kcl_gcc_only="-fno-unsafe-math-optimizations -fno-single-precision-constant"
STRICT_FLAGS=
AS_CASE([$host_cpu], [i?86 | x86_64 | amd64], [STRICT_FLAGS="-msse2 -mfpmath=sse"])
# Contraction is named twice: Clang's -fno-fast-math warns about it, and may turn it back on.
KCL_ACCEPTED_FLAGS([STRICT_FLAGS], [-ffp-contract=off -fno-fast-math "$kcl_gcc_only" \
    -fno-associative-math -fno-reciprocal-math -fno-finite-math-only -fsigned-zeros \
    -ffp-contract=off -fno-math-errno -fno-lto])
AC_MSG_RESULT([$STRICT_FLAGS])
AS_CASE([$STRICT_FLAGS], [*-ffp-contract=off*], [],
        [AC_MSG_ERROR([$CC does not accept -ffp-contract=off: use GCC or Clang])])
])

# KCL_VERSION_SCRIPT
# Sets the conditional HAVE_VERSION_SCRIPT if the linker can version symbols.
AC_DEFUN([KCL_VERSION_SCRIPT], [
AC_MSG_CHECKING([whether the linker takes a version script])
kcl_user_flags=$LDFLAGS
echo 'CONFTEST { global: *; };' >conftest.map
LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
AC_LINK_IFELSE([AC_LANG_PROGRAM], [kcl_version_script=yes], [kcl_version_script=no])
LDFLAGS=$kcl_user_flags
rm -f conftest.map
AC_MSG_RESULT([$kcl_version_script])
AM_CONDITIONAL([HAVE_VERSION_SCRIPT], [test $kcl_version_script = yes])
])
