/* The setters for segments, routes, sites, weights and outliers. One that fails changes nothing. */
#include <string.h>

#include "api/ends.h"
#include "base/guard.h"
#include "question/options.h"

/* Takes `route` over, or clears it. */
static void adopt_route(const kcl_context *context, kcl_options *options, kcl_domain domain,
                        kcl_polylines *route) {
    if (kcl_failed(context)) {
        kcl_polylines_clear(route);
    } else {
        kcl_options_constrain(options, domain == KCL_SEGMENT ? KCL_GIVEN_LINE : KCL_FREE_LINE);
        options->domain = domain;
        options->route = *route;
    }
}

static void set_segment(kcl_context *context, void *data) {
    const kcl_given_ends *ends = data;
    kcl_polylines route;
    kcl_polylines_init(&route);
    kcl_polylines_set_segment(context, &route, ends->x1, ends->y1, ends->x2, ends->y2);
    adopt_route(context, ends->options, KCL_SEGMENT, &route);
    if (!kcl_failed(context)) {
        kcl_line *line = &ends->options->line;
        kcl_line_through(line, ends->x1, ends->y1, ends->x2, ends->y2);
        if (mpq_equal(ends->x1, ends->x2) && mpq_equal(ends->y1, ends->y2)) {
            mpq_set_ui(line->direction[0], 1, 1);
        }
    }
}

kcl_status kcl_options_set_segment_mpq(kcl_options *options, mpq_srcptr x1, mpq_srcptr y1,
                                       mpq_srcptr x2, mpq_srcptr y2) {
    if (!options || !x1 || !y1 || !x2 || !y2) {
        return KCL_ERROR_ARGUMENT;
    }
    return kcl_set_ends(set_segment, (kcl_given_ends){options, x1, y1, x2, y2});
}

static kcl_status set_polylines(kcl_options *options, const kcl_points *vertices,
                                const size_t *sizes, size_t parts) {
    kcl_guard guard;
    kcl_polylines route;
    kcl_polylines_init(&route);
    kcl_polylines_set(kcl_guard_enter(&guard), &route, vertices, sizes, parts);
    adopt_route(&guard.context, options, sizes ? KCL_ROUTE : KCL_SITES, &route);
    return kcl_guard_leave(&guard);
}

kcl_status kcl_options_set_route(kcl_options *options, const kcl_points *vertices,
                                 const size_t *sizes, size_t parts) {
    if (!options || !vertices || (!sizes && parts > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    size_t left = vertices->count;
    for (size_t part = 0; part < parts; part++) {
        if (sizes[part] == 0 || sizes[part] > left) {
            return KCL_ERROR_ROUTE;
        }
        left -= sizes[part];
    }
    return parts == 0 || left > 0 ? KCL_ERROR_ROUTE
                                  : set_polylines(options, vertices, sizes, parts);
}

kcl_status kcl_options_set_sites(kcl_options *options, const kcl_points *sites) {
    if (!options || !sites) {
        return KCL_ERROR_ARGUMENT;
    }
    return sites->count == 0 ? KCL_ERROR_ROUTE : set_polylines(options, sites, NULL, sites->count);
}

/* A double has the sign of its number, unless that has underflowed. */
static bool has_negative_weight(const kcl_points *weights) {
    bool negative = weights->low[0] < 0;
    for (size_t i = 0; i < weights->long_count; i++) {
        negative = negative || mpq_sgn(weights->longs[i].factor) < 0;
    }
    return negative;
}

/* Takes `weights` over, or clears them. */
static kcl_status adopt_weights(kcl_guard *guard, kcl_options *options, kcl_points *weights) {
    if (has_negative_weight(weights)) {
        kcl_fail(&guard->context, KCL_ERROR_NEGATIVE);
    }
    if (kcl_failed(&guard->context)) {
        kcl_points_clear(weights);
    } else {
        kcl_points_clear(&options->weights);
        options->weights = *weights;
    }
    return kcl_guard_leave(guard);
}

kcl_status kcl_options_set_weights(kcl_options *options, const double *weights, size_t count) {
    if (!options || (!weights && count > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_points stored;
    kcl_points_init(&stored);
    kcl_points_append_doubles(kcl_guard_enter(&guard), &stored, weights, weights, count, 1);
    return adopt_weights(&guard, options, &stored);
}

kcl_status kcl_options_set_weights_text(kcl_options *options, const char *const *weights,
                                        size_t count) {
    if (!options || (!weights && count > 0)) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_guard guard;
    kcl_context *context = kcl_guard_enter(&guard);
    kcl_points stored;
    kcl_points_init(&stored);
    for (size_t i = 0; i < count && !kcl_failed(context); i++) {
        if (weights[i]) {
            kcl_points_append_text(context, &stored, (const char *const[]){weights[i], "0"},
                                   (const size_t[]){strlen(weights[i]), 1});
        } else {
            kcl_fail(context, KCL_ERROR_ARGUMENT);
        }
    }
    return adopt_weights(&guard, options, &stored);
}

kcl_status kcl_options_set_outliers(kcl_options *options, size_t outliers) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    options->outliers = outliers;
    return KCL_OK;
}
