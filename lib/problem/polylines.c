#include "problem/polylines.h"

void kcl_polylines_init(kcl_polylines *lines) {
    *lines = (kcl_polylines){0};
    kcl_points_init(&lines->vertices);
}

void kcl_polylines_clear(kcl_polylines *lines) {
    kcl_points_clear(&lines->vertices);
    kcl_release(lines->starts);
}

static void set_parts(kcl_context *context, kcl_polylines *lines, const size_t *sizes,
                      size_t parts) {
    lines->part_count = parts;
    lines->starts = sizes ? kcl_allocate(context, parts + 1, sizeof *lines->starts) : NULL;
    for (size_t part = 0; lines->starts && part < parts; part++) {
        lines->starts[part + 1] = lines->starts[part] + sizes[part];
    }
}

void kcl_polylines_set(kcl_context *context, kcl_polylines *lines, const kcl_points *vertices,
                       const size_t *sizes, size_t parts) {
    kcl_points_copy(context, &lines->vertices, vertices);
    set_parts(context, lines, sizes, parts);
}

void kcl_polylines_set_segment(kcl_context *context, kcl_polylines *lines, mpq_srcptr x1,
                               mpq_srcptr y1, mpq_srcptr x2, mpq_srcptr y2) {
    kcl_points_append_mpq(context, &lines->vertices, x1, y1);
    kcl_points_append_mpq(context, &lines->vertices, x2, y2);
    set_parts(context, lines, (const size_t[]){2}, 1);
}
