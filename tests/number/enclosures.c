/* Balls, double-doubles and intervals hold the result for every corner of their operands. */
#include "number/double_double.h"
#include "number/samples.h"

typedef struct operation {
    const char *name;
    int (*exact)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
    kcl_ball (*ball)(kcl_ball, kcl_ball);
    kcl_dd (*dd)(kcl_dd, kcl_dd);
    void (*interval)(kcl_interval *, const kcl_interval *, const kcl_interval *);
} operation;

static uint64_t seed = 2;
static mpfr_t first, second, result;

static kcl_ball sample_ball(bool extreme) {
    int exponent;
    double value = sample_double(&seed);
    if (!extreme) {
        value = ldexp(frexp(value, &exponent), (int)random_between(&seed, -3, 3));
    }
    const long kind = random_between(&seed, 0, 3);
    const double near = ldexp(value, (int)random_between(&seed, -60, kind == 1 ? -50 : 0));
    return (kcl_ball){value, kind == 0 ? 0 : fabs(kind == 3 ? sample_double(&seed) : near)};
}

static void set_corner(mpfr_ptr out, kcl_ball a, int upper) {
    mpfr_set_d(out, a.value, MPFR_RNDN);
    mpfr_add_d(out, out, upper ? a.error : -a.error, MPFR_RNDN);
}

static void test_balls(const operation *op) {
    bool holds = true;
    for (size_t i = 0; i < tap_rounds(3000); i++) {
        const kcl_ball a = sample_ball(i % 2);
        const kcl_ball b = sample_ball(i % 2);
        for (int corner = 0; corner < 4; corner++) {
            set_corner(first, a, corner & 1);
            set_corner(second, b, corner & 2);
            op->exact(result, first, second, MPFR_RNDN);
            holds = holds && (mpfr_nan_p(result) || ball_holds(op->ball(a, b), result));
        }
    }
    tap_ok(holds, "balls: %s", op->name);
}

/* The tail is absent, of a rounding error's size, or anything, as after cancellation. */
static kcl_dd sample_dd(bool extreme) {
    kcl_dd a = {sample_ball(extreme).value, sample_ball(extreme)};
    const long kind = random_between(&seed, 0, 3);
    if (kind < 3) {
        const kcl_ball share = sample_ball(false);
        const double scale = kind == 0 ? 0 : fabs(a.head) * 0x1p-56;
        a.tail =
            (kcl_ball){share.value * scale, kind == 1 ? 0 : fabs(share.value) * scale * 0x1p-50};
    }
    return a;
}

static void set_dd_corner(mpfr_ptr out, kcl_dd a, int upper) {
    set_corner(out, a.tail, upper);
    mpfr_add_d(out, out, a.head, MPFR_RNDN);
}

static void test_double_doubles(const operation *op) {
    bool holds = true;
    size_t fine = 0;
    const size_t rounds = tap_rounds(6000);
    for (size_t i = 0; i < rounds; i++) {
        const kcl_dd a = sample_dd(i % 2);
        kcl_dd b = sample_dd(i % 2);
        b.head = i % 7 < 2 ? copysign(a.head, b.head) : b.head;
        const kcl_dd out = op->dd(a, b);
        fine += out.tail.error < fabs(out.head) * 0x1p-98;
        for (int corner = 0; corner < 4; corner++) {
            set_dd_corner(first, a, corner & 1);
            set_dd_corner(second, b, corner & 2);
            op->exact(result, first, second, MPFR_RNDN);
            if (!mpfr_nan_p(result)) {
                holds = holds && ball_holds(kcl_dd_ball(out), result);
                mpfr_sub_d(result, result, out.head, MPFR_RNDN);
                holds = holds && ball_holds(out.tail, result);
            }
        }
    }
    tap_ok(holds && fine > rounds / 10, "double-doubles, often to 98 bits: %s", op->name);
}

static void sample_interval(kcl_interval *out) {
    for (int i = 0; i < 2; i++) {
        mpfr_ptr end = i ? out->high : out->low;
        mpfr_set_si(end, random_between(&seed, -4, 4), MPFR_RNDN);
        mpfr_div_si(end, end, random_between(&seed, 1, 7), MPFR_RNDN);
    }
    if (mpfr_greater_p(out->low, out->high)) {
        mpfr_swap(out->low, out->high);
    }
}

