/* base^Y = 2^w with w = Y log2(base). In units of u = 2^-53:
 *
 * - log2 of the fraction is within a relative 8u: z costs 2u, its series (every term positive, the
 *   tail below u/100) 3u, and the constant and two products 3u. Adding the exponent costs u more,
 * and never cancels below the fraction's own logarithm. Y and the product bring w to 11u |w|.
 * - That moves 2^w by a relative 8u |w|. The series of 2^f for |f| <= 1/2 adds at most 6u.
 *
 * The margin (|w| + 1) 2^-49 is twice their sum, which also covers applying it. */
#include "metric/power.h"

#include <math.h>
#include <stddef.h>

#define RANGE 400 /* of w; beyond it the bounds are crude, and never subnormal */

static const double margin_per_unit = 0x1p-49; /* of |w| + 1: 16u, as derived above */

/* Each is rounded to nearest. */
static const double root_of_half = 0x1.6a09e667f3bcdp-1;
static const double two_over_ln2 = 0x1.71547652b82fep+1;
static const double ln2 = 0x1.62e42fefa39efp-1;

static double binary_logarithm(double x) {
    static const double series[] = {1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13,
                                    1.0 / 11, 1.0 / 9,  1.0 / 7,  1.0 / 5,  1.0 / 3,  1};
    int exponent = 0;
    double fraction = frexp(x, &exponent);
    if (fraction < root_of_half) {
        fraction *= 2;
        --exponent;
    }
    const double z = (fraction - 1) / (fraction + 1);
    const double square = z * z;
    double sum = 0;
    for (size_t i = 0; i < sizeof series / sizeof *series; ++i) {
        sum = sum * square + series[i];
    }
    return exponent + z * sum * two_over_ln2;
}

static double binary_exponential(double w) {
    static const double series[] = {1.0 / 6227020800,
                                    1.0 / 479001600,
                                    1.0 / 39916800,
                                    1.0 / 3628800,
                                    1.0 / 362880,
                                    1.0 / 40320,
                                    1.0 / 5040,
                                    1.0 / 720,
                                    1.0 / 120,
                                    1.0 / 24,
                                    1.0 / 6,
                                    1.0 / 2,
                                    1,
                                    1};
    const int whole = (int)(w < 0 ? w - 0.5 : w + 0.5);
    const double x = (w - whole) * ln2;
    double sum = 0;
    for (size_t i = 0; i < sizeof series / sizeof *series; ++i) {
        sum = sum * x + series[i];
    }
    return ldexp(sum, whole);
}

double kcl_power_below(double base, double exponent) {
    if (!(base > 0 && base < INFINITY)) {
        return 0;
    }
    const double w = exponent * binary_logarithm(base);
    if (!(fabs(w) <= RANGE)) {
        return w > 0 ? ldexp(1, RANGE - 1) : 0;
    }
    return binary_exponential(w) * (1 - (fabs(w) + 1) * margin_per_unit);
}

double kcl_power_above(double base, double exponent) {
    if (!(base > 0 && base < INFINITY)) {
        return base == 0 ? 0 : INFINITY;
    }
    const double w = exponent * binary_logarithm(base);
    if (!(fabs(w) <= RANGE)) {
        return w < 0 ? ldexp(1, 1 - RANGE) : INFINITY;
    }
    return binary_exponential(w) * (1 + (fabs(w) + 1) * margin_per_unit);
}
