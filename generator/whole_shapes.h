/* Seeded shapes of whole points, the same on every platform. Users rely on `kcline generate` to
 * repeat them, so a shape that it lists never changes. */
#ifndef KCL_GENERATOR_WHOLE_SHAPES_H
#define KCL_GENERATOR_WHOLE_SHAPES_H

#include "generator/random.h"

typedef enum shape_id {
    SHAPE_UNIFORM,
    SHAPE_CORRIDOR,
    SHAPE_DISK,
    SHAPE_CLUSTERS,
    SHAPE_LATTICE,
    SHAPE_REPEATED,
    SHAPE_COLLINEAR,
    SHAPE_MIRRORED,
    SHAPE_COCIRCULAR,
    SHAPE_TANGENT,
    /* The tool does not list these. */
    SHAPE_ROWS,
    SHAPE_PARABOLA,
    SHAPE_EQUAL,
    SHAPE_COUNT
} shape_id;

typedef struct generator {
    shape_id shape;
    int64_t n;
    int64_t index; /* of the next point. Setting it back repeats a point of a regular shape */
    uint64_t random, constant; /* the second is the same for every point */
} generator;

typedef struct whole_shape {
    const char *name, *description;
    void (*draw)(generator *source, int64_t xy[2]);
    int exponent; /* the drawn integers count this power of two */
} whole_shape;

extern const whole_shape whole_shapes[SHAPE_COUNT];

generator start_shape(shape_id shape, uint64_t n, uint64_t seed);
void next_whole_point(generator *source, int64_t xy[2]);

enum {
    PYTHAGOREAN_FACTORS = 10
};

/* Multiplies the point by one of these many Gaussian integers (`turn` 1), by its conjugate (-1) or
 * by their modulus (0). Points of one circle stay on one circle; all factors together are below
 * 2^53. */
void turn_on_circle(int64_t xy[2], unsigned factor, int64_t turn);

#endif
