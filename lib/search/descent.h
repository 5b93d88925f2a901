/* From the best line down to a local optimum.
 *
 * The relaxation's own least level is found by bisection, and its line tried. A chain that fails
 * there has a link that the best line honours, which joins the relaxation. So the relaxation's
 * level never exceeds the best one, and rises until its line works. */
#ifndef KCL_SEARCH_DESCENT_H
#define KCL_SEARCH_DESCENT_H

#include "search/relaxation.h"

enum {
    KCL_ROUGH_BITS = 36 /* up to these, doubles try the lines */
};

typedef struct kcl_descent {
    kcl_relaxation relaxation;
    /* Points that no admissible line passes through, so that the relaxation's level is never zero.
     */
    uint32_t seeds[3];
    mpq_t low, high; /* the relaxation does not fit at the first, and does at the second */
} kcl_descent;

void kcl_descent_init(kcl_descent *descent, kcl_search *search, const uint32_t seeds[3]);
void kcl_descent_clear(kcl_descent *descent);
/* For a new best line. */
void kcl_descent_restart(kcl_descent *descent);
/* For a best line whose level was too low: finds its level on the working set, and restarts. */
void kcl_descent_reassess(kcl_descent *descent);

/* Until the bracket is within a relative 2^-bits, and the relaxation's line seems to work to as
 * many. That line becomes the best one, if it is lower. */
void kcl_descend(kcl_descent *descent, mpfr_prec_t bits);

/* Takes a link from search->chain, or else reassesses. False if the link was in the relaxation
 * already.
 */
bool kcl_descent_learn(kcl_descent *descent);

/* A rational line within `distance` of this one near the points: itself, where it is rational and
 * `keep` is set. */
void kcl_round_line(const kcl_search *search, kcl_chart_line *line, const kcl_section *section,
                    mpq_srcptr distance, bool keep);

#endif
