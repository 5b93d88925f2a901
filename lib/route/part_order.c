/* Parts that share an end are joined into trails, and the trails follow a space-filling curve. */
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

static size_t first_vertex(const kcl_polylines *lines, kcl_leg leg) {
    return kcl_part_start(lines, (size_t)leg.part + leg.reversed) - leg.reversed;
}

static size_t last_vertex(const kcl_polylines *lines, kcl_leg leg) {
    return first_vertex(lines, (kcl_leg){leg.part, !leg.reversed});
}

static double jump(const kcl_polylines *lines, kcl_leg from, kcl_leg to) {
    const size_t a = last_vertex(lines, from);
    const size_t b = first_vertex(lines, to);
    const double *const *axes = lines->vertices.axes;
    return fabs(axes[0][a] - axes[0][b]) + fabs(axes[1][a] - axes[1][b]);
}

/* A way to enter a part. Sorted, those at one place are together. */
typedef struct entrance {
    double xy[2];
    kcl_leg leg;
    size_t passed; /* in the first at a place: how many of those are known to be taken */
} entrance;

typedef struct joining {
    const kcl_polylines *lines;
    entrance *entrances; /* NULL for sites */
    bool *taken;
    kcl_leg *legs;
    size_t leg_count;
} joining;

static entrance entrance_of(const kcl_polylines *lines, kcl_leg leg) {
    const size_t vertex = first_vertex(lines, leg);
    return (entrance){{lines->vertices.axes[0][vertex], lines->vertices.axes[1][vertex]}, leg, 0};
}

static int compare_places(const entrance *a, const entrance *b) {
    const size_t axis = a->xy[0] == b->xy[0];
    return (a->xy[axis] > b->xy[axis]) - (a->xy[axis] < b->xy[axis]);
}

static int by_place(const void *first, const void *second) {
    const entrance *a = first;
    const entrance *b = second;
    const uint64_t x = kcl_key(a->leg.part, a->leg.reversed);
    const uint64_t y = kcl_key(b->leg.part, b->leg.reversed);
    const int order = compare_places(a, b);
    return order != 0 ? order : kcl_compare_keys(&x, &y);
}

static void take(joining *j, kcl_leg leg) {
    j->taken[leg.part] = true;
    j->legs[j->leg_count++] = leg;
}

/* Takes a part that begins where the last one ends; false if there is none. */
static bool extend(joining *j) {
    const kcl_leg last = j->legs[j->leg_count - 1];
    const entrance end = entrance_of(j->lines, (kcl_leg){last.part, !last.reversed});
    const size_t count = 2 * j->lines->part_count;
    size_t first = 0;
    for (size_t past = count; first < past;) {
        const size_t middle = first + (past - first) / 2;
        if (compare_places(&j->entrances[middle], &end) < 0) {
            first = middle + 1;
        } else {
            past = middle;
        }
    }
    for (size_t *passed = &j->entrances[first].passed;
         first + *passed < count && compare_places(&j->entrances[first + *passed], &end) == 0;
         ++*passed) {
        const kcl_leg leg = j->entrances[first + *passed].leg;
        if (!j->taken[leg.part]) {
            take(j, leg);
            return true;
        }
    }
    return false;
}

static void follow_trail(joining *j, uint32_t part) {
    const size_t start = j->leg_count;
    take(j, (kcl_leg){part, true});
    while (j->entrances && extend(j)) {
    }
    for (size_t a = start, b = j->leg_count; a < b--; a++) {
        const kcl_leg first = j->legs[a];
        j->legs[a] = (kcl_leg){j->legs[b].part, !j->legs[b].reversed};
        j->legs[b] = (kcl_leg){first.part, !first.reversed};
    }
    while (j->entrances && extend(j)) {
    }
}

static void join(joining *j, uint64_t *keys) {
    const kcl_polylines *lines = j->lines;
    for (uint32_t part = 0; part < lines->part_count; part++) {
        const size_t vertex = kcl_part_start(lines, part);
        keys[part] = kcl_key(curve_position(grid_index(&lines->vertices, vertex, 0),
                                            grid_index(&lines->vertices, vertex, 1)),
                             part);
        for (size_t end = 0; j->entrances && end < 2; end++) {
            j->entrances[2 * (size_t)part + end] = entrance_of(lines, (kcl_leg){part, end == 1});
        }
    }
    kcl_sort_keys(keys, lines->part_count);
    if (j->entrances) {
        qsort(j->entrances, 2 * lines->part_count, sizeof *j->entrances, by_place);
    }
    for (size_t i = 0; i < lines->part_count; i++) {
        if (!j->taken[(uint32_t)keys[i]]) {
            follow_trail(j, (uint32_t)keys[i]);
        }
    }
}

static void keep_given_order_if_shorter(const kcl_polylines *lines, kcl_leg *legs) {
    double saved = 0;
    for (uint32_t i = 1; i < lines->part_count; i++) {
        saved += jump(lines, (kcl_leg){i - 1, false}, (kcl_leg){i, false}) -
                 jump(lines, legs[i - 1], legs[i]);
    }
    for (uint32_t i = 0; !(saved > 0) && i < lines->part_count; i++) {
        legs[i] = (kcl_leg){i, false};
    }
}

kcl_leg *kcl_order_parts(kcl_context *context, const kcl_polylines *lines) {
    const size_t count = lines->part_count;
    uint64_t *keys = kcl_allocate(context, count, sizeof *keys);
    joining j = {lines, lines->starts ? kcl_allocate(context, count, 2 * sizeof(entrance)) : NULL,
                 .taken = kcl_allocate(context, count, sizeof *j.taken)};
    j.legs = kcl_failed(context) ? NULL : kcl_allocate(context, count, sizeof *j.legs);
    if (keys && j.taken && j.legs) {
        join(&j, keys);
        keep_given_order_if_shorter(lines, j.legs);
    }
    kcl_release(keys);
    kcl_release(j.entrances);
    kcl_release(j.taken);
    return j.legs;
}
