#include "cover/intervals.h"

#include "problem/points.h"
#include "sort/order.h"

typedef struct ends {
    kcl_context *context;
    const kcl_points *intervals;
    mpq_t exact[2];
} ends;

/* The floor covers a double below the normal range, and an overflowed one has no bound. */
static kcl_keyed end_of(const kcl_points *intervals, size_t index, uint32_t upper) {
    const double value = intervals->axes[upper][index];
    return (kcl_keyed){kcl_ball_bound(value, fabs(value) * KCL_POINTS_ERROR), (uint32_t)index,
                       upper};
}

static int compare_ends(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    ends *e = data;
    kcl_points_exact(e->intervals, x->a, x->b, e->exact[0]);
    kcl_points_exact(e->intervals, y->a, y->b, e->exact[1]);
    return mpq_cmp(e->exact[0], e->exact[1]);
}

/* Each interval that the last number misses gives the next one, in the order of upper ends. */
static size_t pierce(const kcl_order *order, const kcl_points *intervals, kcl_keyed *uppers) {
    kcl_order_sort(order, uppers, intervals->count, NULL);
    size_t count = 0;
    for (size_t i = 0; i < intervals->count; i++) {
        const kcl_keyed lower = end_of(intervals, uppers[i].a, 0);
        if (count == 0 || kcl_order_compare(order, &lower, &uppers[count - 1]) > 0) {
            uppers[count++] = uppers[i];
        }
    }
    return count;
}

size_t kcl_pierce_given_intervals(kcl_context *context, const kcl_points *intervals, size_t *chosen,
                                  size_t capacity) {
    ends e = {.context = context, .intervals = intervals};
    mpq_inits(e.exact[0], e.exact[1], NULL);
    const kcl_order order = {context, compare_ends, &e};
    kcl_keyed *uppers = kcl_allocate(context, intervals->count, sizeof *uppers);
    for (size_t i = 0; i < intervals->count && !kcl_failed(context); i++) {
        const kcl_keyed lower = end_of(intervals, i, 0);
        uppers[i] = end_of(intervals, i, 1);
        if (kcl_order_compare(&order, &lower, &uppers[i]) > 0) {
            kcl_fail(context, KCL_ERROR_ARGUMENT);
        }
    }
    const size_t found = kcl_failed(context) ? 0 : pierce(&order, intervals, uppers);
    for (size_t i = 0; i < found && i < capacity && !kcl_failed(context); i++) {
        chosen[i] = uppers[i].a;
    }
    kcl_release(uppers);
    mpq_clears(e.exact[0], e.exact[1], NULL);
    return found;
}
