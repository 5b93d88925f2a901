/* The bounds on powers in doubles, against MPFR. */
#include "metric/power.h"

#include <math.h>
#include <mpfr.h>

#include "tap.h"

static double random_unit(uint64_t *state) {
    return (double)(kcl_splitmix(state) >> 11) * 0x1p-53;
}

/* Near 1, near the point where the logarithm's range is split, or of any size. */
static double random_base(uint64_t *state) {
    const double offset = ldexp(random_unit(state) - 0.5, (int)random_between(state, -52, -1));
    switch (random_between(state, 0, 2)) {
    case 0:
        return 1 + offset;
    case 1:
        return sqrt(0.5) + offset;
    default:
        return ldexp(0.5 + random_unit(state), (int)random_between(state, -1074, 2));
    }
}

int main(void) {
    uint64_t state = 1;
    mpfr_t base, exponent, power;
    mpfr_inits2(160, base, exponent, power, (mpfr_ptr)0);
    size_t outside = 0;
    size_t loose = 0;
    size_t moderate = 0;
    for (size_t round = 0; round < tap_rounds(20000); ++round) {
        const double x = random_base(&state);
        mpfr_set_d(base, x, MPFR_RNDN);
        mpfr_set_si(exponent, random_between(&state, 1, round % 2 ? 4000 : 1000000), MPFR_RNDN);
        mpfr_div_ui(exponent, exponent, 1000, MPFR_RNDN);
        mpfr_pow(power, base, exponent, MPFR_RNDN);
        const double rough = mpfr_get_d(exponent, MPFR_RNDN);
        const double below = kcl_power_below(x, rough);
        const double above = kcl_power_above(x, rough);
        outside += mpfr_cmp_d(power, below) < 0 || mpfr_cmp_d(power, above) > 0;
        if (below > 0.25 && below < 4) {
            ++moderate;
            loose += above - below > below * 0x1p-46;
        }
    }
    mpfr_clears(base, exponent, power, (mpfr_ptr)0);
    tap_ok(outside == 0, "the bounds hold (%zu do not)", outside);
    tap_ok(moderate > 1000 && loose == 0, "%zu powers near 1 are within 2^-46", moderate);
    tap_ok(kcl_power_above(0, 3) == 0 && kcl_power_below(0, 3) == 0, "zero is exact");
    tap_ok(kcl_power_above(NAN, 3) == INFINITY && kcl_power_below(NAN, 3) == 0,
           "a base that is not known bounds nothing");
    return tap_done();
}
