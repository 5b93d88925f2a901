/* What exact numbers and sorted items weigh: the units of the estimate of memory. */
#ifndef KCL_PAPER_STRUCTURES_WEIGHTS_H
#define KCL_PAPER_STRUCTURES_WEIGHTS_H

#include "problem/problem.h"
#include "sort/order.h"

enum {
    /* What an allocator adds to a block, at most, for its header and by rounding. */
    KCL_BLOCK_BYTES = 32,
    /* For each item of a sort: the radix sort's copy and its two words. No selection takes more. */
    KCL_SORT_BYTES = sizeof(kcl_keyed) + 2 * sizeof(uint64_t),
    /* The nodes of an arena that belong to no site: a line, and the deepest predicate on it. */
    KCL_LOOSE_NODES = 512,
    /* Two round crossings take 34 nodes, and the direction of a spoke 2 more. */
    KCL_CONTACT_NODES = 36,
    /* Measured: a node's rational and interval, on average over an arena, in lengths. */
    KCL_NODE_LENGTHS = 16,
    KCL_MOST_KEPT_BYTES = 1 << 28
};

/* Bytes. Their sum bounds the peak of one call, with what GMP and MPFR allocate for it. */
typedef struct kcl_footprint {
    double arrays;
    double copies;     /* by which that peak is higher if realloc holds both blocks at once */
    double candidates; /* by which it is higher if their list fills its room */
    double numbers;    /* exact ones: their count is derived, but their length only measured */
} kcl_footprint;

static inline double kcl_footprint_total(kcl_footprint parts) {
    return parts.arrays + parts.copies + parts.candidates + parts.numbers;
}

/* The *length*: the bytes of a coordinate, of a number of the line unless that is NULL, and of a
 * share of the level. */
double kcl_number_length(const kcl_view *view, const kcl_line *line, double level_bits);
/* Of a node of an arena that has been evaluated. */
double kcl_node_bytes(double length);

/* How many contacts, or pairs of crossings, may keep their exact numbers at this level within
 * KCL_MOST_KEPT_BYTES. */
size_t kcl_kept_contacts(const kcl_view *view, mpq_srcptr level);

#endif
