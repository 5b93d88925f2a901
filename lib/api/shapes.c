/* The public hull, width, diameter, smallest circle and piercing of intervals. */
#include <kcline/geometry.h>

#include "base/guard.h"
#include "cover/intervals.h"
#include "geometry/band.h"
#include "geometry/circle.h"
#include "number/rational.h"

/* One call, on a set that is not empty. A view's shift and scale keep every shape. */
typedef struct call {
    kcl_guard guard;
    kcl_context *context;
    kcl_view view;
    kcl_hull hull;
} call;

static bool enter(call *c, const kcl_points *points, bool with_hull) {
    c->context = kcl_guard_enter(&c->guard);
    c->hull = (kcl_hull){0};
    kcl_view_init(c->context, &c->view, points, false);
    if (with_hull && !kcl_failed(c->context)) {
        kcl_hull_init(c->context, &c->hull, &c->view);
    }
    return !kcl_failed(c->context);
}

static kcl_status leave(call *c) {
    kcl_hull_clear(&c->hull);
    kcl_view_clear(&c->view);
    return kcl_guard_leave(&c->guard);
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

kcl_status kcl_convex_hull(const kcl_points *points, size_t *corners, size_t capacity,
                           size_t *count) {
    if (!points || !count || (!corners && capacity > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    if (kcl_points_count(points) == 0) {
        *count = 0;
        return KCL_OK;
    }
    call c;
    if (enter(&c, points, true)) {
        copy_indices(corners, c.hull.vertices, capacity < c.hull.count ? capacity : c.hull.count);
        *count = c.hull.count;
    }
    return leave(&c);
}

kcl_status kcl_width(const kcl_points *points, mpq_ptr squared_width, size_t support[3]) {
    const kcl_status status = check(points, squared_width != NULL);
    if (status != KCL_OK) {
        return status;
    }
    call c;
    kcl_band band;
    kcl_band_init(&band);
    uint32_t found[3] = {0};
    if (enter(&c, points, true)) {
        kcl_band_narrowest(c.context, &band, &c.hull, &(kcl_problem){.view = &c.view}, found);
    }
    if (!kcl_failed(c.context)) {
        square_length(band.direction);
        mpq_mul(band.area, band.area, band.area);
        mpq_div(band.area, band.area, band.direction[0]);
        kcl_rational_scale10(squared_width, band.area, 2 * c.view.exponent);
        copy_indices(support, found, 3);
    }
    kcl_band_clear(&band);
    return leave(&c);
}

kcl_status kcl_diameter(const kcl_points *points, mpq_ptr squared_diameter, size_t pair[2]) {
    const kcl_status status = check(points, squared_diameter != NULL);
    if (status != KCL_OK) {
        return status;
    }
    call c;
    uint32_t found[2] = {0};
    if (enter(&c, points, true)) {
        kcl_hull_diameter(c.context, &c.hull, &c.view, found);
    }
    if (!kcl_failed(c.context)) {
        mpq_t way[2];
        mpq_inits(way[0], way[1], NULL);
        kcl_way_between(&c.view, found[0], found[1], way);
        square_length(way);
        kcl_rational_scale10(squared_diameter, way[0], 2 * c.view.exponent);
        copy_indices(pair, found, 2);
        mpq_clears(way[0], way[1], NULL);
    }
    return leave(&c);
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

kcl_status kcl_enclosing_circle(const kcl_points *points, mpq_ptr x, mpq_ptr y,
                                mpq_ptr squared_radius, size_t support[3]) {
    const kcl_status status = check(points, x && y && squared_radius);
    if (status != KCL_OK) {
        return status;
    }
    call c;
    mpq_t center[2], squared;
    mpq_inits(center[0], center[1], squared, NULL);
    uint32_t found[3];
    size_t count = 0;
    if (enter(&c, points, false)) {
        count = kcl_smallest_circle(c.context, &c.view, center[0], center[1], squared, found);
    }
    if (count > 0) {
        kcl_view_leave_point(&c.view, center[0], center[1]);
        mpq_set(x, center[0]);
        mpq_set(y, center[1]);
        kcl_rational_scale10(squared_radius, squared, 2 * c.view.exponent);
    }
    if (count > 0 && support) {
        list_support(support, found, count);
    }
    mpq_clears(center[0], center[1], squared, NULL);
    return leave(&c);
}

kcl_status kcl_pierce_intervals(const kcl_points *intervals, size_t *chosen, size_t capacity,
                                size_t *count) {
    if (!intervals || !count || (!chosen && capacity > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    const size_t found = kcl_pierce_given_intervals(context, intervals, chosen, capacity);
    if (!kcl_failed(context)) {
        *count = found;
    }
    return kcl_guard_leave(&guard);
}
