/* Lengths here are Euclidean: d is the diameter, from a to b, and every center that covers a point
 * is within `reach` of it. doc/approximations.md derives the constants. */
#include "approx/fan.h"

#include "geometry/band.h"
#include "number/rational.h"
#include "problem/norm.h"

enum {
    STEP_DIGITS = 3
};

static void multiply(mpq_ptr out, mpq_srcptr value, unsigned long above, unsigned long below) {
    mpq_set(out, value);
    mpz_mul_ui(mpq_numref(out), mpq_numref(out), above);
    mpz_mul_ui(mpq_denref(out), mpq_denref(out), below);
    mpq_canonicalize(out);
}

/* The sign of p - 2. */
static int against_euclid(const kcl_problem *problem) {
    if (problem->norm == KCL_NORM_LP) {
        return kcl_sign_of(mpq_cmp_ui(problem->p, 2, 1));
    }
    return problem->norm == KCL_NORM_BOX;
}

/* An optimal line passes within `reach` of a and b, so its slope against ab is below 3 reach / d.
 * Shearing it about the middle of ab moves a center by the change of slope times d / 2 + reach. */
static void lay_out_skinny(kcl_fan *fan, mpq_t way[2], mpq_t diameter[2], mpq_srcptr reach) {
    mpq_t slope;
    mpq_init(slope);
    multiply(slope, reach, 3, 1);
    mpq_div(slope, slope, diameter[0]);
    kcl_rational_round(slope, slope, STEP_DIGITS, MPFR_RNDU);
    fan->lemma = KCL_LEMMA_SKINNY;
    fan->ranges = 1;
    mpq_neg(fan->change[0][0], way[1]);
    mpq_set(fan->change[0][1], way[0]);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_mul(fan->change[0][axis], fan->change[0][axis], slope);
        mpq_sub(fan->first[0][axis], way[axis], fan->change[0][axis]);
        mpq_mul_2exp(fan->change[0][axis], fan->change[0][axis], 1);
    }
    mpq_mul_2exp(fan->lever, reach, 1);
    mpq_add(fan->lever, fan->lever, diameter[1]);
    mpq_mul(fan->lever, fan->lever, slope);
    mpq_clear(slope);
}

/* The directions (1, s) and (s, 1) for |s| <= 1 turn no faster than s changes. Turning a line about
 * the middle of ab moves a center by at most the angle times 7 d / 8 + reach. */
static void lay_out_fat(kcl_fan *fan, mpq_srcptr diameter, mpq_srcptr reach) {
    fan->lemma = KCL_LEMMA_FAT;
    fan->ranges = 2;
    for (size_t range = 0; range < 2; range++) {
        mpq_set_si(fan->first[range][range], 1, 1);
        mpq_set_si(fan->first[range][1 - range], -1, 1);
        mpq_set_si(fan->change[range][1 - range], 2, 1);
    }
    multiply(fan->lever, diameter, 7, 8);
    mpq_add(fan->lever, fan->lever, reach);
    mpq_mul_2exp(fan->lever, fan->lever, 1);
}

void kcl_fan_init(kcl_context *context, kcl_fan *fan, const kcl_problem *problem,
                  const kcl_hull *hull, mpq_srcptr radius) {
    for (size_t i = 0; i < 4; i++) {
        mpq_inits(fan->first[i / 2][i % 2], fan->change[i / 2][i % 2], NULL);
    }
    mpq_t way[2], diameter[2], reach;
    mpq_inits(fan->lever, way[0], way[1], diameter[0], diameter[1], reach, NULL);
    uint32_t pair[2];
    kcl_hull_diameter(context, hull, problem->view, pair);
    kcl_way_between(problem->view, pair[0], pair[1], way);
    const kcl_problem euclid = {.norm = KCL_NORM_L2};
    kcl_norm_bound(diameter[0], &euclid, way[0], way[1], MPFR_RNDD);
    kcl_norm_bound(diameter[1], &euclid, way[0], way[1], MPFR_RNDU);
    /* No norm differs from the Euclidean one by more than sqrt 2 < 10 / 7. */
    multiply(reach, radius, against_euclid(problem) > 0 ? 10 : 7, 7);
    multiply(fan->lever, reach, 3, 1);
    if (mpq_cmp(diameter[0], fan->lever) >= 0) {
        lay_out_skinny(fan, way, diameter, reach);
    } else {
        lay_out_fat(fan, diameter[1], reach);
    }
    multiply(fan->lever, fan->lever, against_euclid(problem) < 0 ? 10 : 7, 7);
    kcl_rational_round(fan->lever, fan->lever, STEP_DIGITS, MPFR_RNDU);
    mpq_clears(way[0], way[1], diameter[0], diameter[1], reach, NULL);
}

void kcl_fan_clear(kcl_fan *fan) {
    for (size_t i = 0; i < 4; i++) {
        mpq_clears(fan->first[i / 2][i % 2], fan->change[i / 2][i % 2], NULL);
    }
    mpq_clear(fan->lever);
}
