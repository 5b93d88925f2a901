/* The line at which a search begins. */
#ifndef KCL_SEARCH_PROPOSE_FIRST_LINE_H
#define KCL_SEARCH_PROPOSE_FIRST_LINE_H

#include "search/common/setting.h"

/* The given line; or one through the middle of a sample, in the given direction or else along the
 * sample's principal axis. A large set without a clear one gets an axis, if it is narrower so. */
void kcl_first_line(const kcl_setting *setting, kcl_chart_line *line);

#endif
