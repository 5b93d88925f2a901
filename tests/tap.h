/* TAP output and seeded randomness for the test programs. */
#ifndef KCL_TESTS_TAP_H
#define KCL_TESTS_TAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "generator/random.h"

static unsigned tap_count;

/* One test point. Returns `passed`. */
__attribute__((format(printf, 2, 3))) static inline bool tap_ok(bool passed, const char *format,
                                                                ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%sok %u - ", passed ? "" : "not ", ++tap_count);
    vprintf(format, arguments);
    printf("\n");
    va_end(arguments);
    fflush(stdout);
    return passed;
}

/* Prints the plan; main returns its value. */
static inline int tap_done(void) {
    printf("1..%u\n", tap_count);
    return 0;
}

/* `usual` times the environment's KCL_TEST_SCALE, for longer runs outside CI. */
static inline size_t tap_rounds(size_t usual) {
    const char *scale = getenv("KCL_TEST_SCALE");
    return scale ? usual * strtoul(scale, NULL, 10) : usual;
}

/* The environment's KCL_TEST_SEED, or 0. */
static inline uint64_t tap_seed(void) {
    const char *seed = getenv("KCL_TEST_SEED");
    return seed ? strtoull(seed, NULL, 10) : 0;
}

#endif
