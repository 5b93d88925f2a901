/* Problems that strain the memory of the paper's algorithms: many crossings, many equal candidates,
 * and long numbers that doubles cannot tell apart. */
#ifndef KCL_TESTS_PAPER_FAMILIES_H
#define KCL_TESTS_PAPER_FAMILIES_H

#include "problem/fixture.h"

typedef enum family {
    SCATTERED,
    GRID,
    CIRCLE, /* every triple has the same circumradius */
    ROWS,   /* two of them, so that half of all pairs are equally far apart across */
    BAND,   /* of whole points along the given line, so that no tangent settles the radius */
    FAMILY_COUNT
} family;

typedef enum coding {
    PLAIN,
    STRETCHED, /* by one long fraction, which keeps every coincidence */
    SHAKEN,    /* each coordinate by a tiny fraction of its own, which nearly keeps them */
    FAMILY_CODINGS
} coding;

typedef struct recipe {
    family shape;
    coding numbers;
    size_t count, k;
    unsigned long bits; /* of each half of a long fraction */
    size_t digits;
} recipe;

/* It must stay where it is. */
typedef struct specimen {
    fixture points;
    kcl_line line;
    mpq_t p;
    kcl_problem problem;
} specimen;

static inline void draw_long(mpz_ptr out, uint64_t *state, unsigned long bits) {
    mpz_set_ui(out, 1);
    for (unsigned long i = 0; i < bits; i += 16) {
        mpz_mul_2exp(out, out, 16);
        mpz_add_ui(out, out, (unsigned long)random_between(state, 0, UINT16_MAX));
    }
}

static inline void place_point(const recipe *from, uint64_t *state, long i, mpq_t xy[2]) {
    const long count = (long)from->count;
    const long side = (long)ceil(sqrt((double)count));
    if (from->shape == CIRCLE) {
        const long t = i - count / 2;
        const long u = count / 4 + 1;
        mpq_set_si(xy[0], u * u - t * t, (unsigned long)(u * u + t * t));
        mpq_set_si(xy[1], 2 * u * t, (unsigned long)(u * u + t * t));
    } else if (from->shape == GRID) {
        mpq_set_si(xy[0], i % side, 1);
        mpq_set_si(xy[1], i / side, 1);
    } else if (from->shape == ROWS) {
        mpq_set_si(xy[0], i / 2 + 1 - i % 2, 1);
        mpq_set_si(xy[1], i % 2 * (count / 2), 1);
    } else if (from->shape == BAND) {
        mpq_set_si(xy[0], 2 * i, 1);
        mpq_set_si(xy[1], 2 * i + random_between(state, 0, 1), 1);
    } else {
        mpq_set_si(xy[0], random_between(state, 0, 1000000), 1);
        mpq_set_si(xy[1], random_between(state, 0, 1000000), 1);
    }
    mpq_canonicalize(xy[0]);
    mpq_canonicalize(xy[1]);
}

/* The given line or direction is that of (1, 1), through the origin. Lp is L3. */
static inline void specimen_init(specimen *out, const recipe *from, kcl_constraint constraint,
                                 kcl_norm norm, uint64_t seed) {
    uint64_t state = seed;
    mpq_t xy[2];
    mpq_t factor;
    mpq_inits(xy[0], xy[1], factor, NULL);
    draw_long(mpq_numref(factor), &state, from->bits);
    draw_long(mpq_denref(factor), &state, from->bits);
    mpq_canonicalize(factor);
    fixture_open(&out->points);
    out->points.context.random_state = seed;
    for (size_t i = 0; i < from->count; i++) {
        place_point(from, &state, (long)i, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            if (from->numbers == STRETCHED) {
                mpq_mul(xy[axis], xy[axis], factor);
            } else if (from->numbers == SHAKEN) {
                mpq_set_ui(factor, 1, 1);
                draw_long(mpq_denref(factor), &state, from->bits);
                mpq_add(xy[axis], xy[axis], factor);
            }
        }
        kcl_points_append_mpq(&out->points.context, &out->points.points, xy[0], xy[1]);
    }
    mpq_clears(xy[0], xy[1], factor, NULL);
    fixture_finish(&out->points, false);
    kcl_line_init(&out->line);
    mpq_init(out->p);
    mpq_set_ui(out->p, 3, 1);
    mpq_set_ui(out->line.direction[1], 1, 1);
    out->problem = (kcl_problem){.view = &out->points.view,
                                 .k = from->k,
                                 .norm = norm,
                                 .p = norm == KCL_NORM_LP ? out->p : NULL,
                                 .constraint = constraint,
                                 .line = constraint == KCL_FREE_LINE ? NULL : &out->line,
                                 .digits = from->digits};
}

static inline void specimen_clear(specimen *s) {
    kcl_line_clear(&s->line);
    mpq_clear(s->p);
    fixture_clear(&s->points);
}

#endif
