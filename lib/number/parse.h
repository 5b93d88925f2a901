/* Number text, read exactly and without regard to the locale:
 *
 *     number  = [sign] (decimal | digits "/" digits | "0x" hexadecimal)
 *     decimal = digits with at most one point, then optionally "e" [sign] digits
 *
 * A hexadecimal has "p" and a binary exponent instead. Letters may be of either case. Each run of
 * digits holds at most KCL_MAX_NUMBER_DIGITS, and the written exponent is within KCL_MAX_EXPONENT;
 * both are checked before GMP sees the text. */
#ifndef KCL_NUMBER_PARSE_H
#define KCL_NUMBER_PARSE_H

#include <kcline/kcline.h>

enum {
    KCL_DECIMAL_LOW_BITS = 22,
    KCL_DECIMAL_DIGITS = 21 /* 10^21 < 2^70 */
};

#define KCL_DECIMAL_LOW_MASK ((UINT32_C(1) << KCL_DECIMAL_LOW_BITS) - 1)

/* (high * 2^KCL_DECIMAL_LOW_BITS + low) * 10^exponent, with a mantissa below 2^70. */
typedef struct kcl_decimal {
    uint64_t high;
    uint32_t low;
    int exponent;
    bool negative;
} kcl_decimal;

/* Without GMP: true if the text is a valid decimal of at most KCL_DECIMAL_DIGITS significant
 * digits. Anything else, errors included, is for kcl_parse_scaled. */
bool kcl_parse_short(kcl_decimal *decimal, const char *text, size_t length);

/* The number is factor * 10^exponent. The outputs change only on success. */
kcl_status kcl_parse_scaled(mpq_ptr factor, int *exponent, const char *text, size_t length);

/* The decimal with an exponent of zero. */
void kcl_decimal_mantissa(mpq_ptr out, kcl_decimal decimal);

#endif
