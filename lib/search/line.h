/* The least level of the working set on one line, beyond what doubles can tell. */
#ifndef KCL_SEARCH_LINE_H
#define KCL_SEARCH_LINE_H

#include "search/state.h"

/* An inexact metric's level is right to a relative 2^-kcl_level_bits. */
static inline mpfr_prec_t kcl_level_bits(const kcl_search *search) {
    return search->precision - 2 * (mpfr_prec_t)KCL_GUARD_BITS;
}

/* Sets `level`, and returns the link that forces it. search->chain then holds at every lower level.
 * A stop voids all three. */
kcl_link kcl_solve_line(kcl_search *search, const kcl_chart_line *line, mpq_ptr level);

/* kcl_pierce_subset at a level. An inexact metric errs towards fitting unless the disks are open.
 */
bool kcl_line_fits(kcl_search *search, const kcl_chart_line *line, mpq_srcptr level, bool open);

/* The least level at which the line meets the disks of a link in a common point. */
void kcl_link_level(kcl_search *search, const kcl_chart_line *line, kcl_link link,
                    mpfr_prec_t precision, mpq_ptr level);

#endif
