/* Seeded routes. All but the winding one lie in the square from 0 to 1000, as the uniform points
 * do. Some go through the C library's sines, so their last bits may differ between platforms. */
#ifndef KCL_GENERATOR_ROUTE_SHAPES_H
#define KCL_GENERATOR_ROUTE_SHAPES_H

#include <stdbool.h>

#include "generator/double_shapes.h"

typedef enum route_id {
    ROUTE_HAIRPINS,
    ROUTE_RING,
    ROUTE_SPIRAL,
    ROUTE_CROSSINGS,
    ROUTE_RETRACED,
    ROUTE_STREETS,
    ROUTE_FRAGMENTS,
    ROUTE_WINDING,
    ROUTE_COUNT
} route_id;

typedef struct route_vertex {
    point at;
    bool starts_part;
} route_vertex;

typedef struct route_shape {
    const char *name, *description;
    /* Vertex `index` of `count`; they may be asked for in any order. */
    route_vertex (*vertex)(size_t index, size_t count, uint64_t seed);
} route_shape;

extern const route_shape route_shapes[ROUTE_COUNT];

#endif
