/* From the incumbent down to a local optimum (Lemma 6).
 *
 * The relaxation's own least level is found by bisection, and its line tried. A chain that fails
 * there has a link that the incumbent honours, which joins the relaxation. So the relaxation's
 * level never exceeds the incumbent's, and rises until its line works. */
#ifndef KCL_SEARCH_OPTIMIZE_DESCENT_H
#define KCL_SEARCH_OPTIMIZE_DESCENT_H

#include "search/common/level.h"
#include "search/optimize/relaxation.h"
#include "search/propose/proposer.h"

enum {
    KCL_ROUGH_BITS = 36 /* up to these, doubles try the lines */
};

typedef struct kcl_descent {
    kcl_proposer *proposer;
    kcl_working_set *working_set; /* grows when a line is tried on all points */
    kcl_relaxation relaxation;
    /* No admissible line passes through all of these, so the relaxation's level is never zero. */
    uint32_t seeds[3];
    mpq_t low, high; /* the relaxation does not fit at the first, and does at the second */
} kcl_descent;

/* Restart it before it descends. */
void kcl_descent_init(kcl_descent *descent, kcl_proposer *proposer, kcl_working_set *working_set,
                      const uint32_t seeds[3]);
void kcl_descent_clear(kcl_descent *descent);
/* For a new incumbent. */
void kcl_descent_restart(kcl_descent *descent, const kcl_rated_line *incumbent);
/* For an incumbent whose level was too low: gives it its level on the working set, and restarts. */
void kcl_descent_reassess(kcl_descent *descent, kcl_rated_line *incumbent);

/* Until the bracket is within a relative 2^-bits, and the relaxation's line seems to work to as
 * many. That line becomes the incumbent, if it is lower. It ends early if the effort is spent. */
void kcl_descend(kcl_descent *descent, kcl_rated_line *incumbent, mpfr_prec_t bits);

/* Takes from the chain a link that the incumbent honours, or else reassesses that. False if the
 * link was in the relaxation already. */
bool kcl_descent_learn(kcl_descent *descent, kcl_rated_line *incumbent, const kcl_chain *chain);

#endif
