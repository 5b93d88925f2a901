/* The exact decision on one line, for a scope. */
#ifndef KCL_SEARCH_LINE_FIT_H
#define KCL_SEARCH_LINE_FIT_H

#include "cover/pierce.h"
#include "search/common/chain.h"
#include "search/common/level.h"
#include "search/common/scope.h"

/* Whether k centers suffice. `piercing` gets the clusters, and on a no `chain` gets the reason.
 * Either may be NULL. A stop voids all three. */
bool kcl_section_fits(const kcl_setting *setting, const kcl_section *section, kcl_scope scope,
                      bool open, kcl_piercing *piercing, kcl_chain *chain);

/* The same at a rational level. An inexact metric errs towards fitting unless the disks are open.
 */
bool kcl_line_fits(const kcl_setting *setting, const kcl_chart_line *line, mpq_srcptr level,
                   kcl_scope scope, bool open, kcl_piercing *piercing, kcl_chain *chain);

#endif
