/* One question for the program under test. */
#ifndef KCLINE_CASE_H
#define KCLINE_CASE_H

#include "../cli/options.h"

enum {
    MOST_CASE_POINTS = 48
};

/* In the order of --constraint's values. */
typedef enum constraint {
    ON_LINE,
    ON_DIRECTION,
    ON_FREE_LINE,
    ON_ANY
} constraint;

/* What the user has fixed for every case. */
typedef struct pins {
    size_t k; /* 0 if it varies */
    constraint kind;
    const char *line, *direction, *metric; /* as typed, or NULL */
    uint64_t seed;
} pins;

typedef struct test_case {
    size_t family, k, n;
    constraint kind;
    double direction[2];
    size_t line_points; /* 2 if the given line is ours to choose, and then its points come first */
    double points[2 + MOST_CASE_POINTS][2];
} test_case;

/* Case `index` of `total`. They go from easy to hard. */
test_case make_case(const pins *fixed, size_t index, size_t total);
bool has_valid_line(const test_case *question);

/* The options that ask the question: -k K [--line=... | --direction=...] [--metric M]. */
typedef struct case_options {
    char *words[6]; /* owned; ends with NULL */
    size_t count;
} case_options;

case_options options_of_case(const test_case *question, const pins *fixed);
void case_options_clear(case_options *options);

void put_case_points(FILE *out, const test_case *question);

#endif
