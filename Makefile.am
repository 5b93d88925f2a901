# One Makefile for the whole tree (GNU make). Each folder's fragment appends to the lists below.

ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -D_GNU_SOURCE= -I$(top_srcdir) -I$(top_srcdir)/include -I$(top_srcdir)/lib \
	-I$(top_srcdir)/tests
AM_CFLAGS = -std=c11 -fvisibility=hidden -Wall -Wextra $(VECTOR_FLAGS)

# The error bounds need strict IEEE 754 arithmetic, so our flags come after the user's, even after
# those given to make. Only a later -O3 stops -Ofast from linking in code that sets flush-to-zero.
after_ofast = $(if $(filter -Ofast,$(lastword $(filter -O%,$(CC) $(CPPFLAGS) $(1)))),-O3)
user_cflags := $(CFLAGS)
user_ldflags := $(LDFLAGS)
strict_cflags = $(call after_ofast,$(user_cflags)) $(STRICT_FLAGS)
strict_ldflags = $(call after_ofast,$(user_cflags) $(user_ldflags)) $(STRICT_FLAGS)
override CFLAGS += $(strict_cflags)
override LDFLAGS += $(strict_ldflags)

library_sources =
pkginclude_HEADERS =
noinst_LTLIBRARIES =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
TESTS =
dist_doc_DATA = doc/contributing.md doc/linking.md doc/platforms.md
dist_man_MANS =
EXTRA_DIST = lib/base/strict.flags .clang-format .clang-tidy bootstrap scripts/packages.sh \
	scripts/structure.sh examples/CMakeLists.txt examples/farms.csv examples/masts.c \
	examples/masts.cpp examples/meson.build
CLEANFILES =

include lib/base/local.am
include lib/number/local.am
include lib/predicate/local.am
include lib/sort/local.am
include lib/hitting/local.am
include lib/metric/local.am
include lib/problem/local.am
include lib/geometry/local.am
include lib/cover/local.am
include lib/search/local.am
include lib/paper/local.am
include lib/route/local.am
include lib/approx/local.am
include lib/question/local.am
include lib/api/local.am
include generator/local.am
include src/local.am
include src/module/local.am
include python/local.am
include tests/local.am
include tests/certificate/local.am
include tests/ground/local.am
include bench/local.am

# The sources are compiled once, into an archive from which both libraries are made. Programs link
# that archive: tests reach internal names, and the tool needs no wrapper script.
AM_LIBTOOLFLAGS = --tag=disable-static
noinst_LTLIBRARIES += lib/libinternal.la
lib_libinternal_la_SOURCES = $(library_sources)
LDADD = generator/libgenerator.la lib/libinternal.la

lib_LTLIBRARIES = lib/libkcline.la
lib_libkcline_la_SOURCES =
lib_libkcline_la_LIBADD = lib/libinternal.la
lib_libkcline_la_LIBTOOLFLAGS =
lib_libkcline_la_LDFLAGS = -version-info $(LIBRARY_VERSION) -no-undefined
EXTRA_lib_libkcline_la_DEPENDENCIES = lib/kcline.map
EXTRA_DIST += lib/kcline.map
if HAVE_VERSION_SCRIPT
lib_libkcline_la_LDFLAGS += -Wl,--version-script=$(top_srcdir)/lib/kcline.map
endif

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/kcline.pc

LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
TEST_LOG_DRIVER = $(LOG_DRIVER)
TEST_LOG_COMPILER = $(SHELL)
# LeakSanitizer may guess a wrong size for the thread-local storage of a loaded module, and crash.
AM_TESTS_ENVIRONMENT = \
	ASAN_OPTIONS="intercept_tls_get_addr=0:$$ASAN_OPTIONS" \
	KCLINE='$(abs_top_builddir)/src/kcline$(EXEEXT)' \
	top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
	CC='$(CC)' CFLAGS='$(CPPFLAGS) $(user_cflags)' LDFLAGS='$(user_ldflags)' LIBS='$(LIBS)' \
	NM='$(NM)'; \
	export ASAN_OPTIONS KCLINE top_srcdir top_builddir CC CFLAGS LDFLAGS LIBS NM;
