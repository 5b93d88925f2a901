/* TAP output and seeded randomness for the test programs. */
#ifndef KCL_TESTS_TAP_H
#define KCL_TESTS_TAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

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

static inline uint64_t tap_random(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* From `low` to `high` inclusive. */
static inline long tap_between(uint64_t *state, long low, long high) {
    return low + (long)(tap_random(state) % (uint64_t)(high - low + 1));
}

#endif
