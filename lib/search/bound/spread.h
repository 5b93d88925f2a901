/* A quick lower bound on the radius, for a run that is stopped. */
#ifndef KCL_SEARCH_BOUND_SPREAD_H
#define KCL_SEARCH_BOUND_SPREAD_H

#include "search/common/chain.h"
#include "search/common/setting.h"

/* Of any k + 1 points two share a disk, and no disk is wider than twice its radius. So half the
 * least step of the chart's x along any k + 1 points is a bound, whatever their chords. Zero for
 * fewer. */
double kcl_bound_by_spread(const kcl_setting *setting, kcl_chart chart, const kcl_chain *spread);

#endif
