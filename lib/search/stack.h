/* The proof that no line of one slope has a cover: a stack of walls that hides every intercept.
 *
 * A chain that fails on one line fails on all lines that pass each of its links on the same side.
 * Those intercepts, from the highest ceiling below the line to the lowest floor above it, are the
 * chain's wall. The same walls serve for every slope at which their links pass their tests and each
 * still reaches the next, and those slopes form an interval. */
#ifndef KCL_SEARCH_STACK_H
#define KCL_SEARCH_STACK_H

#include "search/scene.h"

/* What a sweep does about a line whose own least level is not above the scene's. */
typedef struct kcl_policy {
    /* Doubles alone decide, and leave alone a line that they do not see below this radius. */
    bool rough;
    double rough_better;
    /* Otherwise a line is better if its level is below this one, which is at least the scene's. */
    kcl_real better;
} kcl_policy;

typedef enum kcl_finding {
    KCL_BLOCKED,
    KCL_BETTER,    /* search->best is a better line */
    KCL_TOO_CLOSE, /* for the doubles of a rough policy, or for an inexact metric's precision */
    KCL_STALLED    /* a sweep only: see stall.h */
} kcl_finding;

/* The indices of a wall's two ends: the ceilings below it, and the floors above. */
enum {
    KCL_BELOW,
    KCL_ABOVE
};

typedef struct kcl_wall {
    size_t first[2], count[2];
    kcl_contact edges[2]; /* at the stack's slope, unless the count is zero: the wall has no end */
    size_t first_lens, lens_count;
    double seed; /* the intercept at which it was found; NaN if it was not */
} kcl_wall;

typedef struct kcl_walls {
    size_t count, capacity;
    kcl_wall *items;
} kcl_walls;

/* {search, scene} and otherwise zero may be built or cleared. */
typedef struct kcl_stack {
    kcl_search *search;
    kcl_scene *scene;
    kcl_slope slope;
    kcl_contacts contacts[2], lenses;
    kcl_walls built;         /* upward, each reaching the next */
    kcl_walls pending;       /* downward, and all above those */
    uint64_t points_scanned; /* by all stacks so far, outside the vicinity */
    /* The last line that was dear to solve failed by a relative 2^-slack_bits; 0 for none. */
    mpfr_prec_t slack_bits;
} kcl_stack;

void kcl_stack_clear(kcl_stack *stack);

/* For a scene of open disks. `line` has the chart and the slope; its intercept is scratch. With
 * `roomy`, walls overlap generously, so as to serve many slopes. A stop voids the finding. */
kcl_finding kcl_stack_build(kcl_stack *stack, kcl_chart_line *line, const kcl_policy *policy,
                            bool roomy);

/* Moves `limit` back towards the slope of a finished stack until that serves all slopes between,
 * and returns whether it moved. */
bool kcl_stack_extend(kcl_stack *stack, int heading, kcl_slope *limit);

#endif
