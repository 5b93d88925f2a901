/* Lines that are worth trying before any search. */
#ifndef KCL_SEARCH_START_H
#define KCL_SEARCH_START_H

#include "problem/answer.h"
#include "search/state.h"

/* The given line; or one through the middle of a sample, along its direction or its principal axis.
 */
void kcl_first_line(const kcl_search *search, kcl_chart_line *line);

/* Whether an admissible line, which is not given, holds the whole working set. It is then the best
 * line for that set, under every norm. If there is none, `seeds` are points that show it. A stop
 * voids the result. */
bool kcl_line_through_subset(kcl_search *search, kcl_chart_line *line, uint32_t seeds[3]);

/* The line that halves the narrowest strip around the points, and the points that span the strip:
 * no line has a lower level than this one has for those. False if the points are collinear, or on a
 * stop. */
bool kcl_narrowest_strip(kcl_search *search, kcl_chart_line *line, uint32_t support[3]);

/* The answer under L2 for one disk on a line that is not given. */
void kcl_answer_smallest_circle(kcl_search *search);

#endif
