/* Exact questions about a view's points, by index: the filter first, then the exact predicate. */
#ifndef KCL_GEOMETRY_PROBE_H
#define KCL_GEOMETRY_PROBE_H

#include "geometry/order.h"
#include "geometry/view.h"

typedef struct kcl_probe {
    kcl_context *context;
    const kcl_view *view;
    kcl_field *field;
} kcl_probe;

/* False on failure. Clear the probe either way. */
bool kcl_probe_init(kcl_context *context, kcl_probe *probe, const kcl_view *view);
void kcl_probe_clear(kcl_probe *probe);

/* The exact coordinates of `count` points, which stay in the field until it is rolled back. */
void kcl_probe_reals(const kcl_probe *probe, const uint32_t *points, size_t count,
                     kcl_real xy[][2]);

/* Once the context has halted, these answer zero for whatever the filter leaves open. */

/* Point a against point b along an axis. */
int kcl_probe_axis(const kcl_probe *probe, uint32_t a, uint32_t b, size_t axis);
/* Point a against point b along a direction. */
int kcl_probe_along(const kcl_probe *probe, uint32_t a, uint32_t b, const kcl_real direction[2]);
/* Positive if the way from c to d points to the left of the way from a to b. */
int kcl_probe_turn(const kcl_probe *probe, uint32_t a, uint32_t b, uint32_t c, uint32_t d);
/* |a - b| against |c - d|. */
int kcl_probe_distances(const kcl_probe *probe, uint32_t a, uint32_t b, uint32_t c, uint32_t d);

/* Points (in `a`) in the order of their dot products with a direction, which are their keys. */
typedef struct kcl_lineup {
    kcl_keyed *items;
    bool *tied; /* as for kcl_order_sort */
} kcl_lineup;

/* Of these points, or of the first `count` if that is NULL. False when the context halts. Clear the
 * lineup either way. */
bool kcl_probe_rank(const kcl_probe *probe, kcl_lineup *lineup, const kcl_real direction[2],
                    const uint32_t *points, size_t count);
void kcl_lineup_clear(kcl_lineup *lineup);

/* The vector in the direction of (dx, dy) whose components are coprime integers times one power of
 * two, the larger in [1, 2): short for exact arithmetic, and in range for the filters. */
void kcl_tidy_direction(mpq_ptr dx, mpq_ptr dy);

#endif
