/* The link that forces a line's least level, among many that doubles cannot rank. */
#ifndef KCL_SEARCH_LINE_ZOOM_H
#define KCL_SEARCH_LINE_ZOOM_H

#include "search/common/chain.h"
#include "search/common/level.h"
#include "search/common/scope.h"

/* Proposes it, for a least level within some tens of times a relative 2^-bits of this one. False if
 * it cannot, as when a chord may vanish that near. */
bool kcl_zoom_in(const kcl_setting *setting, const kcl_chart_line *line, kcl_scope scope,
                 mpq_srcptr level, mpfr_prec_t bits, kcl_link *link);

#endif
