/* Clarkson's rounds around Welzl's algorithm. Each round solves a working set and adds the points
 * that its circle misses. One of those is in the final support, so the fourth round is the last. */
#include "geometry/circle.h"

#include "geometry/hull_sieve.h"
#include "predicate/signs.h"
#include "problem/comparer.h"

/* The smallest circle with its support points on the boundary. */
typedef struct circle {
    kcl_comparer comparer;
    size_t size;
    uint32_t support[3];
    kcl_ball_circle rough;
    kcl_real_circle exact;
} circle;

/* Makes `point` the last of `size` support points. */
static void set_support(circle *c, size_t size, uint32_t point) {
    c->size = size;
    c->support[size - 1] = point;
    kcl_arena_rollback(c->comparer.arena, 0);
    kcl_real xy[3][2];
    kcl_comparer_reals(&c->comparer, c->support, size, xy);
    if (size == 3) {
        c->exact = kcl_real_circle_through(xy[0], xy[1], xy[2]);
        c->exact.diameter[0] = kcl_div(c->exact.diameter[0], c->exact.weight);
        c->exact.diameter[1] = kcl_div(c->exact.diameter[1], c->exact.weight);
    } else {
        c->exact = (kcl_real_circle){.anchor = {xy[0][0], xy[0][1]}};
        kcl_real_vector(c->exact.diameter, xy[0], xy[size - 1]);
    }
    c->exact.divided = c->rough.divided = true;
    for (size_t axis = 0; axis < 2; axis++) {
        c->rough.anchor[axis] = kcl_real_ball(c->exact.anchor[axis]);
        c->rough.diameter[axis] = kcl_real_ball(c->exact.diameter[axis]);
    }
}

static bool exactly_misses(const circle *c, uint32_t point) {
    if (kcl_halted(c->comparer.context)) {
        return false;
    }
    for (size_t i = 0; i < c->size; i++) {
        if (kcl_view_equal(c->comparer.view, point, c->support[i])) {
            return false;
        }
    }
    const size_t mark = kcl_arena_mark(c->comparer.arena);
    kcl_real xy[2];
    kcl_view_reals(c->comparer.view, c->comparer.arena, point, xy);
    const int sign = kcl_sign_in_circle(&c->exact, xy);
    kcl_arena_rollback(c->comparer.arena, mark);
    return sign < 0;
}

static bool misses(const circle *c, uint32_t point) {
    kcl_ball xy[2];
    kcl_view_balls(c->comparer.view, point, xy);
    const kcl_filtered sign = kcl_filter_in_circle(&c->rough, xy);
    return kcl_settled(c->comparer.context, sign) ? sign == KCL_FILTERED_NEGATIVE
                                                  : exactly_misses(c, point);
}

/* Grows the circle over the points, keeping its first `fixed` support points on the boundary. */
static void enclose(circle *c, const uint32_t *points, size_t count, size_t fixed) {
    for (size_t i = 0; i < count && !kcl_halted_at(c->comparer.context, i); i++) {
        if (misses(c, points[i])) {
            set_support(c, fixed + 1, points[i]);
            if (fixed < 2) {
                enclose(c, points, i, fixed + 1);
            }
        }
    }
}

static void swap(uint32_t *a, uint32_t *b) {
    const uint32_t kept = *a;
    *a = *b;
    *b = kept;
}

/* Moves a random sample, in random order, to the front. Its generator is its own, so that the
 * support among cocircular points does not depend on the seed. */
static void draw(kcl_context *dice, uint32_t *points, size_t count, size_t sample) {
    for (size_t i = 0; i < sample; i++) {
        swap(&points[i], &points[i + kcl_random_below(dice, count - i)]);
    }
}

static void run_rounds(circle *c, uint32_t *points, size_t count) {
    kcl_context *context = c->comparer.context;
    kcl_context dice;
    kcl_context_init(&dice);
    const size_t wanted = 1 + 2 * (size_t)sqrt((double)count);
    size_t working = wanted < count ? wanted : count;
    draw(&dice, points, count, working);
    while (!kcl_halted(context)) {
        set_support(c, 1, points[0]);
        enclose(c, points, working, 0);
        const size_t solved = working;
        for (size_t i = solved; i < count && !kcl_halted_at(context, i); i++) {
            if (misses(c, points[i])) {
                swap(&points[i], &points[working++]);
            }
        }
        if (working == solved) {
            return;
        }
        draw(&dice, points, working, working);
    }
}

static void read_circle(const circle *c, mpq_ptr x, mpq_ptr y, mpq_ptr squared_radius) {
    const kcl_real radius[2] = {kcl_scale(c->exact.diameter[0], 0.5),
                                kcl_scale(c->exact.diameter[1], 0.5)};
    if (!kcl_real_rational(x, kcl_add(c->exact.anchor[0], radius[0])) ||
        !kcl_real_rational(y, kcl_add(c->exact.anchor[1], radius[1])) ||
        !kcl_real_rational(squared_radius, kcl_real_dot(radius, radius))) {
        KCL_FAIL_CHECK(c->comparer.context, "the smallest circle is not rational");
    }
}

size_t kcl_smallest_circle(kcl_context *context, const kcl_view *view, mpq_ptr x, mpq_ptr y,
                           mpq_ptr squared_radius, uint32_t support[3]) {
    size_t count = 0;
    uint32_t *points = kcl_hull_sieve(context, view, &count);
    circle c = {0};
    if (kcl_comparer_init(context, &c.comparer, view) && points) {
        run_rounds(&c, points, count);
    }
    if (!kcl_halted(context)) {
        read_circle(&c, x, y, squared_radius);
        for (size_t i = 0; i < c.size; i++) {
            support[i] = c.support[i];
        }
    }
    kcl_comparer_clear(&c.comparer);
    kcl_release(points);
    return kcl_halted(context) ? 0 : c.size;
}
