/* One question for the program under test. */
#ifndef KCLINE_CASE_H
#define KCLINE_CASE_H

#include "../cli/options.h"
#include "../read/route.h"

enum {
    MOST_CASE_POINTS = 48,
    MOST_CASE_VERTICES = 12
};

/* In the order of --constraint's values. */
typedef enum constraint {
    ON_LINE,
    ON_DIRECTION,
    ON_FREE_LINE,
    ON_SEGMENT,
    ON_ROUTE,
    ON_ANY /* the first three in turn: a program for lines need not know the others */
} constraint;

/* What the user has fixed for every case. */
typedef struct pins {
    size_t k; /* 0 if it varies */
    constraint kind;
    const char *geometry; /* the value of the kind's option as typed, or NULL if it varies */
    route lines;          /* owned; what a pinned route's file holds */
    const char *metric;   /* as typed, or NULL */
    uint64_t seed;
} pins;

typedef struct test_case {
    size_t family, k, n;
    constraint kind;
    const char *title; /* of the constraint as it was drawn */
    double direction[2];
    /* Of a line, segment or route that is ours to choose. They come first among the points. */
    size_t vertices;
    bool starts_part[MOST_CASE_VERTICES];
    double points[MOST_CASE_VERTICES + MOST_CASE_POINTS][2];
} test_case;

/* Case `index` of `total`. They go from easy to hard. */
test_case make_case(const pins *fixed, size_t index, size_t total);
bool has_valid_line(const test_case *question);
/* The vertices from `first` to the end of its part. */
size_t part_size(const test_case *question, size_t first);

/* The options that ask the question: -k K, the constraint unless it is a free line, and the metric
 * if it is pinned. */
typedef struct case_options {
    char *words[7]; /* owned; ends with NULL */
    size_t count;
} case_options;

/* `route_path` is used only on a route. */
case_options options_of_case(const test_case *question, const pins *fixed, const char *route_path);
void case_options_clear(case_options *options);

/* The library's view of the case, for the caller to free. */
kcl_points *library_points(const test_case *question);
kcl_options *library_options(const test_case *question, const pins *fixed);

/* What the case's files hold, for the caller to free. The second is WKT, or NULL unless the case is
 * on a route. */
char *points_text(const test_case *question);
char *route_text(const test_case *question, const pins *fixed);

#endif
