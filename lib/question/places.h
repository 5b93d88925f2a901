/* Where the centers lie on a segment, a route or sites, in the caller's terms. */
#ifndef KCL_QUESTION_PLACES_H
#define KCL_QUESTION_PLACES_H

#include "number/text.h"
#include "problem/answer.h"
#include "question/question.h"

typedef struct kcl_place {
    mpq_t xy[2]; /* in the input's coordinates */
    size_t part, segment;
    kcl_text along; /* empty on a whole line */
} kcl_place;

/* One for each center of an answer that is still in the view, for a problem with a span or a scene.
 * NULL on failure. */
kcl_place *kcl_find_places(kcl_context *context, const kcl_question *question,
                           const kcl_answer *answer);
void kcl_free_places(kcl_place *places, size_t count);

#endif
