/* The range of the zero is narrowed first with balls. Intervals then square its width with each
 * leap of a secant; where the function is too bent for that, the search in doubles runs again on
 * what is left, magnified. */
#include "number/implicit.h"

#include "number/secant.h"

enum {
    /* A magnified search that gains fewer bits has reached the noise of its intervals. */
    LEAST_GAIN = 8,
    /* A leap allows for a second derivative of 2^this times the first, and for more after a miss.
     */
    FIRST_BEND = 12,
    WEIGHT_BITS = 128
};

typedef struct instance {
    const kcl_equation *equation;
    const kcl_real *operands;
    kcl_arena *arena;
} instance;

static kcl_real value_at(const instance *self, kcl_real x) {
    return self->equation->value(self->equation->data, x, self->operands);
}

static kcl_sample sample_ball(const void *data, double x) {
    const instance *self = data;
    const size_t mark = kcl_arena_mark(self->arena);
    const kcl_ball value = kcl_real_ball(value_at(self, kcl_real_d(self->arena, x)));
    kcl_arena_rollback(self->arena, mark);
    return (kcl_sample){kcl_ball_sign(value), value};
}

static void enclose_at(const instance *self, kcl_interval *value, mpfr_srcptr x) {
    mpq_t exact;
    mpq_init(exact);
    mpfr_get_q(exact, x);
    const size_t mark = kcl_arena_mark(self->arena);
    kcl_real_enclose(value, value_at(self, kcl_real_q(self->arena, exact)));
    kcl_arena_rollback(self->arena, mark);
    mpq_clear(exact);
}

typedef struct refiner {
    instance problem;
    kcl_interval *range;    /* holds the zero */
    kcl_interval values[2]; /* at its ends */
    mpfr_exp_t exponent;    /* of the unit of magnified values */
} refiner;

static mpfr_prec_t precision_of(const refiner *self) {
    return mpfr_get_prec(self->range->low);
}

static void enclose_ends(refiner *self) {
    enclose_at(&self->problem, &self->values[0], self->range->low);
    enclose_at(&self->problem, &self->values[1], self->range->high);
}

/* An e with high - low < 2^e. */
static mpfr_exp_t width_exponent(mpfr_srcptr low, mpfr_srcptr high) {
    MPFR_DECL_INIT(width, 2);
    mpfr_sub(width, high, low, MPFR_RNDU);
    if (mpfr_regular_p(width)) {
        return mpfr_get_exp(width);
    }
    return mpfr_zero_p(width) ? MPFR_EMIN_DEFAULT / 4 : MPFR_EMAX_DEFAULT / 4;
}

/* ---- Leaps ---- */

/* The exponent of the least width that the precision and the intervals' own widths allow. */
static mpfr_exp_t noise_exponent(const refiner *self) {
    const kcl_interval *values = self->values;
    const mpfr_exp_t blurs[2] = {width_exponent(values[0].low, values[0].high),
                                 width_exponent(values[1].low, values[1].high)};
    const mpfr_exp_t noise = (blurs[0] < blurs[1] ? blurs[0] : blurs[1]) -
                             width_exponent(values[0].low, values[1].high) +
                             width_exponent(self->range->low, self->range->high);
    return (noise > -precision_of(self) ? noise : -precision_of(self)) + LEAST_GAIN / 2;
}

/* Tries the points 2^exponent to each side of the secant's zero. Returns whether both are ends. */
static bool leap(refiner *self, mpfr_exp_t exponent) {
    kcl_interval *range = self->range;
    kcl_interval trial;
    kcl_interval values[2];
    kcl_interval_init(&trial, precision_of(self));
    kcl_interval_init(&values[0], precision_of(self));
    kcl_interval_init(&values[1], precision_of(self));
    mpfr_sub(trial.low, self->values[0].low, self->values[1].low, MPFR_RNDN);
    mpfr_div(trial.low, self->values[0].low, trial.low, MPFR_RNDN);
    mpfr_sub(trial.high, range->high, range->low, MPFR_RNDN);
    mpfr_fma(trial.low, trial.low, trial.high, range->low, MPFR_RNDN);
    MPFR_DECL_INIT(margin, 2);
    mpfr_set_ui_2exp(margin, 1, exponent, MPFR_RNDN);
    mpfr_add(trial.high, trial.low, margin, MPFR_RNDU);
    mpfr_sub(trial.low, trial.low, margin, MPFR_RNDD);
    bool landed = mpfr_less_p(range->low, trial.low) && mpfr_less_p(trial.high, range->high);
    for (size_t end = 0; end < 2 && landed; end++) {
        enclose_at(&self->problem, &values[end], end == 0 ? trial.low : trial.high);
        landed = kcl_interval_sign(&values[end]) ==
                 (end == 0 ? KCL_FILTERED_NEGATIVE : KCL_FILTERED_POSITIVE);
    }
    if (landed) {
        kcl_interval_set(range, &trial);
        kcl_interval_set(&self->values[0], &values[0]);
        kcl_interval_set(&self->values[1], &values[1]);
    }
    kcl_interval_clear(&trial);
    kcl_interval_clear(&values[0]);
    kcl_interval_clear(&values[1]);
    return landed;
}

