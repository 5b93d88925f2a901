/* Lines that are optimal for a reason of their own, and need no slope proof (Lemma 7). */
#ifndef KCL_SEARCH_OPTIMIZE_SPECIAL_CASES_H
#define KCL_SEARCH_OPTIMIZE_SPECIAL_CASES_H

#include "search/optimize/solver.h"

/* Whether an admissible line, which is not given, holds the whole working set. It is then the best
 * line for that set, under every norm. If there is none, `seeds` are points that show it. A stop
 * voids the result. */
bool kcl_line_through_all(const kcl_setting *setting, const kcl_working_set *set,
                          kcl_chart_line *line, uint32_t seeds[3]);

/* The one admissible line that may hold all the points, as two of them show it. */
void kcl_line_to_hold_all(const kcl_setting *setting, kcl_chart_line *line);

/* For a free line. Half the width is a lower bound, and enough disks attain it. Unless the points
 * are collinear, `line` becomes the middle of their narrowest band. Returns whether that has
 * finished the search. */
bool kcl_try_half_width(kcl_solver *solver, kcl_chart_line *line);

/* The answer under L2 for one disk on a line that is not given. False on a stop. */
bool kcl_answer_smallest_circle(const kcl_setting *setting, kcl_answer *answer);

#endif
