/* Trying a line in plain doubles: all that the rest of the solver asks of this folder. Nothing here
 * is proven, so a bad proposal costs a round and never an answer. */
#ifndef KCL_SEARCH_PROPOSE_PROPOSER_H
#define KCL_SEARCH_PROPOSE_PROPOSER_H

#include "search/common/chain.h"
#include "search/common/scope.h"
#include "search/propose/shortlist.h"
#include "search/propose/sketch.h"
#include "search/propose/vicinity.h"

/* A radius within this share of another is not told from it by a proposal. It is 2^15 times the
 * setting's share of noise, so that it holds for radii well below the points' extent. */
#define KCL_PROPOSAL_MARGIN 0x1p-30

/* Storage, and what earlier lines have taught about later ones. It is not moved. */
typedef struct kcl_proposer {
    const kcl_setting *setting;
    kcl_bisection bisection;
    kcl_prefilter prefilter;
    kcl_shortlist shortlist;
    kcl_vicinity vicinity;
    kcl_sketch sketch;
    double last_slack;    /* by how much the last line failed: where to look for the next */
    uint64_t lines_tried; /* the search's measure of its work, for its budget */
    uint64_t most_effort; /* at which trials and descents stall; 0 for none */
} kcl_proposer;

void kcl_proposer_init(kcl_proposer *proposer, const kcl_setting *setting);
void kcl_proposer_clear(kcl_proposer *proposer);

/* The scope's lowest and highest point, as seen from the line. */
void kcl_propose_extremes(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                          uint32_t extremes[2]);

/* Whether the radius seems to suffice for the scope. If not, `chain` seems to hold up to nearly the
 * line's own least radius. */
bool kcl_seems_to_fit(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                      double radius, kcl_chain *chain);

/* The link that seems to force the line's least radius, which is looked for near `hint`. False if
 * the farthest point seems to, or if doubles cannot tell. `highest` is set in either case. */
bool kcl_propose_link(kcl_proposer *proposer, const kcl_chart_line *line, kcl_scope scope,
                      double hint, kcl_link *link, uint32_t *highest);

typedef struct kcl_proposal {
    double radius;   /* infinite after a stop */
    double farthest; /* the greatest distance of a point from the line */
} kcl_proposal;

/* The line's least radius for all points. If that is clearly above `radius` it is only bracketed,
 * and the result is a bound below it. The points that force it join `working_set`, and `chain`,
 * unless NULL, is as above. */
kcl_proposal kcl_propose_on_all(kcl_proposer *proposer, const kcl_chart_line *line, double radius,
                                kcl_working_set *working_set, kcl_chain *chain);

/* For a stopped run; no stop interrupts these. The first gives the proposer a sketch on this line,
 * in one pass. The second needs a sketch, and finds k + 1 sampled points that seem far apart along
 * its chart's x, or none. */
void kcl_propose_sketch(kcl_proposer *proposer, const kcl_chart_line *line);
void kcl_propose_spread(kcl_proposer *proposer, kcl_chain *chain);

/* The search's work so far, in units of one link of a chain. */
static inline uint64_t kcl_effort(const kcl_proposer *proposer) {
    enum {
        INEXACT_COST = 32 /* of work that takes MPFR's powers */
    };
    const kcl_setting *setting = proposer->setting;
    const uint64_t work = setting->context->exact_work;
    return proposer->lines_tried * setting->problem->k +
           (setting->metric.module->exact ? work / 2 : work * INEXACT_COST);
}

static inline bool kcl_effort_is_spent(const kcl_proposer *proposer) {
    return proposer->most_effort > 0 && kcl_effort(proposer) >= proposer->most_effort;
}

#endif
