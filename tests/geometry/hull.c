/* The hull, width, diameter and smallest circle against their definitions, in plain rationals. */
#include "geometry/hull.h"
#include "geometry/circle.h"
#include "geometry/hull_sieve.h"
#include "problem/fixture.h"

static bool same_point(const fixture *s, size_t a, size_t b) {
    return mpq_equal(s->xy[a][0], s->xy[b][0]) && mpq_equal(s->xy[a][1], s->xy[b][1]);
}

static int product_sign(const fixture *s, size_t a, size_t b, size_t c, bool cross) {
    mpq_t value;
    mpq_init(value);
    fixture_product(value, s->xy[a], s->xy[b], s->xy[c], cross);
    const int sign = mpq_sgn(value);
    mpq_clear(value);
    return sign;
}

/* Every turn is strictly left, no point is right of an edge, and no vertex comes twice. */
static bool hull_is_right(const fixture *s, const kcl_hull *hull) {
    bool right = hull->count > 0;
    for (size_t i = 0; i < hull->count; i++) {
        const uint32_t a = hull->vertices[i];
        const uint32_t b = hull->vertices[(i + 1) % hull->count];
        right &= hull->count < 3 ||
                 product_sign(s, a, b, hull->vertices[(i + 2) % hull->count], true) > 0;
        right &= i == 0 || !same_point(s, a, hull->vertices[0]);
        for (size_t p = 0; p < s->count; p++) {
            right &= product_sign(s, a, b, p, true) >= 0 && (p >= a || !same_point(s, p, a));
            right &= hull->count != 1 || same_point(s, a, p);
            right &= hull->count != 2 || product_sign(s, a, b, p, false) >= 0;
        }
    }
    return right;
}

/* The height of `far` over the edge in the norm whose dual has this power, to that power. */
static void width_power(const fixture *s, mpq_ptr out, const uint32_t points[3], unsigned power) {
    mpq_t terms[3];
    mpq_inits(terms[0], terms[1], terms[2], NULL);
    mpq_sub(terms[0], s->xy[points[1]][0], s->xy[points[0]][0]);
    mpq_sub(terms[1], s->xy[points[1]][1], s->xy[points[0]][1]);
    fixture_product(terms[2], s->xy[points[0]], s->xy[points[1]], s->xy[points[2]], true);
    for (size_t i = 0; i < 3; i++) {
        mpq_abs(terms[i], terms[i]);
        mpz_pow_ui(mpq_numref(terms[i]), mpq_numref(terms[i]), power);
        mpz_pow_ui(mpq_denref(terms[i]), mpq_denref(terms[i]), power);
    }
    mpq_add(out, terms[0], terms[1]);
    mpq_div(out, terms[2], out);
    mpq_clears(terms[0], terms[1], terms[2], NULL);
}

/* The dual of the box norm has power 1, and that of L1.5 has power 3. */
static bool width_is_right(fixture *s, const kcl_hull *hull, unsigned power) {
    mpq_t p, claimed, widest, width;
    mpq_inits(p, claimed, widest, width, NULL);
    mpq_set_ui(p, 3, 2);
    const kcl_norm norms[] = {KCL_NORM_BOX, KCL_NORM_L2, KCL_NORM_LP};
    const kcl_problem problem = {.view = &s->view, .norm = norms[power - 1], .p = p, .digits = 90};
    uint32_t support[3];
    kcl_hull_width(&s->context, hull, &problem, support);
    width_power(s, claimed, support, power);
    bool attained = false;
    bool least = true;
    for (size_t i = 0; i < hull->count; i++) {
        uint32_t points[3] = {hull->vertices[i], hull->vertices[(i + 1) % hull->count]};
        mpq_set_ui(widest, 0, 1);
        for (size_t j = 0; j < hull->count; j++) {
            points[2] = hull->vertices[j];
            width_power(s, width, points, power);
            mpq_set(widest, mpq_cmp(width, widest) > 0 ? width : widest);
        }
        least &= mpq_cmp(claimed, widest) <= 0;
        attained |=
            points[0] == support[0] && points[1] == support[1] && mpq_equal(claimed, widest);
    }
    mpq_clears(p, claimed, widest, width, NULL);
    return attained && least;
}

static bool diameter_is_right(fixture *s, const kcl_hull *hull) {
    uint32_t pair[2];
    kcl_hull_diameter(&s->context, hull, &s->view, pair);
    mpq_t claimed, length;
    mpq_inits(claimed, length, NULL);
    fixture_product(claimed, s->xy[pair[0]], s->xy[pair[1]], s->xy[pair[1]], false);
    bool right = true;
    for (size_t i = 0; i < hull->count; i++) {
        for (size_t j = 0; j < i; j++) {
            mpq_t *far = s->xy[hull->vertices[j]];
            fixture_product(length, s->xy[hull->vertices[i]], far, far, false);
            right &= mpq_cmp(length, claimed) <= 0;
        }
    }
    mpq_clears(claimed, length, NULL);
    return right;
}

