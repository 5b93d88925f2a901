/* The points with their weights. A point's "level" at a place is its weight times its distance,
 * squared: the least r^2 at which a center there covers it. */
#ifndef KCL_ROUTE_DEMAND_H
#define KCL_ROUTE_DEMAND_H

#include "problem/extent.h"
#include "problem/points.h"
#include "problem/view.h"

typedef struct kcl_demand {
    const kcl_view *view;
    const kcl_points *weights; /* as the x of each point; NULL if all are 1 */
    double margin;             /* no coordinate in the view is further from its double */
} kcl_demand;

/* The disks around the points at one level, closed or open. Exact numbers go in `arena`. */
typedef struct kcl_disks {
    kcl_context *context;
    kcl_arena *arena;
    kcl_real level;
    bool open;
} kcl_disks;

/* A squared distance below `inner` is in a disk, and one above `outer` is not. Either may be NaN,
 * and then decides nothing. */
typedef struct kcl_reach {
    double inner, outer;
} kcl_reach;

kcl_demand kcl_demand_of(const kcl_view *view, const kcl_points *weights);

/* Within KCL_POINTS_ERROR, unless it has overflowed or underflowed. */
static inline double kcl_rough_weight(const kcl_demand *demand, size_t point) {
    return demand->weights ? demand->weights->axes[0][point] : 1;
}

/* Only a number that is kept in GMP can underflow. */
static inline bool kcl_is_weightless(const kcl_demand *demand, size_t point) {
    return kcl_rough_weight(demand, point) == 0 &&
           kcl_points_code(demand->weights, point, 0) != KCL_CODE_RATIONAL;
}

/* The squared radius of the disk of a point with this rough weight. */
static inline kcl_ball kcl_squared_radius(const kcl_demand *demand, kcl_ball level, double weight) {
    const kcl_ball factor = kcl_stored_ball(weight);
    return demand->weights ? kcl_ball_div(level, kcl_ball_mul(factor, factor)) : level;
}

static inline kcl_reach kcl_reach_of(kcl_ball squared_radius) {
    return (kcl_reach){kcl_ball_lower(squared_radius), kcl_ball_upper(squared_radius)};
}

/* NULL without weights. */
kcl_real kcl_squared_weight(const kcl_demand *demand, kcl_arena *arena, size_t point);
kcl_real kcl_level_at(const kcl_demand *demand, kcl_arena *arena, size_t point,
                      const kcl_real place[2]);
/* Exactly, and leaving nothing in the arena. */
bool kcl_disk_holds(const kcl_demand *demand, const kcl_disks *disks, size_t point,
                    const kcl_real place[2]);

#endif
