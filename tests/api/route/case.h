/* One problem with its centers on a given line, a segment, a route or sites. */
#ifndef KCL_TESTS_API_ROUTE_CASE_H
#define KCL_TESTS_API_ROUTE_CASE_H

#include "api/cases.h"

enum {
    MAX_VERTICES = 64,
    MOST_SMALL_POINTS = 8
};

typedef enum ground {
    ON_LINE, /* through the two vertices */
    ON_SEGMENT,
    ON_ROUTE,
    ON_SITES /* every vertex starts a part */
} ground;

typedef struct route_case {
    size_t n, k, outliers;
    mpq_t points[MAX_CASE_POINTS][2];
    mpq_t weights[MAX_CASE_POINTS]; /* all 1 unless `weighted` */
    bool weighted;

    ground on;
    size_t vertex_count;
    mpq_t vertices[MAX_VERTICES][2];
    bool starts_part[MAX_VERTICES];

    const char *metric; /* P is whole, and the metric L2 unless on a segment */
    kcl_method method;
    size_t digits;
    uint64_t seed;
} route_case;

void route_case_init(route_case *c);
void route_case_clear(route_case *c);
void route_case_copy(route_case *out, const route_case *c);
/* Prints, as TAP comments, the commands that repeat the case. */
void route_case_print(const route_case *c);

/* The caller frees these. */
kcl_points *route_case_points(const route_case *c);
kcl_options *route_case_options(const route_case *c);

/* The vertex at which the segment from this one ends: itself, at the end of a part. */
size_t segment_end(const route_case *c, size_t vertex);

/* Whether the metric is L2, L1 or Linf. */
bool has_exact_metric(const route_case *c);
/* A *cost* is a weighted distance to the power P under Lp, and otherwise squared: it is rational
 * at a rational place. */
void cost_of_radius(mpq_ptr cost, const route_case *c, mpq_srcptr radius);
void cost_of_point(mpq_ptr cost, const route_case *c, size_t point, mpq_srcptr x, mpq_srcptr y);

#endif
