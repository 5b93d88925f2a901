#include "number/secant.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_STEPS = 200,
    PROBE_GROWTH = 8
};

/* Two units in the last place of a number below 8: a shorter step may not move it. */
static const double finest_step = 0x1p-49;
/* A slope that puts the noise above this says little of the function near the point. */
static const double most_noise = 0x1p-24;

static bool is_inside(const kcl_secant *s, double x) {
    return s->ends[0] < x && x < s->ends[1];
}

/* Moves an end to x, if the sign there is certain. */
static kcl_sample try_point(kcl_secant *s, double x) {
    const kcl_sample value = s->take(s->data, x);
    if (value.sign != KCL_FILTERED_UNCERTAIN) {
        s->ends[value.sign == KCL_FILTERED_POSITIVE] = x;
    }
    return value;
}

/* Tries points on both sides of x, ever farther out. Returns whether the zero stays that near. */
static bool close_in(kcl_secant *s, double x, double margin) {
    for (size_t side = 0; side < 2; side++) {
        double step = side == 0 ? -margin : margin;
        while (is_inside(s, x + step)) {
            try_point(s, x + step);
            step *= PROBE_GROWTH;
            if (x < s->ends[0] || x > s->ends[1]) {
                return false;
            }
        }
    }
    return true;
}

/* Secants through the last two points, under Brent's rule: one that is not half as long as the step
 * before last gives way to a bisection. */
void kcl_secant_narrow(kcl_secant *s, const double values[2]) {
    double before[2] = {s->ends[0], values[0]};
    double last[2] = {s->ends[1], values[1]};
    double moves[2] = {INFINITY, INFINITY};
    for (size_t step = 0; step < MOST_STEPS; step++) {
        const double slope = (last[1] - before[1]) / (last[0] - before[0]);
        double x = last[0] - last[1] / slope;
        if (fabs(x - last[0]) < finest_step && close_in(s, last[0], finest_step)) {
            return;
        }
        const double move = fabs(x - last[0]);
        const bool bisects = !is_inside(s, x) || !(2 * move < moves[0]);
        x = bisects ? s->ends[0] + (s->ends[1] - s->ends[0]) / 2 : x;
        if (s->ends[1] - s->ends[0] < 2 * finest_step) {
            return;
        }
        const kcl_sample value = try_point(s, x);
        if (value.sign == KCL_FILTERED_UNCERTAIN) {
            const double noise = 2 * (fabs(value.near.value) + value.near.error) / fabs(slope);
            if (close_in(s, x, noise > finest_step && noise < most_noise ? noise : finest_step)) {
                return;
            }
        }
        moves[0] = bisects ? fabs(x - last[0]) : moves[1];
        moves[1] = fabs(x - last[0]);
        before[0] = last[0];
        before[1] = last[1];
        last[0] = x;
        last[1] = value.near.value;
    }
}
