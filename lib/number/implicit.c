/* One search, in doubles, serves every precision: it is run on the equation's own range with balls,
 * and then again and again on what is left of it, magnified, with intervals. */
#include "number/implicit.h"

#include <limits.h>

enum {
    MOST_STEPS = 200,
    PROBE_GROWTH = 8,
    /* A magnified search that gains fewer bits has reached the noise of its intervals. */
    LEAST_GAIN = 8
};

/* Two units in the last place of a number below 8: a shorter step may not move it. */
static const double finest_step = 0x1p-49;

/* The function is not positive at ends[0] and not negative at ends[1]. */
typedef struct search {
    kcl_ball (*sample)(const void *data, double x);
    const void *data;
    double ends[2];
} search;

static bool is_inside(const search *s, double x) {
    return s->ends[0] < x && x < s->ends[1];
}

/* Moves an end to x, if the sign there is certain. */
static kcl_ball try_point(search *s, double x) {
    const kcl_ball value = s->sample(s->data, x);
    const kcl_filtered sign = kcl_ball_sign(value);
    if (sign != KCL_FILTERED_UNCERTAIN) {
        s->ends[sign == KCL_FILTERED_POSITIVE] = x;
    }
    return value;
}

/* Tries points on both sides of x, ever farther out. Returns whether the zero stays that near. */
static bool close_in(search *s, double x, double margin) {
    for (size_t side = 0; side < 2; side++) {
        double step = side == 0 ? -margin : margin;
        while (is_inside(s, x + step)) {
            try_point(s, x + step);
            step *= PROBE_GROWTH;
            if (x < s->ends[0] || x > s->ends[1]) {
                return false;
            }
        }
    }
    return true;
}

/* Secants through the last two points; a bisection follows each that fails to halve the value.
 * `values` are those at the ends, and only propose. */
static void narrow(search *s, const double values[2]) {
    double before[2] = {s->ends[0], values[0]};
    double last[2] = {s->ends[1], values[1]};
    bool bisects = false;
    for (size_t step = 0; step < MOST_STEPS; step++) {
        const double slope = (last[1] - before[1]) / (last[0] - before[0]);
        double x = last[0] - last[1] / slope;
        if (fabs(x - last[0]) < finest_step && close_in(s, last[0], finest_step)) {
            return;
        }
        bisects = bisects || !is_inside(s, x);
        x = bisects ? s->ends[0] + (s->ends[1] - s->ends[0]) / 2 : x;
        if (!is_inside(s, x)) {
            return;
        }
        const kcl_ball value = try_point(s, x);
        if (kcl_ball_sign(value) == KCL_FILTERED_UNCERTAIN) {
            const double noise = 2 * (fabs(value.value) + value.error) / fabs(slope);
            if (close_in(s, x, noise > finest_step && noise < 1 ? noise : finest_step)) {
                return;
            }
        }
        bisects = !bisects && !(2 * fabs(value.value) < fabs(last[1]));
        before[0] = last[0];
        before[1] = last[1];
        last[0] = x;
        last[1] = value.value;
    }
}

typedef struct instance {
    const kcl_equation *equation;
    const kcl_real *operands;
    kcl_arena *arena;
} instance;

static kcl_ball sample_ball(const void *data, double x) {
    const instance *self = data;
    const size_t mark = kcl_arena_mark(self->arena);
    const kcl_ball value = kcl_real_ball(
        self->equation->value(self->equation->data, kcl_real_d(self->arena, x), self->operands));
    kcl_arena_rollback(self->arena, mark);
    return value;
}

/* The range of `bracket` as [-1, 1], with values in units of 2^exponent. */
typedef struct zoom {
    instance problem;
    kcl_interval *bracket;
    mpfr_exp_t exponent;
} zoom;

/* The same x always gives the same number, and the numbers rise with x. */
static void unzoom(const zoom *self, mpfr_ptr out, double x) {
    mpfr_t weight;
    mpfr_init2(weight, 2 * sizeof x * CHAR_BIT);
    mpfr_set_d(weight, x / 2, MPFR_RNDN);
    mpfr_add_d(weight, weight, 0.5, MPFR_RNDN);
    mpfr_sub(out, self->bracket->high, self->bracket->low, MPFR_RNDU);
    mpfr_fma(out, out, weight, self->bracket->low, MPFR_RNDU);
    mpfr_min(out, out, self->bracket->high, MPFR_RNDU);
    mpfr_clear(weight);
}

