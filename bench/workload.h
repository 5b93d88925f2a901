/* One question for the library, and its timing. */
#ifndef KCL_BENCH_WORKLOAD_H
#define KCL_BENCH_WORKLOAD_H

#include "families.h"
#include "measure.h"

typedef enum line_kind {
    GIVEN_LINE, /* the x-axis */
    GIVEN_DIRECTION,
    FREE_LINE,
    LINE_KINDS
} line_kind;

extern const char *const kind_titles[LINE_KINDS];

/* How the points reach the library. */
typedef enum intake {
    BEFOREHAND, /* outside the time */
    COPIED,     /* within it, from an array of pairs */
    BORROWED    /* within it, from two columns */
} intake;

enum {
    USUAL_VERTICES = 10000
};

/* Whatever is left zero takes the library's default. */
typedef struct workload {
    const char *family;
    size_t n, k;
    line_kind kind;
    intake intake;
    size_t vertices; /* of the winding route, which then takes the place of the line */
    const char *metric;
    kcl_method method;
    double epsilon;
    double limit; /* seconds */
    size_t threads;
    bool turn;    /* off the axes, whatever the family */
    bool once;    /* one run, and not the median of several */
    bool certify; /* that is timed too, and the measurement's value is the certificate's bytes */
} workload;

bool workload_is_turned(const workload *work);
kcl_points *workload_points(const workload *work);
kcl_options *workload_options(const workload *work);

/* The points as doubles, laid out for the workload's intake. The caller frees them. */
double *workload_doubles(const workload *work);
/* A set of those doubles, by that intake. */
kcl_points *workload_intake(const workload *work, const double *doubles);

/* Adds the time and sets the value, as for `certify`. */
measurement time_certificate(measurement solved, const kcl_result *result, const kcl_points *points,
                             size_t k, const kcl_options *options);
/* A run stops at its limit, which is a minute unless given. */
measurement time_library(workload work);
/* On the same points, lying along the x-axis. */
measurement time_baseline(workload work);

#endif
