/* An answer that has been checked, in the form in which the caller reads it. */
#ifndef KCL_QUESTION_RESULT_H
#define KCL_QUESTION_RESULT_H

#include "cover/whole.h"
#include "number/text.h"
#include "problem/answer.h"
#include "question/places.h"
#include "question/question.h"

struct kcl_result {
    kcl_answer answer;    /* in the view until kcl_result_finish, then in the input's coordinates */
    kcl_line shown;       /* the same line, as the caller gave it */
    kcl_whole_line whole; /* answer.line once more, for reading its centers */
    uint64_t line_bits;   /* of that */
    double radius;
    kcl_text radius_text;
    size_t label_count; /* 0 until the cover is proven */
    uint32_t *labels;   /* UINT32_MAX for an outlier */
    kcl_place *places;  /* with a span or a scene, after kcl_result_finish */
    size_t uncovered_count;
    uint32_t *uncovered;
    uint64_t counters[KCL_COUNTER_COUNT];
    kcl_verdict verdict;
    kcl_text reason; /* empty unless there is a verdict */
};

/* NULL on failure. */
kcl_result *kcl_result_new(kcl_context *context);

/* Whether the line obeys the problem's constraint, a span aside. */
bool kcl_is_admissible(const kcl_problem *problem, const kcl_line *line);

/* Proves that the answer is a cover of this radius by at most k centers in admissible places, and
 * labels the points. */
bool kcl_result_check_cover(kcl_context *context, kcl_result *result, const kcl_problem *problem,
                            mpq_srcptr radius);

/* Lists the points that no admissible disk of this radius covers; none if the line may move. */
void kcl_result_list_unreachable(kcl_context *context, kcl_result *result,
                                 const kcl_problem *problem, mpq_srcptr radius);

/* Maps the answer back to the input's coordinates, and derives what the accessors return. Fails if
 * the answer claims a cover that is not checked. */
void kcl_result_finish(kcl_context *context, kcl_result *result, const kcl_question *question);

/* Makes a finished result of kcl_solve one of a stopped run, with the same cover and bounds. */
void kcl_result_mark_stopped(kcl_context *context, kcl_result *result, size_t digits);

#endif
