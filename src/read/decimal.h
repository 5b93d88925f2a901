/* The quick parser for the numbers that nearly every file holds. It takes eight digits a step. */
#ifndef KCLINE_DECIMAL_H
#define KCLINE_DECIMAL_H

#include "../support/support.h"

#include <stdint.h>

enum {
    DECIMAL_MAX_DIGITS = 19,
    DECIMAL_MAX_EXPONENT_DIGITS = 3
};

/* The first byte is the lowest, on any processor; compilers make this one load. */
static inline uint64_t load_eight(const char *text) {
    const unsigned char *b = (const unsigned char *)text;
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

/* The number whose eight digits are the bytes: pairs, then fours, then all. */
static inline uint64_t join_digits(uint64_t digits) {
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return digits * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* Appends the run of digits at `text` to *value, modulo 2^64, and returns the run's end. */
static inline const char *scan_digits(const char *text, uint64_t *value) {
    static const uint64_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    for (;; text += 8) {
        uint64_t digits = load_eight(text) ^ UINT64_C(0x3030303030303030);
        /* A byte over 9 gets its top bit set; a carry spoils only bytes after the first such. */
        uint64_t others =
            (digits | (digits + UINT64_C(0x7676767676767676))) & UINT64_C(0x8080808080808080);
        if (others != 0) {
            unsigned count = (unsigned)__builtin_ctzll(others) / 8;
            *value = *value * powers[count] + join_digits(digits << 8 << (56 - 8 * count));
            return text + count;
        }
        *value = *value * 100000000 + join_digits(digits);
    }
}

/* Whether digits that exceed the limit as written fit without their leading zeros. */
static inline bool fits_without_zeros(const char *text, ptrdiff_t digits, char mark) {
    enum {
        MOST_ZEROS = 400
    };
    if (digits > MOST_ZEROS) {
        return false;
    }
    for (; *text == '0' || *text == mark; text++) {
        digits -= *text == '0';
    }
    return digits <= DECIMAL_MAX_DIGITS;
}

/* Reads a decimal as mantissa * 10^exponent and returns its end, or NULL if `text` starts with
 * none that fits. A byte that is no part of it, and seven more, must follow it. */
__attribute__((always_inline)) static inline const char *
scan_decimal(const char *text, char mark, int64_t *mantissa, int16_t *exponent) {
    bool negative = *text == '-';
    const char *start = text + (negative || *text == '+');
    uint64_t value = 0;
    const char *at = scan_digits(start, &value);
    ptrdiff_t digits = at - start, power = 0;
    if (*at == mark) {
        const char *fraction = at + 1;
        at = scan_digits(fraction, &value);
        power = fraction - at;
        digits -= power;
    }
    if (digits == 0 || value > INT64_MAX ||
        (digits > DECIMAL_MAX_DIGITS && !fits_without_zeros(start, digits, mark))) {
        return NULL;
    }
    if (*at == 'e' || *at == 'E') {
        bool down = at[1] == '-';
        uint64_t written = 0;
        start = at + 1 + (down || at[1] == '+');
        at = scan_digits(start, &written);
        if (at == start || at - start > DECIMAL_MAX_EXPONENT_DIGITS) {
            return NULL;
        }
        power += down ? -(ptrdiff_t)written : (ptrdiff_t)written;
    }
    *mantissa = (int64_t)value * (1 - 2 * (int64_t)negative);
    *exponent = (int16_t)power;
    return at;
}

#endif
