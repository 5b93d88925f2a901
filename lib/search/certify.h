/* Turning a line that works for the working set into a cover of all the points. */
#ifndef KCL_SEARCH_CERTIFY_H
#define KCL_SEARCH_CERTIFY_H

#include "problem/answer.h"
#include "search/state.h"

/* Each of these follows a piercing of the working set that fits. If its centers cover all points
 * they return true, and the cover becomes search->answer unless that is better. Otherwise points
 * that they miss join the working set. `links` are the support. */

/* At the section's own level, which is `level`: the answer is exact, should no lower level work. */
bool kcl_certify_exactly(kcl_search *search, const kcl_section *section, kcl_algebraic *level,
                         const kcl_link *links, size_t link_count);

/* Solves this line on the working set, and certifies that: exactly for an exact metric, and
 * otherwise at a radius slightly higher. `level` gets the line's level on the working set. */
bool kcl_certify_line(kcl_search *search, const kcl_chart_line *line, mpq_ptr level);

/* Gives a trial answer the admissible line that `line` is. */
void kcl_set_answer_line(const kcl_search *search, kcl_answer *answer, const kcl_chart_line *line);
/* Takes the trial's place if search->answer is no better, leaving the loser in `trial`. */
void kcl_offer_answer(kcl_search *search, kcl_answer *trial);

/* The rounds on the working set since the last on all points. {0} before the first. */
typedef struct kcl_rounds {
    uint64_t count, points;
} kcl_rounds;

/* Where points tie, each miss can shift all later centers, and rounds would go on until nearly all
 * points had joined. So once they have cost about as much as one on all points, that comes next. It
 * finds a line's own least level, which bounds no other line's. */
kcl_scope kcl_next_round(const kcl_search *search, kcl_rounds *rounds);

#endif
