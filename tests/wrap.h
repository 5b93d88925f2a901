/* Skips the tests that need the linker's --wrap, where configure has not found it. */
#ifndef KCL_TESTS_WRAP_H
#define KCL_TESTS_WRAP_H

#include "tap.h"

/* Without --wrap, reports these tests as one skipped test point and returns true. */
static inline bool skipped_without_wrap(const char *tests) {
#ifdef NO_LINKER_WRAP
    return tap_ok(true, "%s # SKIP the linker has no --wrap", tests);
#else
    (void)tests;
    return false;
#endif
}

#endif
