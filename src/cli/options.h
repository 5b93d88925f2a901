/* The command line, checked and converted. */
#ifndef KCLINE_OPTIONS_H
#define KCLINE_OPTIONS_H

#include "../read/read.h"

typedef enum command_id {
    COMMAND_SOLVE,
    COMMAND_DECIDE,
    COMMAND_COUNT,
    COMMAND_VERIFY,
    COMMAND_POINTS,
    COMMAND_GENERATE,
    COMMAND_CONFORM,
    COMMAND_PREDICATE,
    COMMAND_TOTAL
} command_id;

typedef enum option_id {
    OPTION_K,
    OPTION_RADIUS,
    OPTION_CENTERS,
    OPTION_TOLERANCE,
    OPTION_N,
    OPTION_LINE,
    OPTION_DIRECTION,
    OPTION_SEGMENT,
    OPTION_ROUTE,
    OPTION_SITES,
    OPTION_WEIGHT,
    OPTION_OUTLIERS,
    OPTION_CONSTRAINT,
    OPTION_METRIC,
    OPTION_METHOD,
    OPTION_EPSILON,
    OPTION_DIGITS,
    OPTION_FORMAT,
    OPTION_LABELS,
    OPTION_SVG,
    OPTION_CERTIFICATE,
    OPTION_STATS,
    OPTION_COLUMNS,
    OPTION_ROUTE_COLUMNS,
    OPTION_ID,
    OPTION_SKIP_MISSING,
    OPTION_CRS,
    OPTION_PLANE,
    OPTION_LAYER,
    OPTION_WHERE,
    OPTION_ROUTE_LAYER,
    OPTION_ROUTE_WHERE,
    OPTION_SEPARATOR,
    OPTION_DECIMAL,
    OPTION_SKIP,
    OPTION_COMMENT,
    OPTION_RAGGED,
    OPTION_CASES,
    OPTION_JOBS,
    OPTION_SHRINK,
    OPTION_SAVE,
    OPTION_SEED,
    OPTION_THREADS,
    OPTION_TIME_LIMIT,
    OPTION_LIST,
    OPTION_HELP,
    OPTION_TOTAL
} option_id;

typedef struct option_spec {
    const char *name;  /* with its dashes */
    const char *value; /* what the help calls its value; NULL for a switch */
    unsigned commands; /* bit c is set if command c takes it */
    const char *help;
} option_spec;

typedef struct command_spec {
    const char *name, *arguments, *summary, *details, *example;
} command_spec;

extern const option_spec option_specs[OPTION_TOTAL];
extern const command_spec command_specs[COMMAND_TOTAL];

static inline bool command_takes(command_id command, option_id option) {
    return (option_specs[option].commands >> command & 1U) != 0;
}

void print_overview(FILE *out);
void print_help(FILE *out, command_id command);

/* The words of one command, sorted but not yet converted. They borrow from argv. */
typedef struct arguments {
    command_id command;
    const char *given[OPTION_TOTAL]; /* NULL if absent, "" for a switch */
    char **operands;                 /* ends with NULL */
    size_t operand_count;
} arguments;

/* `argv` starts after the command's name, and is reordered. False after a complaint. */
bool split_arguments(command_id command, int argc, char **argv, arguments *words);

/* Each of these leaves its output as it is when the option is absent, and returns false after a
 * complaint. */
bool option_required(const arguments *words, option_id option);
bool option_integer(const arguments *words, option_id option, uint64_t least, uint64_t most,
                    uint64_t *value);
bool option_size(const arguments *words, option_id option, size_t least, size_t most,
                 size_t *value);
/* `A:B`, or one number, which leaves *last as it is. Both are at least 1. */
bool option_range(const arguments *words, option_id option, size_t *first, size_t *last);
bool option_nonnegative(const arguments *words, option_id option, mpq_ptr value);
/* A length that ends in m, km, mi or ft becomes metres, and sets *has_unit. */
bool option_length(const arguments *words, option_id option, mpq_ptr value, bool *has_unit);
bool option_seconds(const arguments *words, option_id option, double *seconds);
/* The position of the value among those that the option's help lists. */
bool option_choice(const arguments *words, option_id option, size_t *choice);

/* In lower case, for the caller to free. */
char *metric_name(const arguments *words);
/* However its P is written. */
bool metric_is_euclidean(const arguments *words);

/* Where the centers may lie. */
typedef enum constraint_kind {
    CONSTRAINT_FREE,
    CONSTRAINT_LINE,
    CONSTRAINT_DIRECTION,
    CONSTRAINT_SEGMENT,
    CONSTRAINT_ROUTE,
    CONSTRAINT_SITES,
    CONSTRAINT_TOTAL
} constraint_kind;

const char *constraint_name(constraint_kind kind);
/* False after a complaint, if there are two. */
bool option_constraint(const arguments *words, constraint_kind *kind);
/* Complains of options and files of a command that reads points that do not go together. The
 * options' values have been checked. */
bool check_combination(const arguments *words);

/* Adds the two points of --line or --segment, which is given. */
bool option_points(const arguments *words, option_id option, kcl_points *points);
/* Sets the line, direction or segment, and the metric. */
bool apply_geometry(const arguments *words, kcl_options *options);
/* Sets the method, epsilon, digits, seed, threads and time limit. */
bool apply_solver_options(const arguments *words, kcl_options *options);
bool apply_read_options(const arguments *words, read_settings *settings);

enum {
    DEFAULT_DIGITS = 15
};

#endif
