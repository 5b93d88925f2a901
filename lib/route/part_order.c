#include "route/part_order.h"

#include "base/keys.h"
#include "metric/metric.h"

enum {
    GRID_BITS = 16
};

static uint32_t grid_index(const kcl_points *vertices, size_t vertex, size_t axis) {
    const double side =
        fmax(vertices->high[0] - vertices->low[0], vertices->high[1] - vertices->low[1]);
    const double share = (vertices->axes[axis][vertex] - vertices->low[axis]) / side;
    return (uint32_t)(kcl_lesser(kcl_greater(share, 0), 1) * ((1 << GRID_BITS) - 1));
}

/* How far along Hilbert's curve a cell lies. */
static uint32_t curve_position(uint32_t x, uint32_t y) {
    uint32_t position = 0;
    for (unsigned bit = GRID_BITS; bit-- > 0;) {
        const uint32_t right = x >> bit & 1;
        const uint32_t up = y >> bit & 1;
        position = position << 2 | ((3 * right) ^ up);
        if (!up) {
            const uint32_t old_x = right ? ~x : x;
            x = right ? ~y : y;
            y = old_x;
        }
    }
    return position;
}

static double jump(const kcl_polylines *lines, size_t from, size_t to) {
    const size_t a = kcl_part_start(lines, from + 1) - 1;
    const size_t b = kcl_part_start(lines, to);
    double *const *axes = lines->vertices.axes;
    return fabs(axes[0][a] - axes[0][b]) + fabs(axes[1][a] - axes[1][b]);
}

uint32_t *kcl_order_parts(kcl_context *context, const kcl_polylines *lines) {
    uint64_t *keys = kcl_allocate(context, lines->part_count, sizeof *keys);
    uint32_t *order = keys ? kcl_allocate(context, lines->part_count, sizeof *order) : NULL;
    if (order) {
        for (size_t part = 0; part < lines->part_count; part++) {
            const size_t vertex = kcl_part_start(lines, part);
            keys[part] = kcl_key(curve_position(grid_index(&lines->vertices, vertex, 0),
                                                grid_index(&lines->vertices, vertex, 1)),
                                 (uint32_t)part);
        }
        kcl_sort_keys(keys, lines->part_count);
        double saved = 0;
        for (size_t i = 1; i < lines->part_count; i++) {
            saved += jump(lines, i - 1, i) - jump(lines, (uint32_t)keys[i - 1], (uint32_t)keys[i]);
        }
        for (size_t i = 0; i < lines->part_count; i++) {
            order[i] = (uint32_t)(saved > 0 ? keys[i] : i);
        }
    }
    kcl_release(keys);
    return order;
}
