/* The decision algorithms of sections 2.1, 3.1 and 4.1, at a rational level. */
#ifndef KCL_PAPER_DECISION_DECISION_H
#define KCL_PAPER_DECISION_DECISION_H

#include "paper/decision/disk_arrangement.h"

/* A problem and its sites: one set, mirrored if the direction falls, or for a free line the plain
 * and the mirrored set. A given line comes here under Lp only. */
typedef struct kcl_instance {
    kcl_context *context;
    const kcl_problem *problem;
    size_t set_count;
    kcl_layout sets[2];
} kcl_instance;

/* False if the context halts; clear it in either case. */
bool kcl_instance_init(kcl_context *context, kcl_instance *instance, const kcl_problem *problem);
void kcl_instance_clear(kcl_instance *instance);

/* The level of a radius. */
void kcl_instance_level(const kcl_instance *instance, mpq_ptr level, mpq_srcptr radius);
/* The radius of a level, rounded to 64 bits in the given way. */
void kcl_instance_radius(const kcl_instance *instance, mpq_ptr radius, mpq_srcptr level,
                         mpfr_rnd_t rounding);

typedef struct kcl_query {
    mpq_srcptr level;
    size_t limit;  /* lines that need more disks are ignored */
    size_t enough; /* a line that needs no more ends the search... */
    bool rational; /* ...unless this is set, and the line is not known to be rational */
    /* An irrational line is rounded so that a radius longer by this much makes up for it. NULL if
     * only a rational line will do. */
    mpq_srcptr slack;
    /* Under Lp this takes the slack's place, and is less than the level. A line that is found works
     * at level + blur, and no line that is passed over works at level - blur. */
    mpq_srcptr blur;
} kcl_query;

typedef struct kcl_decision {
    size_t disks; /* the fewest that were found; 0 if none suffice */
    bool has_line;
} kcl_decision;

/* `line` is written only if the decision has one. If the context halts, what was found still holds,
 * but finding nothing proves nothing. */
kcl_decision kcl_instance_decide(const kcl_instance *instance, const kcl_query *question,
                                 kcl_line *line);

#endif
