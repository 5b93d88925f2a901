/* The real cases, which are not distributed: each line of $BENCH_CASES/vectors/NAME.jsonl is a flat
 * JSON object, whose files are relative to $BENCH_CASES. */
#ifndef KCL_BENCH_CASE_FILE_H
#define KCL_BENCH_CASE_FILE_H

#include <stdbool.h>
#include <stdio.h>

enum {
    FIELD_SIZE = 1024,
    MOST_CASE_WORDS = 10
};

typedef struct real_case {
    char id[FIELD_SIZE], family[FIELD_SIZE];
    char route[FIELD_SIZE]; /* the path of its WKT, or empty */
    bool at_vertices;       /* the route's vertices are sites */
    double radius;          /* the known one, or NaN */
    /* The point file, and the options but for the route. */
    char words[MOST_CASE_WORDS][FIELD_SIZE];
    size_t word_count;
} real_case;

/* NULL if BENCH_CASES is not set; exits if the file cannot be read. */
FILE *open_cases(const char *name);
/* False at the end of the file. */
bool read_case(real_case *next, FILE *file);

#endif
