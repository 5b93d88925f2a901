/* Seeded point sets, most of them degenerate, with a view and the exact coordinates in it. */
#ifndef KCL_TESTS_PROBLEM_FIXTURE_H
#define KCL_TESTS_PROBLEM_FIXTURE_H

#include "generator/whole_shapes.h"
#include "number/rational.h"
#include "problem/points.h"
#include "problem/problem.h"
#include "tap.h"

/* The shapes that tests go through, round by round. Equal points come last. */
static const shape_id fixture_shapes[] = {SHAPE_UNIFORM,   SHAPE_CORRIDOR, SHAPE_LATTICE,
                                          SHAPE_COLLINEAR, SHAPE_ROWS,     SHAPE_COCIRCULAR,
                                          SHAPE_PARABOLA,  SHAPE_EQUAL};

enum {
    FIXTURE_SHAPES = sizeof fixture_shapes / sizeof *fixture_shapes
};

/* How the shape's integers become coordinates. */
typedef enum fixture_coding {
    CODING_INTEGER,
    CODING_TENTHS,
    CODING_NUDGED, /* by far less than doubles can tell */
    CODING_FAR,
    CODING_HUGE,
    CODING_COUNT
} fixture_coding;

typedef struct fixture {
    kcl_context context;
    kcl_points points;
    kcl_view view;
    size_t count;
    mpq_t (*xy)[2];
} fixture;

/* Drawn with replacement, so that points repeat. A corridor is turned to run along (4, 3). */
static inline void draw_point(generator *source, uint64_t *state, int64_t xy[2]) {
    source->index = random_between(state, 0, source->n - 1);
    next_whole_point(source, xy);
    if (source->shape == SHAPE_CORRIDOR) {
        turn_on_circle(xy, 0, 1); /* along (3, 4) */
        const int64_t x = xy[0];
        xy[0] = xy[1];
        xy[1] = x;
    }
}

static inline void encode(uint64_t *state, fixture_coding coding, long whole, mpq_ptr value) {
    mpq_t shift;
    mpq_init(shift);
    mpq_set_si(value, whole, 1);
    if (coding == CODING_TENTHS || coding == CODING_HUGE) {
        kcl_rational_scale10(value, value, coding == CODING_HUGE ? 400 : -1);
    } else if (coding != CODING_INTEGER) {
        mpq_set_si(shift, coding == CODING_FAR ? 1 : random_between(state, -1, 1), 1);
        kcl_rational_scale10(shift, shift, coding == CODING_FAR ? 18 : -25);
        mpq_add(value, value, shift);
    }
    mpq_clear(shift);
}

/* A fixture must stay where it is: its view points into it. */
static inline void fixture_open(fixture *s) {
    kcl_context_init(&s->context);
    kcl_points_init(&s->points);
}

/* After the points have been added. */
static inline void fixture_finish(fixture *s, bool turned) {
    s->count = s->points.count;
    kcl_view_init(&s->context, &s->view, &s->points, turned);
    s->xy = kcl_allocate(&s->context, s->count, sizeof *s->xy);
    for (size_t i = 0; i < s->count; i++) {
        mpq_inits(s->xy[i][0], s->xy[i][1], NULL);
        kcl_view_get(&s->view, i, s->xy[i][0], s->xy[i][1]);
    }
}

static inline void fixture_init(fixture *s, uint64_t *state, shape_id shape, size_t count) {
    const fixture_coding coding = (fixture_coding)random_between(state, 0, CODING_COUNT - 1);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fixture_open(s);
    s->context.random_state = kcl_splitmix(state);
    generator source = start_shape(shape, count + 2, kcl_splitmix(state));
    for (size_t i = 0; i < count; i++) {
        int64_t xy[2];
        draw_point(&source, state, xy);
        encode(state, coding, xy[0], x);
        encode(state, coding, xy[1], y);
        kcl_points_append_mpq(&s->context, &s->points, x, y);
    }
    mpq_clears(x, y, NULL);
    fixture_finish(s, random_between(state, 0, 3) == 0);
}

static inline void fixture_clear(fixture *s) {
    for (size_t i = 0; i < s->count; i++) {
        mpq_clears(s->xy[i][0], s->xy[i][1], NULL);
    }
    kcl_release(s->xy);
    kcl_view_clear(&s->view);
    kcl_points_clear(&s->points);
}

/* A line of small slope or inverse slope, through a point or halfway between two. */
static inline void fixture_line(const fixture *s, uint64_t *state, kcl_line *line) {
    const long a = random_between(state, 0, (long)s->count - 1);
    const long b = random_between(state, 0, (long)s->count - 1);
    do {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_add(line->point[axis], s->xy[a][axis], s->xy[b][axis]);
            mpq_div_2exp(line->point[axis], line->point[axis], 1);
            mpq_set_si(line->direction[axis],
                       random_between(state, -4, 4) * random_between(state, 0, 2), 1);
        }
    } while (mpq_sgn(line->direction[0]) == 0 && mpq_sgn(line->direction[1]) == 0);
}

/* out = (b - a) x (c - a), or the dot product of the two. */
static inline void fixture_product(mpq_ptr out, mpq_t a[2], mpq_t b[2], mpq_t c[2], bool cross) {
    mpq_t terms[2], factor;
    mpq_inits(terms[0], terms[1], factor, NULL);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(terms[axis], b[axis], a[axis]);
        mpq_sub(factor, c[axis ^ cross], a[axis ^ cross]);
        mpq_mul(terms[axis], terms[axis], factor);
    }
    (cross ? mpq_sub : mpq_add)(out, terms[0], terms[1]);
    mpq_clears(terms[0], terms[1], factor, NULL);
}

#endif
