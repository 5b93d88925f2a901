#include "metric/fine_power.h"

#include "metric/power.h"

enum {
    LONGEST_NUMERATOR = 1000
};

/* A base whose numerator's power is below this has lost it to the balls' floor of 2^-500. */
static const double least_power = 0x1p-380;

kcl_short_exponent kcl_short_exponent_of(const kcl_metric *metric) {
    if (mpz_cmp_ui(mpq_numref(metric->p), LONGEST_NUMERATOR) > 0) {
        return (kcl_short_exponent){0};
    }
    return (kcl_short_exponent){(unsigned)mpz_get_ui(mpq_numref(metric->p)),
                                (unsigned)mpz_get_ui(mpq_denref(metric->p)), metric->rough_p};
}

/* For a positive exponent. */
static kcl_dd whole_power(kcl_dd base, unsigned exponent) {
    kcl_dd power = base;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; --bit) {
        power = kcl_dd_mul(power, power);
        power = exponent >> bit & 1 ? kcl_dd_mul(power, base) : power;
    }
    return power;
}

/* |x|^p. With a guess g and e = |x|^above / g^below - 1, it is g (1 + e)^(1 / below); and for |e| <
 * 1/2 that root is within e^2 of 1 + e / below. */
kcl_dd kcl_fine_power(const kcl_short_exponent *p, kcl_dd x) {
    const kcl_dd size = kcl_dd_abs(x);
    const kcl_dd power = whole_power(size, p->above);
    if (p->below == 1) {
        return power;
    }
    const kcl_ball base = kcl_dd_ball(size);
    if (kcl_dd_ball(power).value > least_power) {
        const double guess = kcl_power_below(base.value, p->rough);
        const kcl_dd guessed = whole_power(kcl_dd_exact(guess), p->below);
        const kcl_ball e =
            kcl_ball_div(kcl_dd_ball(kcl_dd_sub(power, guessed)), kcl_dd_ball(guessed));
        const double most = kcl_ball_upper(kcl_ball_abs(e));
        if (most < 0.5) {
            const kcl_ball share =
                kcl_ball_add(kcl_ball_div(e, kcl_ball_exact(p->below)), (kcl_ball){0, most * most});
            return (kcl_dd){guess, kcl_ball_scale(share, guess)};
        }
    }
    return (kcl_dd){0, kcl_ball_between(kcl_power_below(kcl_ball_lower(base), p->rough),
                                        kcl_power_above(kcl_ball_upper(base), p->rough))};
}
