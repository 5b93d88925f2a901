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

# KCL_PC_REQUIRES(QUOTED-MODULES)
# Sets PC_REQUIRES to those of the modules that pkg-config knows. To require an unknown one would
# make kcline.pc useless, and GMP has had a gmp.pc only since 6.2.
AC_DEFUN([KCL_PC_REQUIRES], [
AC_MSG_CHECKING([which modules kcline.pc can require])
PC_REQUIRES=
for kcl_module in $1; do
  AS_IF([${PKG_CONFIG:-pkg-config} --exists "$kcl_module" 2>/dev/null],
        [PC_REQUIRES="${PC_REQUIRES:+$PC_REQUIRES, }$kcl_module"])
done
AC_MSG_RESULT([${PC_REQUIRES:-none}])
AC_SUBST([PC_REQUIRES])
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
STRICT_FLAGS=
AS_CASE([$host_cpu], [i?86 | x86_64 | amd64], [STRICT_FLAGS="-msse2 -mfpmath=sse"])
while read -r kcl_group; do
  AS_CASE([$kcl_group], [-*], [KCL_ACCEPTED_FLAGS([STRICT_FLAGS], ["$kcl_group"])])
done <"$srcdir/lib/base/strict.flags"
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

# KCL_LINKER_WRAP
# Some tests stand in for a function by the linker's --wrap, which Apple's lacks. Sets the
# conditional HAVE_LINKER_WRAP, or defines NO_LINKER_WRAP.
AC_DEFUN([KCL_LINKER_WRAP], [
AC_CACHE_CHECK([whether the linker takes --wrap], [kcl_cv_linker_wrap], [
  kcl_user_flags=$LDFLAGS
  LDFLAGS="$LDFLAGS -Wl,--wrap=rand"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[int real(void) __asm__("__real_rand");]], [[return real();]])],
                 [kcl_cv_linker_wrap=yes], [kcl_cv_linker_wrap=no])
  LDFLAGS=$kcl_user_flags])
AM_CONDITIONAL([HAVE_LINKER_WRAP], [test "$kcl_cv_linker_wrap" = yes])
AM_COND_IF([HAVE_LINKER_WRAP], [], [AC_DEFINE([NO_LINKER_WRAP], [1], [The linker lacks --wrap.])])
])

# KCL_OPTIONAL_LIBRARY(PREFIX, NAME, HEADER, TEST)
# Unless --without-NAME is given, looks for a library that only a module of the tool links. Sets
# PREFIX_CFLAGS, PREFIX_LIBS and the conditional HAVE_PREFIX.
AC_DEFUN([KCL_OPTIONAL_LIBRARY], [
AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [build the tool without its module for $1])])
AC_ARG_VAR([$1_CFLAGS], [compiler flags for $1, instead of those of pkg-config])
AC_ARG_VAR([$1_LIBS], [linker flags for $1, likewise])
kcl_have_$2=no
AS_IF([test "$with_$2" != no && test "$enable_shared" = yes], [
  AC_MSG_CHECKING([for $1])
  test -n "$$1_CFLAGS" ||
    $1_CFLAGS=`${PKG_CONFIG:-pkg-config} --cflags $2 2>/dev/null | sed 's/-I\//-isystem \//g'`
  test -n "$$1_LIBS" || $1_LIBS=`${PKG_CONFIG:-pkg-config} --libs $2 2>/dev/null || echo -l$2`
  kcl_user_flags=$CPPFLAGS
  kcl_user_libs=$LIBS
  CPPFLAGS="$CPPFLAGS $$1_CFLAGS"
  LIBS="$$1_LIBS $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$3>]], [[$4]])], [kcl_have_$2=yes])
  CPPFLAGS=$kcl_user_flags
  LIBS=$kcl_user_libs
  AC_MSG_RESULT([$kcl_have_$2])])
AS_IF([test "$with_$2" = yes && test $kcl_have_$2 = no],
      [AC_MSG_ERROR([--with-$2 needs shared libraries and $1: install lib$2-dev (Debian, Ubuntu) or $2-devel (Fedora)])])
AM_CONDITIONAL([HAVE_$1], [test $kcl_have_$2 = yes])
])

# KCL_MAP_MODULES
# The tool alone links DL_LIBS. GDAL 3.2 and PROJ 8 have the calls that keep them off the network
# and share their work among threads.
AC_DEFUN([KCL_MAP_MODULES], [
kcl_user_libs=$LIBS
LIBS=
AC_SEARCH_LIBS([dlopen], [dl])
AC_SUBST([DL_LIBS], [$LIBS])
LIBS=$kcl_user_libs
KCL_OPTIONAL_LIBRARY([GDAL], [gdal], [cpl_http.h], [CPLHTTPSetFetchCallback(0, 0);])
KCL_OPTIONAL_LIBRARY([PROJ], [proj], [proj.h],
                     [char recent@<:@PROJ_VERSION_MAJOR >= 8 ? 1 : -1@:>@; return !proj_context_create();])
])

# KCL_REPORT_MAP_MODULES
AC_DEFUN([KCL_REPORT_MAP_MODULES], [
AS_IF([test "$enable_shared" != yes],
      [AC_MSG_WARN([without shared libraries, kcline will refuse map files and --crs])], [
AS_IF([test $kcl_have_gdal = no && test "$with_gdal" != no],
      [AC_MSG_WARN([GDAL 3.2 or later is missing, so kcline will refuse map files: install libgdal-dev (Debian, Ubuntu) or gdal-devel (Fedora)])])
AS_IF([test $kcl_have_proj = no && test "$with_proj" != no],
      [AC_MSG_WARN([PROJ 8 or later is missing, so kcline will not solve on the ground: install libproj-dev (Debian, Ubuntu) or proj-devel (Fedora)])])])
])
