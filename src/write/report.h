/* An answer, and its forms. */
#ifndef KCLINE_REPORT_H
#define KCLINE_REPORT_H

#include "../cli/options.h"
#include "numbers.h"

typedef struct report {
    command_id command;
    const kcl_points *points;
    const kcl_result *result;
    size_t k; /* 0 for count */
    size_t digits;
    mpq_srcptr radius; /* that was asked about or claimed; 0 for solve */
    const char *metric, *constraint, *method;
    bool labels, stats;
    double read_seconds, solve_seconds;
} report;

void write_text(FILE *out, const report *answer);
void write_json(FILE *out, const report *answer);
void write_csv(FILE *out, const report *answer);
void write_svg(FILE *out, const report *answer);
/* As lines of text. */
void write_stats(FILE *out, const report *answer);

bool has_cover(const report *answer);
/* Whether the result holds a least radius: true for solve and verify. */
bool has_least_radius(const report *answer);
const char *status_name(const kcl_result *result);
/* For a result of kcl_verify. */
const char *verdict_name(const kcl_result *result, const char **reason);
/* The number of points of each center, for the caller to free. */
size_t *cluster_sizes(const report *answer);

typedef struct named_counter {
    const char *name;
    kcl_counter counter;
} named_counter;

enum {
    SIGN_COUNTERS = 3,
    ALL_COUNTERS = 10
};
/* The counters of signs come first. */
extern const named_counter counters[ALL_COUNTERS];

/* The disks as text and CSV print them: short decimals that still cover every point. */
typedef struct printed_cover {
    mpq_t radius;
    mpq_t step; /* centers are rounded to multiples of this; 0 leaves them exact */
    const kcl_result *result;
} printed_cover;

/* With `fractions`, centers stay exact where rounding would add to the least radius as printed. */
void printed_cover_init(printed_cover *cover, const report *answer, bool fractions);
void printed_cover_clear(printed_cover *cover);
void printed_center(const printed_cover *cover, size_t index, mpq_ptr x, mpq_ptr y);

#endif
