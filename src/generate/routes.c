#include "routes.h"

#include <math.h>

/* Coordinates are rounded to 1/64, so that they print short and stay exact when moved far. */
enum {
    STEP_EXPONENT = -6
};

static const char *plain_name(size_t family) {
    return is_roadside(family) ? "roadside" : route_shapes[family % PLAIN_ROUTE_FAMILIES].name;
}

static variant variant_of(size_t family) {
    return (variant)(family / PLAIN_ROUTE_FAMILIES);
}

family_name name_of_route_family(size_t family) {
    return name_with_variant(plain_name(family), variant_of(family));
}

void list_route_families(FILE *out) {
    for (size_t i = 0; i < PLAIN_ROUTE_FAMILIES; i++) {
        (void)fprintf(out, "%-18s %s\n", plain_name(i),
                      is_roadside(i) ? "no route, but points along the winding one, sigma 80"
                                     : route_shapes[i].description);
    }
    for (size_t i = PLAIN_ROUTE_FAMILIES; i < ROUTE_FAMILY_COUNT; i++) {
        (void)fprintf(out, "%-18s %s, %s\n", name_of_route_family(i).text, plain_name(i),
                      variants[variant_of(i)].description);
    }
}

route_source start_route_family(size_t family, size_t n, uint64_t seed) {
    return (route_source){.family = family, .n = n, .seed = seed, .random = seed};
}

bool next_vertex(route_source *source, double xy[2]) {
    const size_t index = source->index++;
    const size_t shape = source->family % PLAIN_ROUTE_FAMILIES;
    const route_vertex vertex =
        shape == ROADSIDE ? (route_vertex){shape_roadside(index, source->n, &source->random), true}
                          : route_shapes[shape].vertex(index, source->n, source->seed);
    const int64_t whole[2] = {llround(ldexp(vertex.at.x, -STEP_EXPONENT)),
                              llround(ldexp(vertex.at.y, -STEP_EXPONENT))};
    apply_variant(xy, whole, STEP_EXPONENT, variant_of(source->family), ~source->seed + index);
    return vertex.starts_part;
}
