/* A crossing that is near enough to the median, found without chance in O(m log m) for m curves.
 *
 * A *splitter* of some crossings is one that at least 1/32 of them do not exceed, and as many do
 * not fall short of. Crossings that equal it count on both sides. */
#ifndef KCL_PAPER_STRUCTURES_SPLITTER_H
#define KCL_PAPER_STRUCTURES_SPLITTER_H

#include "sort/order.h"

/* Curves across a slab. The crossings that count are inversions of `ranks`, and the two curves of
 * one meet nowhere else in the slab. */
typedef struct kcl_pseudolines {
    const uint32_t *ranks; /* at the slab's end, of the curves in their order at its start */
    size_t count;
    /* By rank. Only a rising curve that overtakes one that is not counts; if NULL, all pairs do. */
    const bool *rising;
    const kcl_order *order; /* of crossings */
    /* The crossing of two ranks, as the order knows it. It gets the order's data. */
    kcl_keyed (*crossing)(void *data, uint32_t greater, uint32_t less);
} kcl_pseudolines;

/* Works in `items`, which has room for one item a curve, and 24 more bytes a curve. Leaves the
 * splitter in items[0]; false if there is no crossing, or the context halts. */
bool kcl_find_splitter(const kcl_pseudolines *lines, kcl_keyed *items);

#endif