/* ---- The range magnified to [-1, 1] ---- */

/* The same x always gives the same number, and the numbers rise with x. */
static void unzoom(const refiner *self, mpfr_ptr out, double x) {
    MPFR_DECL_INIT(weight, WEIGHT_BITS);
    mpfr_set_d(weight, x / 2, MPFR_RNDN);
    mpfr_add_d(weight, weight, 0.5, MPFR_RNDN);
    mpfr_sub(out, self->range->high, self->range->low, MPFR_RNDU);
    mpfr_fma(out, out, weight, self->range->low, MPFR_RNDU);
    mpfr_min(out, out, self->range->high, MPFR_RNDU);
}

static kcl_sample magnify(const refiner *self, kcl_interval *value) {
    kcl_interval_scale2(value, -self->exponent);
    return (kcl_sample){kcl_interval_sign(value), kcl_interval_ball(value)};
}

static kcl_sample sample_interval(const void *data, double x) {
    const refiner *self = data;
    kcl_interval value;
    kcl_interval_init(&value, precision_of(self));
    unzoom(self, value.low, x);
    enclose_at(&self->problem, &value, value.low);
    const kcl_sample taken = magnify(self, &value);
    kcl_interval_clear(&value);
    return taken;
}

/* Returns whether another time may gain more. It spoils the values. */
static bool zoom_in(refiner *self) {
    kcl_interval *values = self->values;
    self->exponent = width_exponent(values[0].low, values[1].high);
    kcl_secant s = {sample_interval, self, {-1, 1}};
    kcl_secant_narrow(&s, (const double[]){magnify(self, &values[0]).near.value,
                                           magnify(self, &values[1]).near.value});
    unzoom(self, values[0].low, s.ends[0]);
    unzoom(self, values[0].high, s.ends[1]);
    kcl_interval_set(self->range, &values[0]);
    return s.ends[1] - s.ends[0] < ldexp(1, -LEAST_GAIN);
}

/* Each round but the last gains some bits, and the precision bounds them. */
static void refine(refiner *self) {
    kcl_context *context = kcl_arena_context(self->problem.arena);
    mpfr_exp_t bend = FIRST_BEND;
    for (bool goes_on = true, known = false; goes_on && !kcl_given_up(context);) {
        if (!known) {
            enclose_ends(self);
        }
        const mpfr_exp_t width = width_exponent(self->range->low, self->range->high);
        const mpfr_exp_t noise = noise_exponent(self);
        if (noise + LEAST_GAIN >= width) {
            return;
        }
        const mpfr_exp_t margin = noise > 2 * width + bend ? noise : 2 * width + bend;
        known = margin + LEAST_GAIN < width && leap(self, margin);
        goes_on = known ? margin > noise : zoom_in(self);
        bend = known || -width < bend ? bend : -width;
    }
}

static void enclose(kcl_interval *out, const void *data, const kcl_real operands[]) {
    const kcl_equation *equation = data;
    if (!(mpfr_cmp_d(out->low, equation->low) > 0)) {
        mpfr_set_d(out->low, equation->low, MPFR_RNDD);
    }
    if (!(mpfr_cmp_d(out->high, equation->high) < 0)) {
        mpfr_set_d(out->high, equation->high, MPFR_RNDU);
    }
    refiner self = {.problem = {equation, operands, kcl_real_arena(operands[0])}, .range = out};
    kcl_interval_init(&self.values[0], precision_of(&self));
    kcl_interval_init(&self.values[1], precision_of(&self));
    refine(&self);
    kcl_interval_clear(&self.values[0]);
    kcl_interval_clear(&self.values[1]);
}

kcl_real kcl_real_solve(const kcl_equation *equation, const kcl_real operands[], size_t count) {
    const instance problem = {equation, operands, kcl_real_arena(operands[0])};
    kcl_secant s = {sample_ball, &problem, {equation->low, equation->high}};
    kcl_secant_narrow(&s, (const double[]){sample_ball(&problem, s.ends[0]).near.value,
                                           sample_ball(&problem, s.ends[1]).near.value});
    return kcl_real_opaque(kcl_ball_between(s.ends[0], s.ends[1]), enclose, equation, operands,
                           count);
}
