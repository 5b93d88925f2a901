#include "located.h"

#include "../support/host.h"

#include <math.h>
#include <stdlib.h>

static bool complain_of_point(const located *set, size_t index, const char *fault,
                              const char *setting) {
    double xy[2];
    (void)kcl_points_get_doubles(set->points, index, xy);
    return complain("%s: %s %zu (counting from 0) is at x = %.12g, y = %.12g in %s: %s%s",
                    set->name, set->noun, index, xy[0], xy[1], set->system->name, fault, setting);
}

/* The doubles of a decimal are a few units off, so the pole itself is settled exactly. */
static bool passes_pole(const located *set, size_t index, double pole) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    (void)kcl_points_get_mpq(set->points, index, x, y);
    mpq_abs(y, y);
    mpq_set_d(x, pole);
    bool passes = mpq_cmp(y, x) > 0;
    mpq_clears(x, y, NULL);
    return passes;
}

static bool normalise_angles(located *set) {
    double pole = round(90 / set->system->unit * 1e6) / 1e6;
    for (size_t i = 0; i < set->count; i++) {
        double *xy = set->positions + 2 * i;
        if (!(fabs(xy[0]) < 4 * pole + 1 && fabs(xy[1]) < 4 * pole + 1)) {
            return complain_of_point(set, i,
                                     "these are no degrees, as a latitude is at most 90 and a "
                                     "longitude 360; see to the order of the columns, or give "
                                     "their projected system with ",
                                     SYSTEM_SETTING);
        }
        if (fabs(xy[1]) > pole - 1e-9 && passes_pole(set, i, pole)) {
            return complain_of_point(set, i,
                                     "the latitude is beyond 90 degrees; x is the longitude, so "
                                     "the order of the columns may be swapped; see ",
                                     COLUMNS_SETTING);
        }
        xy[1] = fabs(xy[1]) > pole ? copysign(pole, xy[1]) : xy[1];
        if (fabs(xy[0]) > 2 * pole) {
            set->eastward = set->eastward || xy[0] > 0;
            xy[0] = remainder(xy[0], 4 * pole);
        }
    }
    return true;
}

bool locate(located *set, const geodesy_module *geodesy, size_t threads) {
    set->count = kcl_points_count(set->points);
    set->positions = reallocate(NULL, set->count, 2 * sizeof *set->positions);
    for (size_t i = 0; i < set->count; i++) {
        (void)kcl_points_get_doubles(set->points, i, set->positions + 2 * i);
    }
    if (set->system->geographic && !normalise_angles(set)) {
        return false;
    }
    geodesy->to_positions(set->system, set->positions, set->count, threads);
    for (size_t i = 0; i < set->count; i++) {
        double *position = set->positions + 2 * i;
        if (!isfinite(position[0]) || !(fabs(position[1]) <= 90)) {
            return complain_of_point(set, i, "that is outside what the system can hold", "");
        }
        position[0] = fabs(position[0]) > 180 ? remainder(position[0], 360) : position[0];
    }
    return true;
}
