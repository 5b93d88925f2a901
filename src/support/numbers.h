/* Exact numbers as text. Write errors are left in the stream, for its owner to find. */
#ifndef KCLINE_NUMBERS_H
#define KCLINE_NUMBERS_H

#include "support.h"

#include <kcline/kcline.h>

void put_text(FILE *out, const char *text);
void put_count(FILE *out, uint64_t count);

/* A decimal where one is exact, with an exponent if it is far from 1; otherwise a fraction. */
void put_exact(FILE *out, mpq_srcptr value);
/* The same, for the caller to free. */
char *exact_text(mpq_srcptr value);
/* Both coordinates of a point, with `between` between them. */
void put_pair(FILE *out, mpq_srcptr x, const char *between, mpq_srcptr y);
/* Finite doubles, each with every digit of its binary value. */
void put_doubles(FILE *out, const double *values, size_t count, const char *between);

/* If the value is a double, replaces it by the short decimal that reads back as that double. */
void shorten_double(mpq_ptr value);

/* A point, with both coordinates shortened so. */
void get_short_point(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y);

/* The length of (x, y) under Lp, for drawing; p may be infinite. */
double lp_norm(double x, double y, double p);

/* The greatest e with 10^e <= |value|, which is not zero. */
long decimal_exponent(mpq_srcptr value);
void set_power_of_ten(mpq_ptr power, long exponent);

typedef enum rounding {
    ROUND_DOWN,
    ROUND_NEAREST,
    ROUND_UP
} rounding;

/* Rounds in place to a multiple of `step`, or to significant digits. */
void round_to_step(mpq_ptr value, mpq_srcptr step, rounding way);
void round_to_digits(mpq_ptr value, size_t digits, rounding way);

#endif