/* A circle around all points is the smallest if its center is among its support points. */
static bool circle_is_right(fixture *s) {
    mpq_t center[2], squared, value;
    mpq_inits(center[0], center[1], squared, value, NULL);
    uint32_t support[3];
    const size_t size =
        kcl_smallest_circle(&s->context, &s->view, center[0], center[1], squared, support);
    bool right = size > 0 && (size > 1 || mpq_sgn(squared) == 0);
    for (size_t p = 0; p < s->count; p++) {
        fixture_product(value, center, s->xy[p], s->xy[p], false);
        right &= mpq_cmp(value, squared) <= 0;
    }
    for (size_t i = 0; i < size; i++) {
        const uint32_t next = support[(i + 1) % size];
        fixture_product(value, center, s->xy[support[i]], s->xy[support[i]], false);
        right &= mpq_equal(value, squared) != 0;
        fixture_product(value, center, s->xy[support[i]], s->xy[next], true);
        right &= size != 2 || (mpq_sgn(value) == 0 && !same_point(s, support[i], next));
        right &= size != 3 || product_sign(s, support[i], next, support[(i + 2) % 3], false) > 0;
    }
    mpq_clears(center[0], center[1], squared, value, NULL);
    return right;
}

static void test_shape(uint64_t *state, shape_id shape) {
    bool right[4] = {true, true, true, true};
    for (size_t round = 0; round < tap_rounds(40); round++) {
        const long most = shape == SHAPE_PARABOLA ? 40 : 1200;
        fixture s;
        fixture_init(&s, state, shape, (size_t)random_between(state, 1, round % 8 ? 14 : most));
        kcl_hull hull;
        kcl_hull_init(&s.context, &hull, &s.view);
        right[0] &= hull_is_right(&s, &hull);
        right[1] &= hull.count < 3 || width_is_right(&s, &hull, 1 + (unsigned)round % 3);
        right[2] &= diameter_is_right(&s, &hull);
        right[3] &= circle_is_right(&s) && !kcl_failed(&s.context);
        kcl_hull_clear(&hull);
        fixture_clear(&s);
    }
    static const char *const names[] = {"hull", "width", "diameter", "smallest circle"};
    for (size_t i = 0; i < 4; i++) {
        tap_ok(right[i], "%s: %s", names[i], whole_shapes[shape].name);
    }
}

static void test_sieve_and_stop(uint64_t *state) {
    fixture s;
    fixture_init(&s, state, SHAPE_CORRIDOR, 20000);
    size_t count = 0;
    kcl_release(kcl_hull_sieve(&s.context, &s.view, &count));
    tap_ok(count < s.count / 20, "the sieve leaves %zu points of a turned corridor", count);
    s.context.stopped = true;
    kcl_hull hull;
    kcl_hull_init(&s.context, &hull, &s.view);
    tap_ok(hull.count == 0 && !kcl_failed(&s.context), "a stop leaves an empty hull");
    kcl_hull_clear(&hull);
    fixture_clear(&s);
}

/* Enough for threads and sampled runs. The products of these whole numbers are exact in doubles. */
static void test_large_band(uint64_t *state, bool steep) {
    enum {
        COUNT = 270001
    };
    static double xy[2][COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        xy[steep][i] = (double)random_between(state, 0, 1000000);
        xy[!steep][i] = (double)random_between(state, 0, 900) - floor(xy[steep][i] * 0.7);
    }
    fixture s;
    fixture_open(&s);
    s.context.threads = 2;
    kcl_points_borrow(&s.context, &s.points, xy[0], xy[1], COUNT, 1);
    kcl_view_init(&s.context, &s.view, &s.points, false);
    kcl_hull hull;
    kcl_hull_init(&s.context, &hull, &s.view);
    bool inside = hull.count >= 3;
    for (size_t edge = 0; edge < hull.count; edge++) {
        const uint32_t a = hull.vertices[edge];
        const uint32_t b = hull.vertices[(edge + 1) % hull.count];
        for (size_t p = 0; p < COUNT; p++) {
            inside &= (xy[0][b] - xy[0][a]) * (xy[1][p] - xy[1][a]) >=
                      (xy[1][b] - xy[1][a]) * (xy[0][p] - xy[0][a]);
        }
    }
    tap_ok(inside, "the hull holds all of a large %s band", steep ? "steep" : "flat");
    kcl_hull_clear(&hull);
    kcl_view_clear(&s.view);
    kcl_points_clear(&s.points);
}

int main(void) {
    uint64_t state = 1;
    for (size_t place = 0; place < FIXTURE_SHAPES; place++) {
        const shape_id shape = fixture_shapes[place];
        test_shape(&state, shape);
    }
    test_sieve_and_stop(&state);
    test_large_band(&state, false);
    test_large_band(&state, true);
    return tap_done();
}
