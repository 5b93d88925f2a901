/* Contacts and candidate radii, whose signs are known by construction: points are placed around a
 * line with rational unit vectors, and one is then moved by anything from a tenth to 10^-400. */
#include "number/rational.h"
#include "number/samples.h"
#include "predicate/signs.h"

typedef struct scene {
    kcl_arena *arena;
    kcl_real r, r2, origin[2], along[2];
    int nudge;
    kcl_real step; /* nudge times a small fraction of r */
} scene;

/* A center, or the crossing of the circles around a pair. */
typedef struct contact {
    int side;
    kcl_real pair[2][2];
} contact;

typedef struct tally {
    size_t wrong, confident;
    uint64_t stages[3];
} tally;

static uint64_t seed = 6;
static kcl_context context;
static mpq_t scratch;

static kcl_real fraction(const scene *s, long above, long below, long exponent) {
    mpq_set_si(scratch, above, (unsigned long)below);
    mpq_canonicalize(scratch);
    kcl_rational_scale10(scratch, scratch, exponent);
    return kcl_real_q(s->arena, scratch);
}

/* The unit vector at the angle 2 atan(t / 4). */
static void unit_vector(const scene *s, kcl_real out[2], long t) {
    out[0] = fraction(s, 16 - t * t, 16 + t * t, 0);
    out[1] = fraction(s, 8 * t, 16 + t * t, 0);
}

static scene sample_scene(kcl_arena *arena) {
    static const long depths[] = {1, 8, 13, 14, 15, 16, 17, 25, 400};
    scene s = {.arena = arena, .nudge = (int)random_between(&seed, -1, 1)};
    const long exponent = random_between(&seed, 0, 3) ? 0 : random_between(&seed, -400, 400);
    kcl_arena_rollback(arena, 0);
    s.r = fraction(&s, random_between(&seed, 1, 30), 7, exponent);
    s.r2 = kcl_square(s.r);
    s.origin[0] = fraction(&s, random_between(&seed, -99, 99), 3, exponent);
    s.origin[1] = fraction(&s, random_between(&seed, -99, 99), 3, exponent);
    unit_vector(&s, s.along, random_between(&seed, -9, 9));
    s.step = kcl_mul(s.r, fraction(&s, s.nudge, 1, -depths[random_between(&seed, 0, 8)]));
    return s;
}

/* The point `position` radii along the line, and `height` to its left. */
static void place(const scene *s, kcl_real out[2], long position, kcl_real height) {
    kcl_real run = kcl_scale(s->r, (double)position);
    out[0] =
        kcl_add(s->origin[0], kcl_sub(kcl_mul(run, s->along[0]), kcl_mul(height, s->along[1])));
    out[1] =
        kcl_add(s->origin[1], kcl_add(kcl_mul(run, s->along[1]), kcl_mul(height, s->along[0])));
}

static void on_circle(const scene *s, kcl_real out[2], const kcl_real center[2], long t) {
    unit_vector(s, out, t);
    out[0] = kcl_add(center[0], kcl_mul(s->r, out[0]));
    out[1] = kcl_add(center[1], kcl_mul(s->r, out[1]));
}

static contact sample_contact(const scene *s, long position, kcl_real lift) {
    contact c = {.side = kcl_splitmix(&seed) & 1 ? 0 : (int)random_between(&seed, -1, 1)};
    kcl_real point[2];
    place(s, c.side ? c.pair[0] : point, position, kcl_add(kcl_scale(s->r, c.side), lift));
    if (c.side == 0) {
        /* At most half a turn apart, so that the point is to their left. */
        on_circle(s, c.pair[0], point, random_between(&seed, -4, 0));
        on_circle(s, c.pair[1], point, random_between(&seed, 1, 4));
    }
    return c;
}

static void balls_of(kcl_ball out[2], const kcl_real p[2]) {
    out[0] = kcl_real_ball(p[0]);
    out[1] = kcl_real_ball(p[1]);
}

static kcl_real_contact real_contact(const contact *c, kcl_real r2) {
    kcl_real_contact out = {{c->pair[0][0], c->pair[0][1]}, c->side};
    if (c->side == 0) {
        kcl_real_crossing(out.point, c->pair[0], c->pair[1], r2);
    }
    return out;
}

static kcl_ball_contact ball_contact(const contact *c, kcl_real r2) {
    kcl_ball_contact out = {.side = c->side};
    kcl_ball pair[2][2];
    balls_of(c->side ? out.point : pair[0], c->pair[0]);
    if (c->side == 0) {
        balls_of(pair[1], c->pair[1]);
        kcl_ball_crossing(out.point, pair[0], pair[1], kcl_real_ball(r2));
    }
    return out;
}

/* Follows an exact predicate, and takes over the counts that it has left. */
static void record(tally *t, bool right, int exact, kcl_filtered filtered) {
    t->wrong += !right || (filtered != KCL_FILTERED_UNCERTAIN && (int)filtered != exact);
    t->confident += filtered != KCL_FILTERED_UNCERTAIN;
    for (size_t i = 0; i < 3; i++) {
        t->stages[i] += context.counters[KCL_COUNTER_SIGNS_DOUBLE + i];
        context.counters[KCL_COUNTER_SIGNS_DOUBLE + i] = 0;
    }
}

