/* The piercing number of n intervals whose ends change places, after Chan and Mahmood.
 *
 * The first end of interval i is numbered i, and its last n + i. Greedy piercing walks along the
 * ends, and jumps across each minimal interval (one that holds no other) whose first end it meets.
 * Those steps and jumps form a tree on the places, and the piercing number is the number of jumps
 * on the path from the first place. A swap of neighbours changes which of two intervals holds the
 * other and nothing else, so it moves at most four edges. */
#ifndef KCL_PAPER_STRUCTURES_PIERCER_H
#define KCL_PAPER_STRUCTURES_PIERCER_H

#include "base/context.h"
#include "paper/structures/link_cut.h"

typedef struct kcl_piercer {
    uint32_t count;
    uint32_t *end_at, *place_of;
    uint32_t *held;       /* by interval: how many lie inside it */
    kcl_tree_node *nodes; /* place p is node p + 1 */
    uint32_t number;      /* 0 when it must be found again */

    /* For kcl_piercer_pass: by end, where it is bound and whom it touches; places to look at. */
    uint32_t *target, *partner, *pending, *is_pending;
} kcl_piercer;

/* Two ends that coincide for an instant, and then have changed places, unless they only touch. Ends
 * that touch are the last of an interval and the first of a later one. */
typedef struct kcl_meeting {
    uint32_t ends[2];
    bool touching;
} kcl_meeting;

/* For count >= 1. Clear it even after a failure. */
void kcl_piercer_init(kcl_context *context, kcl_piercer *piercing, size_t count);
void kcl_piercer_clear(kcl_piercer *piercing);

/* Starts from the order that the caller has written to end_at. O(n log n). */
void kcl_piercer_start(kcl_piercer *piercing);

/* Swaps the ends at `place` and after it, which belong to different intervals. This and the next
 * take O(log n) amortized. */
void kcl_piercer_swap(kcl_piercer *piercing, uint32_t place);
size_t kcl_piercer_number(kcl_piercer *piercing);

/* Passes through all the meetings of one instant, at O(log n) each. Returns the piercing number of
 * the closed intervals at that instant. */
size_t kcl_piercer_pass(kcl_piercer *piercing, const kcl_meeting *meetings, size_t count);

#endif