static void test_intervals(const operation *op) {
    kcl_interval a, b, out;
    kcl_interval_init(&a, 30);
    kcl_interval_init(&b, 30);
    kcl_interval_init(&out, 30);
    bool holds = true;
    for (size_t i = 0; i < tap_rounds(1500); i++) {
        sample_interval(&a);
        sample_interval(&b);
        kcl_interval_set(&out, i % 3 == 1 ? &a : &b);
        op->interval(&out, i % 3 == 1 ? &out : &a, i % 3 == 2 ? &out : &b);
        for (int corner = 0; corner < 4; corner++) {
            op->exact(result, corner & 1 ? a.low : a.high, corner & 2 ? b.low : b.high, MPFR_RNDN);
            holds = holds && (mpfr_nan_p(result) || (interval_holds(&out, result) &&
                                                     ball_holds(kcl_interval_ball(&out), result)));
        }
    }
    tap_ok(holds, "intervals, in place too: %s", op->name);
    kcl_interval_clear(&a);
    kcl_interval_clear(&b);
    kcl_interval_clear(&out);
}

static void test_powers(void) {
    kcl_interval x;
    mpq_t base, exponent;
    kcl_interval_init(&x, 60);
    mpq_inits(base, exponent, NULL);
    bool tight = true;
    mpfr_set_prec(result, 200);
    for (size_t i = 0; i < tap_rounds(300); i++) {
        sample_rational(&seed, base, 10);
        mpq_set_si(exponent, random_between(&seed, 1, 50),
                   (unsigned long)random_between(&seed, 1, 40));
        mpq_canonicalize(exponent);
        kcl_interval_set_q(&x, base);
        kcl_interval_pow(&x, &x, exponent);
        mpfr_set_q(first, base, MPFR_RNDN);
        mpfr_abs(first, first, MPFR_RNDN);
        mpfr_set_q(second, exponent, MPFR_RNDN);
        mpfr_pow(result, first, second, MPFR_RNDN);
        const kcl_ball ball = kcl_interval_ball(&x);
        tight = tight && interval_holds(&x, result) && ball.error < ball.value * 1e-14 + 1e-100;
    }
    tap_ok(tight, "powers are enclosed tightly");
    mpq_clears(base, exponent, NULL);
    kcl_interval_clear(&x);
}

/* The root of a difference, which often straddles zero. */
static int exact_root(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding) {
    mpfr_sub(out, a, b, rounding);
    return mpfr_sqrt(out, out, rounding);
}

static kcl_ball ball_root(kcl_ball a, kcl_ball b) {
    return kcl_ball_sqrt(kcl_ball_sub(a, b));
}

static kcl_dd dd_root(kcl_dd a, kcl_dd b) {
    return kcl_dd_sqrt(kcl_dd_sub(a, b));
}

static void interval_root(kcl_interval *out, const kcl_interval *a, const kcl_interval *b) {
    kcl_interval_sub(out, b, a);
    kcl_interval_neg(out, out);
    kcl_interval_sqrt(out, out);
}

int main(void) {
    static const operation operations[] = {
        {"sum", mpfr_add, kcl_ball_add, kcl_dd_add, kcl_interval_add},
        {"difference", mpfr_sub, kcl_ball_sub, kcl_dd_sub, kcl_interval_sub},
        {"product", mpfr_mul, kcl_ball_mul, kcl_dd_mul, kcl_interval_mul},
        {"quotient", mpfr_div, kcl_ball_div, kcl_dd_div, kcl_interval_div},
        {"root", exact_root, ball_root, dd_root, interval_root}};
    /* Enough for any sum of doubles to be exact. */
    mpfr_inits2(2200, first, second, result, (mpfr_ptr)NULL);
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        test_balls(&operations[i]);
        test_double_doubles(&operations[i]);
        test_intervals(&operations[i]);
    }
    test_powers();
    mpfr_clears(first, second, result, (mpfr_ptr)NULL);
    mpfr_free_cache();
    return tap_done();
}