static kcl_real collinearity(const contact c[3], kcl_real r2) {
    const kcl_real_contact at[3] = {real_contact(c, r2), real_contact(c + 1, r2),
                                    real_contact(c + 2, r2)};
    return kcl_real_collinearity(at, at + 1, at + 2, r2);
}

/* The radius is a root, unless the contacts stay collinear as it grows. */
static bool norm_has_radius(const scene *s, const contact c[3]) {
    kcl_polynomial norm = {0};
    kcl_real_norm(&norm, collinearity(c, kcl_real_variable(s->arena)));
    const bool right = norm.length >= 1 && norm.length <= 9 && kcl_real_rational(scratch, s->r2) &&
                       (kcl_polynomial_sign(&norm, scratch) == 0 ||
                        kcl_real_sign(collinearity(c, kcl_scale(s->r2, 1.01))) == 0);
    kcl_polynomial_clear(&norm);
    return right;
}

static bool check_contacts(const scene *s, tally *sides, tally *collinear) {
    kcl_real none = kcl_real_d(s->arena, 0);
    contact c[3];
    c[0] = sample_contact(s, 0, none);
    c[1] = sample_contact(s, random_between(&seed, 1, 5), none);
    c[2] = sample_contact(s, random_between(&seed, 6, 9) * (kcl_splitmix(&seed) & 1 ? 1 : -1),
                          s->step);
    kcl_real_contact reals[3];
    kcl_ball_contact balls[3];
    for (size_t i = 0; i < 3; i++) {
        reals[i] = real_contact(&c[i], s->r2);
        balls[i] = ball_contact(&c[i], s->r2);
    }
    const kcl_ball r2 = kcl_real_ball(s->r2);
    const int side = kcl_sign_contact_side(reals, reals + 1, reals + 2, s->r2);
    record(sides, side == s->nudge, side, kcl_filter_contact_side(balls, balls + 1, balls + 2, r2));
    const int sign = kcl_sign_collinearity(reals, reals + 1, reals + 2, s->r2);
    record(collinear, (sign == 0) == (s->nudge == 0), sign,
           kcl_filter_collinearity(balls, balls + 1, balls + 2, r2));
    const bool right = s->nudge != 0 || norm_has_radius(s, c);
    record(&(tally){0}, true, 0, KCL_FILTERED_UNCERTAIN);
    return right;
}

/* Four kinds of candidate, all equal to r, each against the nudged radius. */
static void check_radii(const scene *s, tally *t) {
    kcl_real p[5][2];
    kcl_ball b[5][2];
    kcl_ball origin[2];
    kcl_ball along[2];
    place(s, p[0], 0, s->r);
    place(s, p[1], 0, kcl_neg(s->r));
    place(s, p[2], 1, kcl_real_d(s->arena, 0));
    on_circle(s, p[3], s->origin, 11);
    on_circle(s, p[4], s->origin, 13);
    for (size_t i = 0; i < 5; i++) {
        balls_of(b[i], p[i]);
    }
    balls_of(origin, s->origin);
    balls_of(along, s->along);
    const kcl_real reals[] = {kcl_real_pair_radius2(p[0], p[1]),
                              kcl_real_circumradius2(p[2], p[3], p[4]),
                              kcl_real_tangent_radius2(p[1], s->origin, s->along),
                              kcl_real_hyperbola_radius2(p[0], p[2], s->origin, s->along)};
    const kcl_ball balls[] = {kcl_ball_pair_radius2(b[0], b[1]),
                              kcl_ball_circumradius2(b[2], b[3], b[4]),
                              kcl_ball_tangent_radius2(b[1], origin, along),
                              kcl_ball_hyperbola_radius2(b[0], b[2], origin, along)};
    kcl_real nudged = kcl_square(kcl_add(s->r, s->step));
    for (size_t i = 0; i < 4; i++) {
        const int sign = kcl_real_compare(nudged, reals[i]);
        record(t, sign == s->nudge, sign, kcl_ball_compare(kcl_real_ball(nudged), balls[i]));
    }
}

static void report(const char *name, const tally *t) {
    tap_ok(t->wrong == 0 && t->confident > 0 && t->stages[0] > 0 && t->stages[1] > 0 &&
               t->stages[2] > 0 && !kcl_failed(&context),
           "%s: %zu wrong, %zu filtered, and each stage reached", name, t->wrong, t->confident);
}

int main(void) {
    kcl_context_init(&context);
    mpq_init(scratch);
    kcl_arena *arena = kcl_arena_new(&context, NULL);
    tally sides = {0};
    tally collinear = {0};
    tally radii = {0};
    bool norms = true;
    for (size_t round = 0; round < tap_rounds(1200); round++) {
        const scene s = sample_scene(arena);
        norms = check_contacts(&s, &sides, &collinear) && norms;
        check_radii(&s, &radii);
    }
    report("the side of a third contact", &sides);
    report("collinearity of three contacts", &collinear);
    report("candidate radii", &radii);
    tap_ok(norms,
           "the norm of collinear contacts has their radius as a root, and degree at most 8");
    kcl_arena_free(arena);
    mpq_clear(scratch);
    return tap_done();
}
