/* Exact sorting and selection of values that are known as balls. Only where two balls overlap is
 * the exact comparison asked. Nothing is random, and the bounds hold in the worst case. When the
 * context halts, the items are left in some order. */
#ifndef KCL_SORT_ORDER_H
#define KCL_SORT_ORDER_H

#include "predicate/signs.h"

/* `a` and `b` tell the exact comparison which value the key encloses. */
typedef struct kcl_keyed {
    kcl_ball key;
    uint32_t a, b;
} kcl_keyed;

typedef struct kcl_order {
    kcl_context *context;
    int (*exact)(void *data, const kcl_keyed *x, const kcl_keyed *y);
    void *data;
} kcl_order;

typedef struct kcl_range {
    size_t begin, end;
} kcl_range;

/* The sign of x - y. Once the context has halted, overlapping balls count as equal at no cost. */
static inline int kcl_order_compare(const kcl_order *order, const kcl_keyed *x,
                                    const kcl_keyed *y) {
    const kcl_filtered sign = kcl_ball_compare(x->key, y->key);
    if (kcl_settled(order->context, sign)) {
        return sign;
    }
    return kcl_halted(order->context) ? 0 : order->exact(order->data, x, y);
}

/* In linear time, moves the item of this rank (from 0) into place, with none greater
 * before it and none less after it. Returns the range of its equals. */
kcl_range kcl_order_select(const kcl_order *order, kcl_keyed *items, size_t count, size_t rank);

/* O(n log n), and linear on evenly spread keys; for fewer than 2^32 items. Unless `tied`
 * is NULL, tied[i] becomes whether item i equals the one before it. */
void kcl_order_sort(const kcl_order *order, kcl_keyed *items, size_t count, bool *tied);

/* Keeps the first of each run of tied items, and returns their number. */
size_t kcl_order_unique(kcl_keyed *items, size_t count, const bool *tied);

#endif
