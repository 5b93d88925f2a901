/* The caller's choices. */
#ifndef KCL_QUESTION_OPTIONS_H
#define KCL_QUESTION_OPTIONS_H

#include "problem/polylines.h"
#include "problem/problem.h"

typedef enum kcl_domain {
    KCL_WHOLE_LINE,
    KCL_SEGMENT,
    KCL_ROUTE,
    KCL_SITES
} kcl_domain;

struct kcl_options {
    kcl_constraint constraint; /* a given line for a segment; a free one for a route or sites */
    kcl_line line;             /* as given, in the input's coordinates */
    kcl_domain domain;
    kcl_polylines route; /* the segment, route or sites */
    kcl_points weights;  /* as their x; none if all are 1 */
    size_t outliers;
    kcl_norm norm;
    bool turned; /* L1 */
    mpq_t p, epsilon;
    kcl_method method;
    size_t digits, threads;
    uint64_t seed;
    double time_limit;
    kcl_progress progress;
    void *progress_data;
};

/* To the defaults. */
void kcl_options_init(kcl_options *options);
void kcl_options_clear(kcl_options *options);

/* Gives a call its threads, callback and deadline. */
void kcl_options_configure(const kcl_options *options, kcl_context *context);

/* To a whole line of this kind. */
void kcl_options_constrain(kcl_options *options, kcl_constraint constraint);

static inline bool kcl_has_route(const kcl_options *options) {
    return options->domain == KCL_ROUTE || options->domain == KCL_SITES;
}

/* Whether only the solver for routes can answer. */
static inline bool kcl_needs_scene(const kcl_options *options) {
    return kcl_has_route(options) || options->weights.count > 0 || options->outliers > 0;
}

#endif
