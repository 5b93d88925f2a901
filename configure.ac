AC_PREREQ([2.69])
AC_INIT([kcline], [0.1.0])
AC_CONFIG_SRCDIR([include/kcline/kcline.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# current:revision:age, by the rules of libtool's manual.
AC_SUBST([LIBRARY_VERSION], [1:0:1])

# We choose the floating-point unit ourselves, and Clang refuses even to start with -mfpmath=387.
AS_IF([test -n "${CFLAGS+set}"],
      [CFLAGS=`printf '%s\n' "$CFLAGS" | sed 's/-mfpmath=[[^ ]]*//g'`])

AC_PROG_CC
AC_PROG_AWK
# Without a config.h this reaches every file by the command line. No public type depends on it.
AC_SYS_LARGEFILE
LT_INIT([pic-only])

KCL_STRICT_FLOATS
AC_SUBST([CONFIG_STATUS_DEPENDENCIES], ['$(top_srcdir)/lib/base/strict.flags'])
KCL_VERSION_SCRIPT
KCL_LINKER_WRAP

# The passes over the points are plain loops, which GCC leaves scalar at -O2 unless asked.
VECTOR_FLAGS=
KCL_ACCEPTED_FLAGS([VECTOR_FLAGS], [-ftree-vectorize -fvect-cost-model=dynamic])

AC_SEARCH_LIBS([sqrt], [m])
KCL_REQUIRE_LIBRARY([GMP 6.1], [gmp], [libgmp-dev], [gmp-devel],
                    [__GNU_MP_VERSION * 100 + __GNU_MP_VERSION_MINOR >= 601],
                    [mp_limb_t limb = 1; return mpn_zero_p(&limb, 1);])
KCL_REQUIRE_LIBRARY([MPFR 4], [mpfr], [libmpfr-dev], [mpfr-devel],
                    [MPFR_VERSION_MAJOR >= 4], [mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);])

KCL_PC_REQUIRES(['mpfr >= 4.0' 'gmp >= 6.1'])

AC_MSG_CHECKING([whether MPFR is thread-safe])
AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <mpfr.h>]], [[return !mpfr_buildopt_tls_p();]])],
              [AC_MSG_RESULT([yes])],
              [AC_MSG_RESULT([no])
               AC_MSG_ERROR([MPFR does not run, or was built without --enable-thread-safe])],
              [AC_MSG_RESULT([assuming yes])])

LIBS="$LIBS -pthread"
AC_CHECK_FUNC([pthread_create], [], [AC_MSG_ERROR([POSIX threads are missing])])

KCL_MAP_MODULES

AC_CONFIG_FILES([Makefile lib/kcline.pc])
AC_OUTPUT
KCL_REPORT_MAP_MODULES
