#include "metric/lp_unit.h"

#include "metric/power.h"
#include "number/rational.h"

void kcl_lp_unit_init(kcl_lp_unit *unit, const kcl_metric *metric, mpfr_prec_t precision) {
    unit->metric = metric;
    unit->precision = precision;
    unit->working = precision + 8;
    mpq_inits(unit->p_less_1, unit->q, unit->inverse_p, unit->inverse_q, NULL);
    mpq_set(unit->p_less_1, metric->p);
    mpz_sub(mpq_numref(unit->p_less_1), mpq_numref(metric->p), mpq_denref(metric->p));
    mpq_div(unit->q, metric->p, unit->p_less_1);
    mpq_inv(unit->inverse_p, metric->p);
    mpq_inv(unit->inverse_q, unit->q);
}

void kcl_lp_unit_clear(kcl_lp_unit *unit) {
    mpq_clears(unit->p_less_1, unit->q, unit->inverse_p, unit->inverse_q, NULL);
}

static bool is_coarse(const kcl_lp_unit *unit) {
    return unit->precision <= KCL_COARSE_PRECISION;
}

/* In place, for x in [0, 2]. */
static void raise(mpfr_ptr x, mpq_srcptr exponent, bool quick) {
    if (quick) {
        mpfr_set_d(x, pow(mpfr_get_d(x, MPFR_RNDN), mpq_get_d(exponent)), MPFR_RNDN);
    } else if (mpz_cmp_ui(mpq_denref(exponent), KCL_SMALL_ROOT) <= 0) {
        mpfr_pow_z(x, x, mpq_numref(exponent), MPFR_RNDN);
        mpfr_rootn_ui(x, x, mpz_get_ui(mpq_denref(exponent)), MPFR_RNDN);
    } else {
        mpfr_log(x, x, MPFR_RNDN);
        mpfr_mul_q(x, x, exponent, MPFR_RNDN);
        mpfr_exp(x, x, MPFR_RNDN);
    }
}

void kcl_lp_unit_length(const kcl_lp_unit *unit, mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y,
                        bool dual, bool quick) {
    mpfr_srcptr major = mpfr_cmpabs(x, y) >= 0 ? x : y;
    mpfr_srcptr minor = major == x ? y : x;
    if (mpfr_zero_p(minor)) {
        mpfr_abs(out, major, MPFR_RNDN);
        return;
    }
    quick = quick || is_coarse(unit);
    mpfr_t ratio;
    mpfr_init2(ratio, unit->working);
    mpfr_div(ratio, minor, major, MPFR_RNDN);
    mpfr_abs(ratio, ratio, MPFR_RNDN);
    raise(ratio, dual ? unit->q : unit->metric->p, quick);
    mpfr_add_ui(ratio, ratio, 1, MPFR_RNDN);
    raise(ratio, dual ? unit->inverse_q : unit->inverse_p, quick);
    mpfr_mul(out, ratio, major, MPFR_RNDN);
    mpfr_abs(out, out, MPFR_RNDN);
    mpfr_clear(ratio);
}

void kcl_lp_unit_lean(const kcl_lp_unit *unit, mpfr_ptr out, mpfr_srcptr slope) {
    mpfr_t sum;
    mpq_t exponent;
    mpfr_init2(sum, unit->working);
    mpq_init(exponent);
    mpq_inv(exponent, unit->p_less_1);
    mpfr_abs(out, slope, MPFR_RNDN);
    raise(out, exponent, is_coarse(unit));
    mpfr_mul(sum, out, slope, MPFR_RNDN);
    mpfr_add_ui(sum, sum, 1, MPFR_RNDN);
    mpfr_div(out, out, sum, MPFR_RNDN);
    mpq_clear(exponent);
    mpfr_clear(sum);
}

static bool below_power_of_two(mpfr_srcptr value, mpfr_exp_t exponent) {
    return !mpfr_regular_p(value) || mpfr_get_exp(value) <= exponent;
}

/* Returns whether x will do as the root. Doubles give the sign until the root is near. */
static bool evaluate(const kcl_lp_unit *unit, kcl_lp_function function, const void *data,
                     mpfr_ptr value, mpfr_srcptr x) {
    enum {
        QUICK_BITS = 40,
        SPARE_BITS = 7
    };
    function(unit, data, value, x, true);
    if (kcl_given_up(unit->metric->context)) {
        return true;
    }
    if (!is_coarse(unit) && below_power_of_two(value, -QUICK_BITS)) {
        function(unit, data, value, x, false);
    }
    return below_power_of_two(value, SPARE_BITS - unit->precision);
}

static bool strictly_between(mpfr_srcptr x, mpfr_srcptr a, mpfr_srcptr b) {
    return (mpfr_less_p(a, x) && mpfr_less_p(x, b)) || (mpfr_less_p(b, x) && mpfr_less_p(x, a));
}

