/* The families of `generate` and `conform`: whole shapes, scaled by powers of two, moved or nudged.
 * They are exact in doubles and the same on every platform. */
#ifndef KCLINE_FAMILIES_H
#define KCLINE_FAMILIES_H

#include "../support/support.h"
#include "generator/whole_shapes.h"
#include "routes.h"
#include "variants.h"

#include <stdint.h>

enum {
    LISTED_SHAPES = SHAPE_TANGENT + 1,
    FAMILY_COUNT = LISTED_SHAPES * VARIANT_COUNT,
    ALL_FAMILY_COUNT = FAMILY_COUNT + ROUTE_FAMILY_COUNT
};

/* Families are numbered from easy to hard; the first LISTED_SHAPES are the plain shapes. */
family_name name_of_family(size_t family);
/* False after a complaint. From FAMILY_COUNT on, the numbers stand for those of routes.h. */
bool find_family(const char *name, size_t *family);
void list_families(FILE *out);

typedef struct family_source {
    size_t family;
    generator shape;
} family_source;

family_source start_family(size_t family, uint64_t n, uint64_t seed);
void next_point(family_source *source, double xy[2]);
/* Scales, moves or nudges any whole point as the family does its own. */
void place_in_family(double xy[2], const int64_t whole[2], size_t family, uint64_t nudges);

#endif
