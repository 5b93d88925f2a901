#include "paper/decision/gauge.h"

#include "metric/power.h"
#include "number/rational.h"
#include "predicate/formulas.h"

/* ---- Two opaque functions, each monotone in the magnitudes of its arguments ---- */

/* 0 for a NaN. */
static double least_magnitude(kcl_ball a) {
    return fmax(kcl_ball_lower(kcl_ball_abs(a)), 0);
}

static double most_magnitude(kcl_ball a) {
    const double most = kcl_ball_upper(kcl_ball_abs(a));
    return isnan(most) ? INFINITY : most;
}

/* A bound on (x^p + y^p)^(1/p) from below (side -1) or above (+1). Dividing by the larger keeps the
 * powers in range. */
static double bound_length(double x, double y, double p, double inverse, int side) {
    double (*const power)(double, double) = side < 0 ? kcl_power_below : kcl_power_above;
    const double outward = 1 + side * 4 * KCL_ROUNDOFF;
    const double major = fmax(x, y);
    if (!(major > KCL_BALL_FLOOR && major < INFINITY)) {
        return side < 0 ? 0 : 2 * major;
    }
    const double ratio = fmax(fmin(x, y) / major * outward + side * KCL_BALL_FLOOR, 0);
    return major * power((1 + fmin(power(ratio, p), 1)) * outward, inverse) * outward;
}

static kcl_ball length_ball(const kcl_ball v[2], const kcl_exponent *p,
                            const kcl_exponent *inverse) {
    return kcl_ball_between(
        bound_length(least_magnitude(v[0]), least_magnitude(v[1]), p->nearest, inverse->nearest,
                     -1),
        bound_length(most_magnitude(v[0]), most_magnitude(v[1]), p->nearest, inverse->nearest, 1));
}

static void enclose_length(kcl_interval *out, const void *data, const kcl_real v[]) {
    const kcl_gauge *gauge = data;
    kcl_interval term;
    kcl_interval_init(&term, mpfr_get_prec(out->low));
    kcl_real_enclose(out, v[0]);
    kcl_real_enclose(&term, v[1]);
    kcl_interval_abs(out, out);
    kcl_interval_abs(&term, &term);
    mpfr_srcptr major = mpfr_less_p(out->high, term.high) ? term.high : out->high;
    const mpfr_exp_t scale = mpfr_regular_p(major) ? mpfr_get_exp(major) : 0;
    kcl_interval_scale2(out, -scale);
    kcl_interval_scale2(&term, -scale);
    kcl_interval_pow(out, out, gauge->p.exact);
    kcl_interval_pow(&term, &term, gauge->p.exact);
    kcl_interval_add(out, out, &term);
    kcl_interval_pow(out, out, gauge->inverse_p.exact);
    kcl_interval_scale2(out, scale);
    kcl_interval_clear(&term);
}

static kcl_real lp_length(const kcl_gauge *gauge, const kcl_real v[2]) {
    const kcl_ball near[2] = {kcl_real_ball(v[0]), kcl_real_ball(v[1])};
    return kcl_real_opaque(length_ball(near, &gauge->p, &gauge->inverse_p), enclose_length, gauge,
                           v, 2);
}

/* An upper bound on sign(x) |x|^exponent, for a true x in [-1, 1] that is at most `most`. */
static double odd_power_above(double most, double exponent) {
    if (!(most < 1)) {
        return 1;
    }
    return most < 0 ? -kcl_power_below(-most, exponent) : kcl_power_above(most, exponent);
}

static void enclose_odd_power(kcl_interval *out, const void *data, const kcl_real x[]) {
    const kcl_gauge *gauge = data;
    kcl_real_enclose(out, x[0]);
    const kcl_filtered sign = kcl_interval_sign(out);
    kcl_interval_pow(out, out, gauge->p_less_1.exact);
    if (sign == KCL_FILTERED_NEGATIVE) {
        kcl_interval_neg(out, out);
    } else if (sign == KCL_FILTERED_UNCERTAIN) {
        mpfr_neg(out->low, out->high, MPFR_RNDD);
    }
}

/* sign(x) |x|^(p - 1), for x in [-1, 1]. */
static kcl_real odd_power(const kcl_gauge *gauge, kcl_real x) {
    const kcl_ball near = kcl_real_ball(x);
    const double exponent = gauge->p_less_1.nearest;
    return kcl_real_opaque(kcl_ball_between(-odd_power_above(-kcl_ball_lower(near), exponent),
                                            odd_power_above(kcl_ball_upper(near), exponent)),
                           enclose_odd_power, gauge, &x, 1);
}

kcl_real kcl_gauge_length(const kcl_gauge *gauge, const kcl_real v[2]) {
    return kcl_add(lp_length(gauge, v), kcl_mul(gauge->roundness, kcl_sqrt(kcl_real_dot(v, v))));
}

void kcl_gauge_normal(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]) {
    kcl_real length = lp_length(gauge, v);
    kcl_real share = kcl_div(gauge->roundness, kcl_sqrt(kcl_real_dot(v, v)));
    for (size_t axis = 0; axis < 2; axis++) {
        out[axis] = kcl_add(odd_power(gauge, kcl_div(v[axis], length)), kcl_mul(share, v[axis]));
    }
}

