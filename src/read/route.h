/* Reads a route, as WKT lines or a table of vertices, and sites. */
#ifndef KCLINE_ROUTE_H
#define KCLINE_ROUTE_H

#include "reader.h"

#include <stdlib.h>

/* As kcl_options_set_route takes it. */
typedef struct route {
    kcl_points *vertices;
    size_t *sizes;
    size_t parts, capacity;
    system_hint system;
} route;

/* Of the settings, only columns, threads, skip_missing and prefer_degrees apply. False after a
 * complaint; the caller clears `found` in any case. */
bool read_route(input_file *file, const read_settings *asked, route *found);
/* Likewise. Sites are vertices without parts. */
bool read_sites(input_file *file, const read_settings *asked, route *found);

static inline void route_clear(route *found) {
    kcl_points_free(found->vertices);
    free(found->sizes);
}

static inline void route_add_part(route *found, size_t size) {
    if (found->parts == found->capacity) {
        found->capacity = 2 * found->capacity + 16;
        found->sizes = reallocate(found->sizes, found->capacity, sizeof *found->sizes);
    }
    found->sizes[found->parts++] = size;
}

#endif
