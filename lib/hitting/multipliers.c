#include "hitting/multipliers.h"

#include <string.h>

/* The volume algorithm of Barahona and Anbil: steps leave the best multipliers so far, along a
 * running average of subgradients. These were tuned on street networks. */
static const double newest_share = 0.1;
static const double first_stride = 0.3;
static const double growth = 1.15;
static const double shrinkage = 0.85;

typedef struct ascent {
    const kcl_incidence *incidence;
    const kcl_pricing *pricing;
    int32_t *trial, *scratch;
    int64_t *costs;
    double *slope, *direction; /* by row */
} ascent;

/* The value of this rank (from 0) in falling order. Reorders the values. */
static int32_t select_falling(int32_t *values, size_t count, size_t rank) {
    for (;;) {
        const int32_t pivot = values[count / 2];
        size_t above = 0;
        size_t below = count;
        for (size_t i = 0; i < below;) {
            const int32_t value = values[i];
            const size_t to = value > pivot ? above++ : (value < pivot ? --below : i);
            values[i] = values[to];
            values[to] = value;
            i += value >= pivot;
        }
        if (rank < above) {
            count = above;
        } else if (rank >= below) {
            values += below;
            count -= below;
            rank -= below;
        } else {
            return pivot;
        }
    }
}

/* The sum of the multipliers but the greatest, whose rows' slope is 0 instead of 1. */
static int64_t sum_multipliers(const ascent *a) {
    const size_t count = a->incidence->rows.count;
    const size_t spare = a->pricing->spare;
    int32_t cap = INT32_MAX;
    if (spare > 0) {
        memcpy(a->scratch, a->trial, count * sizeof *a->scratch);
        cap = select_falling(a->scratch, count, spare - 1);
    }
    int64_t sum = 0;
    size_t above = 0;
    size_t tied = 0;
    for (size_t row = 0; row < count; row++) {
        sum += a->trial[row] <= cap ? a->trial[row] : 0;
        above += a->trial[row] > cap;
        tied += a->trial[row] == cap;
    }
    const double tied_slope = tied > 0 ? 1 - (double)(spare - above) / (double)tied : 1;
    for (size_t row = 0; row < count; row++) {
        a->slope[row] = a->trial[row] == cap ? tied_slope : a->trial[row] < cap;
    }
    return sum - (int64_t)(spare - above) * cap;
}

/* The bound at the trial multipliers, with their costs and subgradient. Once it is negative it is
 * of no use, and is summed no further: so it cannot overflow. */
static int64_t evaluate(const ascent *a) {
    const kcl_lists *columns = &a->incidence->columns;
    int64_t bound = sum_multipliers(a);
    for (size_t column = 0; column < columns->count; column++) {
        int64_t cost = KCL_ONE_COLUMN;
        for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
            cost -= a->trial[columns->members[i]];
        }
        a->costs[column] = cost;
        if (cost < 0) {
            bound = bound > INT64_MIN / 2 ? bound + cost : bound;
            for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
                a->slope[columns->members[i]] -= 1;
            }
        }
    }
    return bound;
}

static void average(const ascent *a, double share) {
    for (size_t row = 0; row < a->incidence->rows.count; row++) {
        a->direction[row] += share * (a->slope[row] - a->direction[row]);
    }
    double *shares = a->pricing->shares;
    for (size_t column = 0; column < a->incidence->columns.count; column++) {
        shares[column] += share * ((a->costs[column] < 0) - shares[column]);
    }
}

/* A step that would gain so much if the bound were linear. */
static void propose(const ascent *a, double gain) {
    const int32_t *best = a->pricing->multipliers;
    double square = 0;
    for (size_t row = 0; row < a->incidence->rows.count; row++) {
        square +=
            best[row] > 0 || a->direction[row] > 0 ? a->direction[row] * a->direction[row] : 0;
    }
    const double length = gain / (square + 1.0 / KCL_ONE_COLUMN);
    for (size_t row = 0; row < a->incidence->rows.count; row++) {
        const double value = best[row] + length * a->direction[row];
        a->trial[row] = value > 0 ? (value < KCL_ONE_COLUMN ? (int32_t)value : KCL_ONE_COLUMN) : 0;
    }
}

static int64_t ascend(kcl_attempt *attempt, const ascent *a, size_t steps) {
    const kcl_pricing *pricing = a->pricing;
    const size_t rows = a->incidence->rows.count;
    const size_t columns = a->incidence->columns.count;
    const int64_t limit = (int64_t)pricing->k * KCL_ONE_COLUMN;
    memcpy(a->trial, pricing->multipliers, rows * sizeof *a->trial);
    memset(pricing->shares, 0, columns * sizeof *pricing->shares);
    int64_t best = INT64_MIN;
    double stride = first_stride;
    for (size_t step = 0;; step++) {
        const int64_t bound = evaluate(a);
        average(a, step == 0 ? 1 : newest_share);
        stride *= bound > best ? growth : shrinkage;
        if (bound > best) {
            best = bound;
            memcpy(pricing->multipliers, a->trial, rows * sizeof *a->trial);
            memcpy(pricing->costs, a->costs, columns * sizeof *a->costs);
        }
        if (best > limit || step == steps ||
            !kcl_spend(attempt, kcl_incidence_size(a->incidence) / 2 + 2 * (rows + columns))) {
            return best > INT64_MIN / 2 ? limit - best : INT64_MAX;
        }
        propose(a, stride * ((double)(limit - best) + KCL_ONE_COLUMN / 4.0));
    }
}

int64_t kcl_price_columns(kcl_attempt *attempt, const kcl_incidence *incidence,
                          const kcl_pricing *pricing, size_t steps) {
    kcl_context *context = attempt->context;
    const size_t rows = incidence->rows.count;
    const ascent a = {incidence,
                      pricing,
                      kcl_allocate(context, rows, sizeof *a.trial),
                      kcl_allocate(context, rows, sizeof *a.scratch),
                      kcl_allocate(context, incidence->columns.count, sizeof *a.costs),
                      kcl_allocate(context, rows, sizeof *a.slope),
                      kcl_allocate(context, rows, sizeof *a.direction)};
    const bool ready = a.trial && a.scratch && a.costs && a.slope && a.direction;
    const int64_t room = ready ? ascend(attempt, &a, steps) : INT64_MAX;
    kcl_release(a.trial);
    kcl_release(a.scratch);
    kcl_release(a.costs);
    kcl_release(a.slope);
    kcl_release(a.direction);
    return room;
}
