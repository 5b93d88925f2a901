/* The public hull, width, diameter, smallest circle and piercing of intervals. */
#include <kcline/geometry.h>

#include "base/detour.h"
#include "base/guard.h"
#include "cover/intervals.h"
#include "geometry/band.h"
#include "geometry/circle.h"
#include "number/rational.h"
#include "problem/points.h"

enum {
    /* The longest number against the longest coordinate; 25 times was the most seen. */
    GROWTH = 32
};

/* One call: the points, and those outputs that it has. */
typedef struct call {
    const kcl_points *points;
    mpq_ptr squared, x, y;
    size_t *indices, capacity, *count;
} call;

static kcl_status run(kcl_work *work, call c) {
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    kcl_run_with(context, kcl_need_for(GROWTH * kcl_points_bits(c.points)), work, &c);
    return kcl_guard_leave(&guard);
}

/* Of a set that is not empty. A view's shift and scale keep every shape. */
typedef struct figure {
    kcl_view view;
    kcl_hull hull;
} figure;

static bool figure_init(kcl_context *context, figure *f, const kcl_points *points, bool with_hull) {
    f->hull = (kcl_hull){0};
    kcl_view_init(context, &f->view, points, false);
    if (with_hull && !kcl_failed(context)) {
        kcl_hull_init(context, &f->hull, &f->view);
    }
    return !kcl_failed(context);
}

static void figure_clear(figure *f) {
    kcl_hull_clear(&f->hull);
    kcl_view_clear(&f->view);
}

static kcl_status check(const kcl_points *points, bool has_outputs) {
    if (!points || !has_outputs) {
        return KCL_ERROR_ARGUMENT;
    }
    return kcl_points_count(points) > 0 ? KCL_OK : KCL_ERROR_NO_POINTS;
}

static void copy_indices(size_t *out, const uint32_t *indices, size_t count) {
    for (size_t i = 0; out && i < count; i++) {
        out[i] = indices[i];
    }
}

/* Squares the vector in place, and leaves its squared length in the first component. */
static void square_length(mpq_t vector[2]) {
    mpq_mul(vector[0], vector[0], vector[0]);
    mpq_mul(vector[1], vector[1], vector[1]);
    mpq_add(vector[0], vector[0], vector[1]);
}

static void find_hull(kcl_context *context, void *data) {
    const call *c = data;
    figure f;
    if (figure_init(context, &f, c->points, true)) {
        copy_indices(c->indices, f.hull.vertices,
                     c->capacity < f.hull.count ? c->capacity : f.hull.count);
        *c->count = f.hull.count;
    }
    figure_clear(&f);
}

kcl_status kcl_convex_hull(const kcl_points *points, size_t *corners, size_t capacity,
                           size_t *count) {
    if (!points || !count || (!corners && capacity > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    if (kcl_points_count(points) == 0) {
        *count = 0;
        return KCL_OK;
    }
    return run(find_hull, (call){points, .indices = corners, .capacity = capacity, .count = count});
}

static void find_width(kcl_context *context, void *data) {
    const call *c = data;
    figure f;
    kcl_band band;
    kcl_band_init(&band);
    uint32_t found[3] = {0};
    if (figure_init(context, &f, c->points, true)) {
        kcl_band_narrowest(context, &band, &f.hull, &(kcl_problem){.view = &f.view}, found);
    }
    if (!kcl_failed(context)) {
        square_length(band.direction);
        mpq_mul(band.area, band.area, band.area);
        mpq_div(band.area, band.area, band.direction[0]);
        kcl_rational_scale10(c->squared, band.area, 2 * f.view.exponent);
        copy_indices(c->indices, found, 3);
    }
    kcl_band_clear(&band);
    figure_clear(&f);
}

kcl_status kcl_width(const kcl_points *points, mpq_ptr squared_width, size_t support[3]) {
    const kcl_status status = check(points, squared_width != NULL);
    return status == KCL_OK ? run(find_width, (call){points, squared_width, .indices = support})
                            : status;
}

static void find_diameter(kcl_context *context, void *data) {
    const call *c = data;
    figure f;
    uint32_t found[2] = {0};
    if (figure_init(context, &f, c->points, true)) {
        kcl_hull_diameter(context, &f.hull, &f.view, found);
    }
    if (!kcl_failed(context)) {
        mpq_t way[2];
        mpq_inits(way[0], way[1], NULL);
        kcl_way_between(&f.view, found[0], found[1], way);
        square_length(way);
        kcl_rational_scale10(c->squared, way[0], 2 * f.view.exponent);
        copy_indices(c->indices, found, 2);
        mpq_clears(way[0], way[1], NULL);
    }
    figure_clear(&f);
}

kcl_status kcl_diameter(const kcl_points *points, mpq_ptr squared_diameter, size_t pair[2]) {
    const kcl_status status = check(points, squared_diameter != NULL);
    return status == KCL_OK ? run(find_diameter, (call){points, squared_diameter, .indices = pair})
                            : status;
}

/* Each index goes to the place that the number of smaller ones gives. */
static void list_support(size_t support[3], const uint32_t *found, size_t count) {
    for (size_t i = 0; i < 3; i++) {
        support[i] = SIZE_MAX;
    }
    for (size_t i = 0; i < count; i++) {
        size_t place = 0;
        for (size_t j = 0; j < count; j++) {
            place += found[j] < found[i];
        }
        support[place] = found[i];
    }
}

static void find_circle(kcl_context *context, void *data) {
    const call *c = data;
    figure f;
    mpq_t center[2], squared;
    mpq_inits(center[0], center[1], squared, NULL);
    uint32_t found[3];
    size_t count = 0;
    if (figure_init(context, &f, c->points, false)) {
        count = kcl_smallest_circle(context, &f.view, center[0], center[1], squared, found);
    }
    if (count > 0) {
        kcl_view_leave_point(&f.view, center[0], center[1]);
        mpq_set(c->x, center[0]);
        mpq_set(c->y, center[1]);
        kcl_rational_scale10(c->squared, squared, 2 * f.view.exponent);
    }
    if (count > 0 && c->indices) {
        list_support(c->indices, found, count);
    }
    mpq_clears(center[0], center[1], squared, NULL);
    figure_clear(&f);
}

kcl_status kcl_enclosing_circle(const kcl_points *points, mpq_ptr x, mpq_ptr y,
                                mpq_ptr squared_radius, size_t support[3]) {
    const kcl_status status = check(points, x && y && squared_radius);
    return status == KCL_OK
               ? run(find_circle, (call){points, squared_radius, x, y, .indices = support})
               : status;
}

static void find_piercing(kcl_context *context, void *data) {
    const call *c = data;
    const size_t found = kcl_pierce_given_intervals(context, c->points, c->indices, c->capacity);
    if (!kcl_failed(context)) {
        *c->count = found;
    }
}

kcl_status kcl_pierce_intervals(const kcl_points *intervals, size_t *chosen, size_t capacity,
                                size_t *count) {
    if (!intervals || !count || (!chosen && capacity > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    return run(find_piercing,
               (call){intervals, .indices = chosen, .capacity = capacity, .count = count});
}
