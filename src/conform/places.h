/* The segments and routes of the cases. They are drawn in whole numbers about the case's points,
 * and then scaled, moved or nudged as those are, so they too are the same on every platform. */
#ifndef KCLINE_PLACES_H
#define KCLINE_PLACES_H

#include "case.h"
#include "generator/whole_shapes.h"

typedef struct place_shape {
    const char *title;
    const char *spelling; /* a letter for each vertex, and a space between parts */
} place_shape;

/* NULL for the kinds of line. */
const place_shape *shape_of_case(constraint kind, size_t index);
size_t count_vertices(const place_shape *shape);

/* Sets the vertices of a case that has its points, which `points` draws again. */
void choose_places(test_case *question, const place_shape *shape, generator points,
                   uint64_t *random);

#endif
