/* An answer, and its forms. */
#ifndef KCLINE_REPORT_H
#define KCLINE_REPORT_H

#include "../cli/options.h"
#include "../ground/cover.h"
#include "../read/name_list.h"
#include "../read/route.h"
#include "../read/weights.h"
#include "../support/numbers.h"
#include "../support/outcome.h"

/* In the order of --format's choices. */
typedef enum output_format {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV,
    FORMAT_GEOJSON
} output_format;

typedef struct report {
    command_id command;
    const kcl_points *points; /* in the plane, as the places are */
    const name_list *names;   /* NULL if there are none */
    const kcl_result *result;
    size_t k;      /* 0 for count */
    bool in_range; /* it is one of several k */
    size_t digits;
    output_format format;
    mpq_srcptr radius; /* that was asked about or claimed; 0 for solve */
    const char *metric, *method;
    bool euclidean;
    constraint_kind constraint;
    const route *places;       /* the segment or route; or the sites, as vertices without parts */
    const route *given_places; /* as they were read */
    const ground *ground;      /* these two are NULL unless the problem is on the ground */
    const ground_cover *on_ground;
    const weights *weights; /* NULL if there are none */
    bool allows_outliers;
    size_t most_outliers;
    bool labels, stats;
    double read_seconds, solve_seconds;
} report;

void write_text(FILE *out, const report *answer);
void write_json(FILE *out, const report *answer);
void write_csv(FILE *out, const report *answer);
void write_svg(FILE *out, const report *answer);
/* As lines of text. */
void write_stats(FILE *out, const report *answer);
/* The rest of a line: the status, and the lower bound unless it is optimal. */
void write_status(FILE *out, const report *answer);
/* A line that lists the outliers or the points out of reach, if there are any. */
void write_uncovered(FILE *out, const report *answer);
/* The line that states the problem; for every k up to `last_k`, unless that is 0. */
void write_problem(FILE *out, const report *answer, size_t last_k);
/* As write_json, without the last line end. */
void write_json_object(FILE *out, const report *answer);

/* Whether the format has no room for remarks, which then go to standard error. */
static inline bool has_only_records(const report *answer) {
    return answer->format == FORMAT_CSV || answer->format == FORMAT_GEOJSON;
}

/* What follows a length, and a radius: a space and the unit, or nothing. */
const char *length_unit(const report *answer);
const char *radius_unit(const report *answer);
/* Whether the bounds that people are shown were measured on the ground. */
bool is_measured(const report *answer);

/* A cover has no disks where all points may be outliers. */
bool has_cover(const report *answer);
/* Whether the centers lie on a segment, a route or sites. */
bool has_places(const report *answer);
/* Whether it is the paper's problem: a whole line, and neither weights nor outliers. */
bool is_plain_problem(const report *answer);
/* Whether `count` found no cover, and reports the points out of reach. */
bool has_unreachable(const report *answer);
/* How many outliers, or points out of reach, are reported. */
size_t uncovered_count(const report *answer);
/* Whether the result holds a least radius: true for solve and verify. */
bool has_least_radius(const report *answer);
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

/* The disks as text and CSV print them: short decimals that still cover every point. On the ground,
 * the centers are in the points' own system. */
typedef struct printed_cover {
    mpq_t radius;
    mpq_t step; /* centers are rounded to multiples of this; 0 leaves them exact */
    const kcl_result *result;
    const ground_cover *on_ground;
} printed_cover;

/* With `fractions`, centers stay exact where rounding would add to the least radius as printed. */
void printed_cover_init(printed_cover *cover, const report *answer, bool fractions);
void printed_cover_clear(printed_cover *cover);
void printed_center(const printed_cover *cover, size_t index, mpq_ptr x, mpq_ptr y);

/* In the system that it was read in. */
void printed_point(const report *answer, size_t index, mpq_ptr x, mpq_ptr y);

/* Rounded down to the digits asked for. */
void put_lower_bound(FILE *out, const report *answer);

typedef struct place {
    size_t part, segment; /* a site's number is its part */
    const char *along;    /* NULL on the ground */
    double metres;        /* which is then this */
} place;

place place_of(const report *answer, size_t center);
/* To the digits asked for, where the result has spare ones. */
void put_along(FILE *out, const report *answer, const place *where);

#endif