/* Initialises `value`. */
static void enclose_at(const zoom *self, kcl_interval *value, double x) {
    const instance *problem = &self->problem;
    kcl_interval_init(value, mpfr_get_prec(self->bracket->low));
    mpq_t exact;
    mpq_init(exact);
    unzoom(self, value->low, x);
    mpfr_get_q(exact, value->low);
    const size_t mark = kcl_arena_mark(problem->arena);
    kcl_real_enclose(value, problem->equation->value(problem->equation->data,
                                                     kcl_real_q(problem->arena, exact),
                                                     problem->operands));
    kcl_arena_rollback(problem->arena, mark);
    mpq_clear(exact);
}

/* Clears `value`. */
static kcl_ball magnify(const zoom *self, kcl_interval *value) {
    kcl_interval_scale2(value, -self->exponent);
    const kcl_ball ball = kcl_interval_ball(value);
    kcl_interval_clear(value);
    return ball;
}

static kcl_ball sample_interval(const void *data, double x) {
    kcl_interval value;
    enclose_at(data, &value, x);
    return magnify(data, &value);
}

/* Narrows the bracket. Returns whether another time may gain more. */
static bool zoom_in(zoom *self) {
    kcl_interval ends[2];
    enclose_at(self, &ends[0], -1);
    enclose_at(self, &ends[1], 1);
    mpfr_srcptr largest = mpfr_cmpabs(ends[0].low, ends[1].high) > 0 ? ends[0].low : ends[1].high;
    self->exponent = mpfr_regular_p(largest) ? mpfr_get_exp(largest) : 0;
    const kcl_ball values[2] = {magnify(self, &ends[0]), magnify(self, &ends[1])};
    search s = {sample_interval, self, {-1, 1}};
    narrow(&s, (const double[]){values[0].value, values[1].value});
    kcl_interval left;
    kcl_interval_init(&left, mpfr_get_prec(self->bracket->low));
    unzoom(self, left.low, s.ends[0]);
    unzoom(self, left.high, s.ends[1]);
    const bool moved = !mpfr_equal_p(left.low, self->bracket->low) ||
                       !mpfr_equal_p(left.high, self->bracket->high);
    kcl_interval_set(self->bracket, &left);
    kcl_interval_clear(&left);
    return moved && s.ends[1] - s.ends[0] < ldexp(1, -LEAST_GAIN);
}

/* Near zero, floating point would let the bracket shrink for ever. */
static bool is_fine(const kcl_interval *bracket) {
    MPFR_DECL_INIT(width, 2);
    mpfr_sub(width, bracket->high, bracket->low, MPFR_RNDU);
    return !mpfr_regular_p(width) || mpfr_get_exp(width) < LEAST_GAIN - mpfr_get_prec(bracket->low);
}

static void enclose(kcl_interval *out, const void *data, const kcl_real operands[]) {
    const kcl_equation *equation = data;
    zoom self = {{equation, operands, kcl_real_arena(operands[0])}, out, 0};
    if (!(mpfr_cmp_d(out->low, equation->low) > 0)) {
        mpfr_set_d(out->low, equation->low, MPFR_RNDD);
    }
    if (!(mpfr_cmp_d(out->high, equation->high) < 0)) {
        mpfr_set_d(out->high, equation->high, MPFR_RNDU);
    }
    while (!is_fine(out) && !kcl_given_up(kcl_arena_context(self.problem.arena)) &&
           zoom_in(&self)) {
    }
}

kcl_real kcl_real_solve(const kcl_equation *equation, const kcl_real operands[], size_t count) {
    const instance problem = {equation, operands, kcl_real_arena(operands[0])};
    search s = {sample_ball, &problem, {equation->low, equation->high}};
    narrow(&s, (const double[]){sample_ball(&problem, s.ends[0]).value,
                                sample_ball(&problem, s.ends[1]).value});
    return kcl_real_opaque(kcl_ball_between(s.ends[0], s.ends[1]), enclose, equation, operands,
                           count);
}
