/* The upper bound: from a line that works for a scope to a checked cover of all the points. */
#ifndef KCL_SEARCH_LINE_FULL_COVER_H
#define KCL_SEARCH_LINE_FULL_COVER_H

#include "problem/answer.h"
#include "search/line/least_level.h"

/* Where an attempt at a cover leaves its results. If its centers cover all points, the cover
 * becomes `best` unless that is better. Otherwise points that they miss join the working set. */
typedef struct kcl_coverer {
    kcl_proposer *proposer;
    kcl_working_set *working_set;
    kcl_answer *best;
} kcl_coverer;

/* The next two return whether all points are covered. */

/* For a piercing of the section that fits, at the section's own level, which is `level`. The answer
 * is exact, should no lower level work. `links` are its support. */
bool kcl_cover_at_level(const kcl_coverer *coverer, const kcl_section *section,
                        kcl_piercing *piercing, kcl_algebraic *level, const kcl_link *links,
                        size_t link_count);

/* Solves the line as kcl_solve_line does, and covers at that level: exactly for an exact metric,
 * and otherwise at a radius slightly higher. */
bool kcl_cover_line(const kcl_coverer *coverer, const kcl_chart_line *line, kcl_scope scope,
                    double hint, mpq_ptr level);

/* For an inexact metric: a decimal above the level by far more than its error, and by far less than
 * the last digit asked for. */
void kcl_radius_just_above(const kcl_setting *setting, mpq_ptr radius, mpq_srcptr level);

/* Gives a trial answer the admissible line that `line` is. */
void kcl_set_answer_line(const kcl_setting *setting, kcl_answer *answer,
                         const kcl_chart_line *line);
/* The trial takes the place of `best` if that is no better, leaving the loser in `trial`. */
void kcl_offer_answer(kcl_context *context, kcl_answer *best, kcl_answer *trial);

#endif
