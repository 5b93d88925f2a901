/* Trying one line in doubles: on the working set, then on all points, which feeds the working set.
 */
#ifndef KCL_SEARCH_PROBE_H
#define KCL_SEARCH_PROBE_H

#include "search/state.h"

/* Loads the working set into the scout, on this line. */
void kcl_load_subset(kcl_search *search, const kcl_chart_line *line);

/* Whether the radius seems to suffice for the working set. If not, search->chain seems to hold up
 * to nearly the line's own least radius. */
bool kcl_probe_subset(kcl_search *search, const kcl_chart_line *line, double radius);

/* The line's least radius for all points, roughly. If that is clearly above `radius` it is only
 * bracketed, and the result is a bound below it. The points that force it join the working set, and
 * search->chain as above. */
double kcl_probe_all(kcl_search *search, const kcl_chart_line *line, double radius);

/* Keeps the ends of the scout's fitting scan as the sketch, if this radius is its best. */
void kcl_keep_sketch(kcl_search *search, const kcl_chart_line *line, double radius);
void kcl_aim_scout(kcl_search *search, const kcl_chart_line *line);

#endif