kcl_ball kcl_gauge_dual_bound(const kcl_gauge *gauge, const kcl_ball v[2]) {
    return length_ball(v, &gauge->q, &gauge->inverse_q);
}

/* ---- Boundary points ---- */

/* As s rises from -1 to 1, this turns from v to -v by the left. */
static void turned(kcl_real out[2], const kcl_real v[2], kcl_real s) {
    kcl_real side = kcl_sub(kcl_real_d(kcl_real_arena(s), 1), kcl_square(s));
    out[0] = kcl_neg(kcl_add(kcl_mul(s, v[0]), kcl_mul(side, v[1])));
    out[1] = kcl_sub(kcl_mul(side, v[0]), kcl_mul(s, v[1]));
}

static void boundary_point(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2],
                           kcl_real s) {
    turned(out, v, s);
    kcl_real length = kcl_gauge_length(gauge, out);
    out[0] = kcl_div(out[0], length);
    out[1] = kcl_div(out[1], length);
}

static kcl_real less_one(kcl_real a) {
    return kcl_sub(a, kcl_real_d(kcl_real_arena(a), 1));
}

/* The tangent with the normal n is the line n . x = 1, and n . v falls as n turns away from v. */
static kcl_real facing(const kcl_gauge *gauge, kcl_real s, const kcl_real v[2]) {
    kcl_real toward[2];
    kcl_real normal[2];
    turned(toward, v, s);
    kcl_gauge_normal(gauge, normal, toward);
    return kcl_real_dot(normal, v);
}

static kcl_real parallel_value(const void *gauge, kcl_real s, const kcl_real v[]) {
    return kcl_neg(facing(gauge, s, v));
}

static kcl_real tangent_value(const void *gauge, kcl_real s, const kcl_real v[]) {
    return kcl_neg(less_one(facing(gauge, s, v)));
}

/* In a strictly convex plane, the distance from v rises as a boundary point turns away from it. */
static kcl_real crossing_value(const void *gauge, kcl_real s, const kcl_real v[]) {
    kcl_real point[2];
    kcl_real offset[2];
    boundary_point(gauge, point, v, s);
    kcl_real_vector(offset, v, point);
    return less_one(kcl_gauge_length(gauge, offset));
}

static kcl_real exit_value(const void *gauge, kcl_real t, const kcl_real ray[]) {
    const kcl_real point[2] = {kcl_add(ray[0], kcl_mul(t, ray[2])),
                               kcl_add(ray[1], kcl_mul(t, ray[3]))};
    return less_one(kcl_gauge_length(gauge, point));
}

void kcl_gauge_parallel(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]) {
    boundary_point(gauge, out, v, kcl_real_solve(&gauge->parallel, v, 2));
}

void kcl_gauge_tangent(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]) {
    boundary_point(gauge, out, v, kcl_real_solve(&gauge->tangent, v, 2));
}

void kcl_gauge_crossing(const kcl_gauge *gauge, kcl_real out[2], const kcl_real v[2]) {
    boundary_point(gauge, out, v, kcl_real_solve(&gauge->crossing, v, 2));
}

kcl_real kcl_gauge_exit(const kcl_gauge *gauge, const kcl_real inside[2],
                        const kcl_real direction[2]) {
    const kcl_real ray[4] = {inside[0], inside[1], direction[0], direction[1]};
    return kcl_real_solve(&gauge->exit, ray, 4);
}

static void set_exponent(kcl_exponent *out, mpq_srcptr value) {
    mpq_init(out->exact);
    mpq_set(out->exact, value);
    out->nearest = kcl_rational_double(value, MPFR_RNDN);
}

/* It spoils the value. */
static void set_exponents(kcl_exponent *out, kcl_exponent *inverse, mpq_ptr value) {
    set_exponent(out, value);
    mpq_inv(value, value);
    set_exponent(inverse, value);
}

kcl_gauge *kcl_gauge_new(kcl_context *context, mpq_srcptr p, kcl_real roundness) {
    kcl_gauge *gauge = kcl_allocate(context, 1, sizeof *gauge);
    if (!gauge) {
        return NULL;
    }
    /* The direction is at least 1/2 long, and no chord is longer than 2. */
    *gauge = (kcl_gauge){.roundness = roundness,
                         .parallel = {parallel_value, gauge, -1, 1},
                         .tangent = {tangent_value, gauge, -1, 1},
                         .crossing = {crossing_value, gauge, -1, 1},
                         .exit = {exit_value, gauge, 0, 4}};
    mpq_t value;
    mpq_init(value);
    mpq_set(value, p);
    set_exponents(&gauge->p, &gauge->inverse_p, value);
    mpq_set(value, p);
    mpz_sub(mpq_numref(value), mpq_numref(p), mpq_denref(p));
    set_exponent(&gauge->p_less_1, value);
    mpq_div(value, p, value);
    set_exponents(&gauge->q, &gauge->inverse_q, value);
    mpq_clear(value);
    return gauge;
}

void kcl_gauge_free(kcl_gauge *gauge) {
    if (gauge) {
        mpq_clears(gauge->p.exact, gauge->inverse_p.exact, gauge->p_less_1.exact, gauge->q.exact,
                   gauge->inverse_q.exact, NULL);
        kcl_release(gauge);
    }
}