/* Secants through the last two points, kept inside the bracket; a bisection follows every secant
 * step that fails to halve the function. */
void kcl_lp_unit_root(const kcl_lp_unit *unit, mpfr_ptr root, kcl_lp_function function,
                      const void *data, mpfr_srcptr negative, mpfr_srcptr positive) {
    mpfr_t ends[2];
    mpfr_t last;
    mpfr_t last_value;
    mpfr_t value;
    mpfr_t next;
    mpfr_inits2(mpfr_get_prec(root), ends[0], ends[1], last, last_value, value, next, (mpfr_ptr)0);
    mpfr_set(ends[0], negative, MPFR_RNDN);
    mpfr_set(ends[1], positive, MPFR_RNDN);
    mpfr_set(root, ends[0], MPFR_RNDN);
    bool done = evaluate(unit, function, data, last_value, root) || mpfr_sgn(last_value) > 0;
    if (!done) {
        mpfr_set(last, root, MPFR_RNDN);
        mpfr_set(root, ends[1], MPFR_RNDN);
        done = evaluate(unit, function, data, value, root) || mpfr_sgn(value) < 0;
    }
    bool secant = true;
    for (mpfr_prec_t step = 0; !done && step < 4 * mpfr_get_prec(root); ++step) {
        mpfr_sub(next, root, last, MPFR_RNDN);
        mpfr_sub(last_value, value, last_value, MPFR_RNDN);
        mpfr_div(next, next, last_value, MPFR_RNDN);
        mpfr_mul(next, next, value, MPFR_RNDN);
        mpfr_sub(next, root, next, MPFR_RNDN);
        secant = secant && strictly_between(next, ends[0], ends[1]);
        if (!secant) {
            mpfr_add(next, ends[0], ends[1], MPFR_RNDN);
            mpfr_div_2ui(next, next, 1, MPFR_RNDN);
        }
        mpfr_set(last, root, MPFR_RNDN);
        mpfr_set(last_value, value, MPFR_RNDN);
        mpfr_set(root, next, MPFR_RNDN);
        done = !strictly_between(root, ends[0], ends[1]) ||
               evaluate(unit, function, data, value, root);
        mpfr_set(ends[mpfr_sgn(value) > 0], root, MPFR_RNDN);
        mpfr_mul_2ui(next, value, 1, MPFR_RNDN);
        secant = !secant || mpfr_cmpabs(next, last_value) < 0;
    }
    mpfr_clears(ends[0], ends[1], last, last_value, value, next, (mpfr_ptr)0);
}

void kcl_lp_unit_power(const kcl_lp_unit *unit, kcl_interval *out, mpq_srcptr base,
                       mpq_srcptr exponent) {
    kcl_interval_set_q(out, base);
    if (!is_coarse(unit)) {
        kcl_interval_pow(out, out, exponent);
        return;
    }
    const double rough = kcl_rational_double(exponent, MPFR_RNDN);
    kcl_interval_abs(out, out);
    mpfr_set_d(out->low, kcl_power_below(mpfr_get_d(out->low, MPFR_RNDD), rough), MPFR_RNDD);
    mpfr_set_d(out->high, kcl_power_above(mpfr_get_d(out->high, MPFR_RNDU), rough), MPFR_RNDU);
}

void kcl_lp_unit_sum(const kcl_lp_unit *unit, kcl_interval *out, mpq_srcptr x, mpq_srcptr y) {
    kcl_interval term;
    kcl_interval_init(&term, unit->working);
    kcl_lp_unit_power(unit, out, x, unit->metric->p);
    kcl_lp_unit_power(unit, &term, y, unit->metric->p);
    kcl_interval_add(out, out, &term);
    kcl_interval_clear(&term);
}

kcl_filtered kcl_lp_unit_side(const kcl_lp_unit *unit, mpq_srcptr x, mpq_srcptr y) {
    kcl_interval sum;
    kcl_interval_init(&sum, unit->working);
    kcl_lp_unit_sum(unit, &sum, x, y);
    kcl_filtered side = KCL_FILTERED_UNCERTAIN;
    if (mpfr_cmp_ui(sum.high, 1) < 0) {
        side = KCL_FILTERED_POSITIVE;
    } else if (mpfr_cmp_ui(sum.low, 1) > 0) {
        side = KCL_FILTERED_NEGATIVE;
    }
    kcl_interval_clear(&sum);
    if (side != KCL_FILTERED_UNCERTAIN) {
        ++unit->metric->context
              ->counters[is_coarse(unit) ? KCL_COUNTER_SIGNS_DOUBLE : KCL_COUNTER_SIGNS_MPFR];
    }
    return side;
}
