/* Counting and sampling the inversions of a sequence, in O(n log n) and without listing them.
 *
 * List curves that cross at most once in their order at one side of a slab, each by its rank at the
 * other side: the inversions are then the crossings inside the slab. Equal values form none. */
#ifndef KCL_PAPER_STRUCTURES_INVERSIONS_H
#define KCL_PAPER_STRUCTURES_INVERSIONS_H

#include "base/context.h"

/* The number of places i < j with values[i] > values[j]; void when the context halts. */
uint64_t kcl_inversions_count(kcl_context *context, const uint32_t *values, size_t count);

/* Receives the two values of an inversion: `greater` stands before `less`. */
typedef void (*kcl_inversion_visit)(void *data, uint32_t greater, uint32_t less);

/* Given their `total`, visits every inversion if there are at most `wanted`. Otherwise it cuts them
 * into `wanted` groups of equal size (within one) and visits one of each, at places that `phase`
 * fixes. It ends early when the context halts. */
void kcl_inversions_sample(kcl_context *context, const uint32_t *values, size_t count,
                           uint64_t total, size_t wanted, uint64_t phase, kcl_inversion_visit visit,
                           void *data);

/* One pass of their merge sort: sorted runs of this length become runs of twice the length. */
void kcl_inversions_merge(uint32_t *out, const uint32_t *in, size_t count, size_t run);

#endif
