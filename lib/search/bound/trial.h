/* Trying one line: it is better than the incumbent, or an interval around it is forbidden. */
#ifndef KCL_SEARCH_BOUND_TRIAL_H
#define KCL_SEARCH_BOUND_TRIAL_H

#include "search/bound/forbidden.h"
#include "search/common/level.h"
#include "search/propose/proposer.h"

/* What to do about a line whose own least level is not above the plane's. */
typedef struct kcl_policy {
    double incumbent_radius; /* roughly */
    /* A line is better if its level is below this one, which is at least the plane's. NULL makes
     * the policy rough: doubles alone decide, and leave alone a line that they do not see clearly
     * below the incumbent. */
    kcl_real better_below;
} kcl_policy;

typedef enum kcl_finding {
    KCL_BLOCKED,
    KCL_BETTER,
    KCL_TOO_CLOSE, /* for the doubles of a rough policy, or for an inexact metric's precision */
    KCL_STALLED    /* the search's effort is spent, or a slope proof's budget */
} kcl_finding;

/* What trials share. {proposer, working_set} and otherwise zero is new. */
typedef struct kcl_trials {
    kcl_proposer *proposer;
    kcl_working_set *working_set; /* grows when a line is tried on all points */
    uint64_t points_scanned;      /* so far, outside the vicinity */
    /* Lines tried on the vicinity, and those that it let pass but the working set blocked. */
    uint64_t nearby_lines, rescued_lines;
    /* The last line that was dear to solve failed by a relative 2^-slack_bits; 0 for none. */
    mpfr_prec_t slack_bits;
} kcl_trials;

/* For a free line, opens the vicinity once the passes have cost as much as sorting the points. */
void kcl_consider_vicinity(const kcl_trials *trials);

/* Where a trial begins: the vicinity if that is open and small, and otherwise the working set. */
kcl_scope kcl_nearest_scope(const kcl_trials *trials, const kcl_dual_plane *plane);

/* What a trial writes. */
typedef struct kcl_evidence {
    kcl_chain *chain;         /* the last one tried */
    kcl_forbidden *forbidden; /* for KCL_BLOCKED */
    kcl_rated_line *better;   /* for KCL_BETTER; scratch otherwise */
} kcl_evidence;

/* Tries one of the parallels on the nearest scope, on ever wider ones while it seems better, and
 * then on all points. The working set takes its turn by its size. That voids the scope. */
kcl_finding kcl_try_line(kcl_trials *trials, kcl_parallels *parallels, const kcl_chart_line *line,
                         kcl_scope nearest, const kcl_policy *policy, const kcl_evidence *evidence);

#endif
