/* Andrew's monotone chains, on the points that the sieve leaves. */
#include "geometry/hull.h"

#include "geometry/hull_sieve.h"
#include "problem/comparer.h"

/* Whether `point` is beyond `best` on this side (-1 down, +1 up), or equal to it and earlier. */
static bool is_beyond(const kcl_comparer *comparer, uint32_t point, uint32_t best, int side) {
    const int sign = kcl_comparer_axis(comparer, point, best, 1);
    return sign == side || (sign == 0 && point < best);
}

/* Writes the lowest and then the highest point of each x, and returns their number. */
static size_t keep_column_ends(const kcl_comparer *comparer, const kcl_keyed *items,
                               const bool *tied, size_t count, uint32_t *points) {
    size_t size = 0;
    for (size_t i = 0; i < count;) {
        uint32_t lowest = items[i].a;
        uint32_t highest = lowest;
        for (i++; i < count && tied[i]; i++) {
            lowest = is_beyond(comparer, items[i].a, lowest, -1) ? items[i].a : lowest;
            highest = is_beyond(comparer, items[i].a, highest, 1) ? items[i].a : highest;
        }
        points[size++] = lowest;
        if (highest != lowest) {
            points[size++] = highest;
        }
    }
    return size;
}

/* Into lexicographic order, without repeats. Returns how many are left; 0 if the context halts. */
static size_t sort_points(const kcl_comparer *comparer, uint32_t *points, size_t count) {
    const kcl_real x_axis[2] = {kcl_real_d(comparer->arena, 1), kcl_real_d(comparer->arena, 0)};
    kcl_lineup lineup;
    size_t size = 0;
    if (kcl_comparer_rank(comparer, &lineup, x_axis, points, count)) {
        size = keep_column_ends(comparer, lineup.items, lineup.tied, count, points);
    }
    kcl_lineup_clear(&lineup);
    return size;
}

/* Makes way for `point` at the end of the chain, which keeps its first `fixed` vertices. */
static void retreat(const kcl_comparer *comparer, kcl_hull *hull, size_t fixed, uint32_t point) {
    for (; hull->count > fixed; hull->count--) {
        const uint32_t *last = hull->vertices + hull->count - 1;
        if (kcl_comparer_turn(comparer, last[-1], last[0], last[0], point) > 0) {
            return;
        }
    }
}

static void advance(const kcl_comparer *comparer, kcl_hull *hull, size_t fixed, uint32_t point) {
    retreat(comparer, hull, fixed, point);
    hull->vertices[hull->count++] = point;
}

/* Each point joins the chain on its own side of the line from the first to the last. Those above
 * wait at the start of `points`. */
static void link_chains(const kcl_comparer *comparer, kcl_hull *hull, uint32_t *points,
                        size_t count) {
    const uint32_t first = points[0];
    const uint32_t last = points[count - 1];
    hull->vertices[hull->count++] = first;
    if (count == 1) {
        return;
    }
    size_t above = 0;
    for (size_t i = 1; i + 1 < count && !kcl_halted_at(comparer->context, i); i++) {
        const int side = kcl_comparer_turn(comparer, first, last, last, points[i]);
        if (side < 0) {
            advance(comparer, hull, 1, points[i]);
        } else if (side > 0) {
            points[above++] = points[i];
        }
    }
    advance(comparer, hull, 1, last);
    const size_t lower = hull->count;
    while (above > 0 && !kcl_halted_at(comparer->context, above)) {
        advance(comparer, hull, lower, points[--above]);
    }
    retreat(comparer, hull, lower, first);
}

void kcl_hull_init(kcl_context *context, kcl_hull *hull, const kcl_view *view) {
    *hull = (kcl_hull){0};
    size_t count = 0;
    uint32_t *points = kcl_hull_sieve(context, view, &count);
    kcl_comparer comparer;
    if (kcl_comparer_init(context, &comparer, view) && points) {
        count = sort_points(&comparer, points, count);
        hull->vertices = kcl_allocate(context, count, sizeof *hull->vertices);
        if (hull->vertices && count > 0) {
            link_chains(&comparer, hull, points, count);
        }
    }
    kcl_comparer_clear(&comparer);
    kcl_release(points);
    if (kcl_halted(context)) {
        hull->count = 0;
    }
}

void kcl_hull_clear(kcl_hull *hull) {
    kcl_release(hull->vertices);
    *hull = (kcl_hull){0};
}
