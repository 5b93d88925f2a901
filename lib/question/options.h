/* The caller's choices. */
#ifndef KCL_QUESTION_OPTIONS_H
#define KCL_QUESTION_OPTIONS_H

#include "problem/problem.h"

struct kcl_options {
    kcl_constraint constraint;
    kcl_line line; /* as given, in the input's coordinates */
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

#endif
