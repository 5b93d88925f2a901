#include "route/demand.h"

#include "predicate/formulas.h"
#include "problem/pass.h"

kcl_demand kcl_demand_of(const kcl_view *view, const kcl_points *weights) {
    return (kcl_demand){view, weights,
                        view->error * 2 * kcl_view_magnitude(view) * KCL_BOUND_SLACK +
                            KCL_BALL_FLOOR};
}

static void fetch_weight(const void *weights, size_t point, mpq_ptr value) {
    kcl_points_exact(weights, point, 0, value);
}

kcl_real kcl_squared_weight(const kcl_demand *demand, kcl_arena *arena, size_t point) {
    if (!demand->weights) {
        return NULL;
    }
    const kcl_ball weight = kcl_stored_ball(kcl_rough_weight(demand, point));
    return kcl_square(kcl_real_lazy(arena, weight, fetch_weight, demand->weights, point));
}

kcl_real kcl_level_at(const kcl_demand *demand, kcl_arena *arena, size_t point,
                      const kcl_real place[2]) {
    kcl_real xy[2];
    kcl_view_reals(demand->view, arena, point, xy);
    kcl_real square = kcl_real_distance2(place, xy);
    return demand->weights ? kcl_mul(kcl_squared_weight(demand, arena, point), square) : square;
}

bool kcl_disk_holds(const kcl_demand *demand, const kcl_disks *disks, size_t point,
                    const kcl_real place[2]) {
    const size_t mark = kcl_arena_mark(disks->arena);
    const int order =
        kcl_real_compare(kcl_level_at(demand, disks->arena, point, place), disks->level);
    kcl_arena_rollback(disks->arena, mark);
    return order < !disks->open;
}
