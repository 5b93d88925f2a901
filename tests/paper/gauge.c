/* The gauge's boundary points, where the disk is flat, where it is pointed, and where contacts are
 * about to vanish. Plain MPFR is the judge. */
#include "paper/decision/gauge.h"

#include "number/rational.h"
#include "predicate/formulas.h"
#include "tap.h"

enum {
    BITS = 512,
    SURE_BITS = 200 /* what the worst conditioning here must leave of them */
};

static const char *const powers[] = {"3", "3/2", "7", "1000", "10001/10000"};
static const double roundness = 0x1p-70;

typedef struct bench {
    kcl_context context;
    kcl_arena *arena;
    kcl_gauge *gauge;
    mpfr_t p;
    bool sound;
} bench;

/* The enclosure must be narrow, and meet the ball. */
static void read_number(bench *b, mpfr_ptr out, kcl_real a) {
    kcl_interval range;
    kcl_interval_init(&range, BITS);
    kcl_real_enclose(&range, a);
    const kcl_ball ball = kcl_real_ball(a);
    b->sound &= !(mpfr_cmp_d(range.high, kcl_ball_lower(ball)) < 0) &&
                !(mpfr_cmp_d(range.low, kcl_ball_upper(ball)) > 0);
    mpfr_sub(out, range.high, range.low, MPFR_RNDU);
    b->sound &= mpfr_number_p(out) && mpfr_cmp_ui_2exp(out, 1, -SURE_BITS) < 0;
    mpfr_set(out, range.low, MPFR_RNDN);
    kcl_interval_clear(&range);
}

/* The length of point + step * way, less 1. */
static void excess(bench *b, mpfr_ptr out, const kcl_real point[2], const kcl_real way[2],
                   double step) {
    mpfr_t v[2];
    mpfr_inits2(BITS, v[0], v[1], (mpfr_ptr)NULL);
    for (size_t axis = 0; axis < 2; axis++) {
        read_number(b, v[axis], kcl_add(point[axis], kcl_scale(way[axis], step)));
        mpfr_abs(v[axis], v[axis], MPFR_RNDN);
    }
    mpfr_hypot(out, v[0], v[1], MPFR_RNDN);
    mpfr_mul_d(out, out, roundness, MPFR_RNDN);
    mpfr_pow(v[0], v[0], b->p, MPFR_RNDN);
    mpfr_pow(v[1], v[1], b->p, MPFR_RNDN);
    mpfr_add(v[0], v[0], v[1], MPFR_RNDN);
    mpfr_ui_div(v[1], 1, b->p, MPFR_RNDN);
    mpfr_pow(v[0], v[0], v[1], MPFR_RNDN);
    mpfr_add(out, out, v[0], MPFR_RNDN);
    mpfr_sub_ui(out, out, 1, MPFR_RNDN);
    mpfr_clears(v[0], v[1], (mpfr_ptr)NULL);
}

/* 0 on the boundary, and otherwise the side of it. */
static int side_of(bench *b, const kcl_real point[2], const kcl_real way[2], double step) {
    MPFR_DECL_INIT(value, BITS);
    excess(b, value, point, way, step);
    return mpfr_zero_p(value) || mpfr_get_exp(value) < 8 - SURE_BITS ? 0 : mpfr_sgn(value);
}

static void expect_touching(bench *b, const kcl_real point[2], const kcl_real way[2]) {
    b->sound &= side_of(b, point, way, 0) == 0 && side_of(b, point, way, 0x1p-30) > 0 &&
                side_of(b, point, way, -0x1p-30) > 0;
}

/* The boundary point toward (x, y), times base + nudge. */
static void stretch(const bench *b, kcl_real out[2], const double xy[2], double base,
                    double nudge) {
    const kcl_real v[2] = {kcl_real_d(b->arena, xy[0]), kcl_real_d(b->arena, xy[1])};
    kcl_real factor = kcl_div(kcl_add(kcl_real_d(b->arena, base), kcl_real_d(b->arena, nudge)),
                              kcl_gauge_length(b->gauge, v));
    out[0] = kcl_mul(factor, v[0]);
    out[1] = kcl_mul(factor, v[1]);
}

static void try_vector(bench *b, const double xy[2], double nudge) {
    kcl_real v[2];
    kcl_real point[2];
    kcl_real way[2];
    stretch(b, v, xy, 1, nudge);
    kcl_gauge_parallel(b->gauge, point, v);
    expect_touching(b, point, v);
    b->sound &= kcl_real_sign(kcl_real_cross(v, point)) > 0;

    kcl_gauge_tangent(b->gauge, point, v);
    kcl_real_vector(way, v, point);
    kcl_real length = kcl_sqrt(kcl_real_dot(way, way));
    expect_touching(b, point, (const kcl_real[]){kcl_div(way[0], length), kcl_div(way[1], length)});
    b->sound &= kcl_real_sign(kcl_real_cross(v, point)) > 0;

    stretch(b, v, xy, 2, -nudge);
    kcl_gauge_crossing(b->gauge, point, v);
    b->sound &= side_of(b, point, v, 0) == 0 && side_of(b, point, v, -1) == 0 &&
                kcl_real_sign(kcl_real_cross(v, point)) > 0;

    stretch(b, v, xy, 1, -nudge);
    way[0] = kcl_real_d(b->arena, xy[1] == 0 ? 0 : -0.25);
    way[1] = kcl_real_d(b->arena, xy[1] == 0 ? 1 : 0.75);
    kcl_real t = kcl_gauge_exit(b->gauge, v, way);
    b->sound &= kcl_real_sign(t) > 0 &&
                side_of(b, v, (const kcl_real[]){kcl_mul(t, way[0]), kcl_mul(t, way[1])}, 1) == 0;
}

static void test_power(const char *power, bool last) {
    static const double vectors[][2] = {{1, 0}, {-1, 1}, {0.3, -1}};
    bench b = {.sound = true};
    kcl_context_init(&b.context);
    mpq_t p;
    mpq_init(p);
    mpq_set_str(p, power, 10);
    mpfr_init2(b.p, BITS);
    mpfr_set_q(b.p, p, MPFR_RNDN);
    b.arena = kcl_arena_new(&b.context, NULL);
    kcl_arena_set_patience(b.arena, BITS);
    b.gauge = kcl_gauge_new(&b.context, p, kcl_real_d(b.arena, roundness));
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) {
        try_vector(&b, vectors[i], i == 1 ? 0.375 : 0x1p-80);
    }
    tap_ok(b.sound && !kcl_failed(&b.context), "p = %s: tangents, crossings and chords", power);
    if (last) {
        kcl_real v[2];
        stretch(&b, v, vectors[2], 1, 0);
        kcl_real one = kcl_gauge_length(b.gauge, v);
        tap_ok(!kcl_real_rational(p, one) && !kcl_failed(&b.context) &&
                   kcl_real_compare(one, kcl_real_d(b.arena, 1)) == 0 &&
                   b.context.status == KCL_ERROR_INTERNAL,
               "an opaque zero fails the context, and gets no sign");
    }
    kcl_gauge_free(b.gauge);
    kcl_arena_free(b.arena);
    mpfr_clear(b.p);
    mpq_clear(p);
}

int main(void) {
    const size_t count = sizeof powers / sizeof *powers;
    for (size_t i = 0; i < count; i++) {
        test_power(powers[i], i + 1 == count);
    }
    mpfr_free_cache();
    return tap_done();
}
