/* The route families of `generate`, and the points along the winding route, each in every variant.
 * `conform` draws from none of them. */
#ifndef KCLINE_GENERATE_ROUTES_H
#define KCLINE_GENERATE_ROUTES_H

#include "generator/route_shapes.h"
#include "variants.h"

#include <stdio.h>

enum {
    ROADSIDE = ROUTE_COUNT,
    PLAIN_ROUTE_FAMILIES = ROADSIDE + 1,
    ROUTE_FAMILY_COUNT = PLAIN_ROUTE_FAMILIES * VARIANT_COUNT
};

static inline bool is_roadside(size_t family) {
    return family % PLAIN_ROUTE_FAMILIES == ROADSIDE;
}

family_name name_of_route_family(size_t family);
void list_route_families(FILE *out);

typedef struct route_source {
    size_t family, n, index;
    uint64_t seed, random;
} route_source;

route_source start_route_family(size_t family, size_t n, uint64_t seed);
/* Returns whether the vertex starts a part, as every roadside point does. */
bool next_vertex(route_source *source, double xy[2]);

#endif
