/* The least level of a scope on one line, beyond what doubles can tell (Lemma 2). */
#ifndef KCL_SEARCH_LINE_LEAST_LEVEL_H
#define KCL_SEARCH_LINE_LEAST_LEVEL_H

#include "search/line/fit.h"
#include "search/propose/proposer.h"

typedef struct kcl_line_report {
    kcl_link link;    /* forces the level */
    size_t piercings; /* that it took */
} kcl_line_report;

/* Sets `level`, looking first near the radius `hint`. `chain`, unless NULL, gets one that holds at
 * every lower level. A stop voids all results. */
kcl_line_report kcl_solve_line(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                               double hint, mpq_ptr level, kcl_chain *chain);

/* The same, and under an exact metric `closed` gets the piercing that fits at that level. */
kcl_line_report kcl_solve_and_pierce(kcl_proposer *proposer, const kcl_chart_line *line,
                                     kcl_scope scope, double hint, mpq_ptr level, kcl_chain *chain,
                                     kcl_piercing *closed);

/* The least level at which the line meets the disks of a link in a common point. */
void kcl_link_level(const kcl_setting *setting, const kcl_chart_line *line, kcl_link link,
                    mpfr_prec_t precision, mpq_ptr level);

#endif
