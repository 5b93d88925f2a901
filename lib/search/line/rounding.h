/* From a line that may be irrational to a short rational one. */
#ifndef KCL_SEARCH_LINE_ROUNDING_H
#define KCL_SEARCH_LINE_ROUNDING_H

#include "cover/section.h"
#include "search/common/setting.h"

/* A rational line within `distance` of this one near the points: itself, where it is rational and
 * `keep` is set. */
void kcl_round_line(const kcl_setting *setting, kcl_chart_line *line, const kcl_section *section,
                    mpq_srcptr distance, bool keep);

#endif
