/* General position for Lp, where no exact arithmetic could prove that two contacts coincide. */
#include "base/splitmix.h"
#include "number/rational.h"
#include "paper/decision/disk_arrangement.h"
#include "paper/decision/gauge.h"

#include <stdlib.h>

enum {
    /* The view's coordinates are below 2^60, and a random shift has 53 bits. */
    VIEW_BITS = 128,
    /* Signs are polynomial in the blur, of low degree. Only a zero would come near this. */
    PATIENCE_FACTOR = 64
};

/* In [-1, 1). */
static double random_shift(uint64_t *state) {
    return ldexp((double)(kcl_splitmix(state) >> 11), -52) - 1;
}

/* With b = blur / 8: each coordinate moves by at most b, which is 2b under Lp, and a gauge of
 * roundness b / r shrinks the disk by at most 2b. */
bool kcl_arrangement_blur(kcl_arrangement *arrangement, mpq_srcptr p, mpq_srcptr level,
                          mpq_srcptr blur, uint64_t salt) {
    kcl_arena *arena = arrangement->arena;
    const kcl_layout *sites = arrangement->sites;
    const long bits = labs(kcl_rational_magnitude(blur)) + labs(kcl_rational_magnitude(level));
    kcl_arena_set_patience(arena, PATIENCE_FACTOR * (bits + VIEW_BITS));
    kcl_real most = kcl_scale(kcl_real_q(arena, blur), 0.125);
    arrangement->size.gauge =
        kcl_gauge_new(arrangement->context, p, kcl_div(most, arrangement->size.radius));
    for (uint32_t i = 0; i < sites->count && !kcl_halted_at(arrangement->context, i); i++) {
        kcl_placed_disk *disk = &arrangement->disks[i];
        uint64_t state = salt + sites->points[i];
        state = kcl_splitmix(&state);
        for (size_t axis = 0; axis < 2; axis++) {
            const double sign = axis == 1 && sites->mirrored ? -1 : 1;
            disk->center[axis] =
                kcl_add(disk->center[axis], kcl_scale(most, sign * random_shift(&state)));
            disk->near[axis] = kcl_real_ball(disk->center[axis]);
        }
    }
    return !kcl_halted(arrangement->context);
}
