/* Exact questions about a view's points, by index: the filter first, then the exact predicate. */
#ifndef KCL_PROBLEM_COMPARER_H
#define KCL_PROBLEM_COMPARER_H

#include "problem/view.h"
#include "sort/order.h"

typedef struct kcl_comparer {
    kcl_context *context;
    const kcl_view *view;
    kcl_arena *arena;
} kcl_comparer;

/* False on failure. Clear the comparer either way. */
bool kcl_comparer_init(kcl_context *context, kcl_comparer *comparer, const kcl_view *view);
void kcl_comparer_clear(kcl_comparer *comparer);

/* The exact coordinates of `count` points, which stay in the arena until it is rolled back. */
void kcl_comparer_reals(const kcl_comparer *comparer, const uint32_t *points, size_t count,
                        kcl_real xy[][2]);

/* Once the context has halted, these answer zero for whatever the filter leaves open. */

/* Point a against point b along an axis. */
int kcl_comparer_axis(const kcl_comparer *comparer, uint32_t a, uint32_t b, size_t axis);
/* Point a against point b along a direction. */
int kcl_comparer_along(const kcl_comparer *comparer, uint32_t a, uint32_t b,
                       const kcl_real direction[2]);
/* Positive if the way from c to d points to the left of the way from a to b. */
int kcl_comparer_turn(const kcl_comparer *comparer, uint32_t a, uint32_t b, uint32_t c, uint32_t d);
/* |a - b| against |c - d|. */
int kcl_comparer_distances(const kcl_comparer *comparer, uint32_t a, uint32_t b, uint32_t c,
                           uint32_t d);

/* Points (in `a`) in the order of their dot products with a direction, which are their keys. */
typedef struct kcl_lineup {
    kcl_keyed *items;
    bool *tied; /* as for kcl_order_sort */
} kcl_lineup;

/* Of these points, or of the first `count` if that is NULL. False when the context halts. Clear the
 * lineup either way. */
bool kcl_comparer_rank(const kcl_comparer *comparer, kcl_lineup *lineup,
                       const kcl_real direction[2], const uint32_t *points, size_t count);
void kcl_lineup_clear(kcl_lineup *lineup);

#endif
