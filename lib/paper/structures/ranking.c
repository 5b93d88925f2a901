#include "paper/structures/ranking.h"

typedef struct named_order {
    kcl_exact_order order;
    void *data;
} named_order;

void kcl_ranking_clear(kcl_ranking *ranking) {
    kcl_release(ranking->items);
    kcl_release(ranking->tied);
    *ranking = (kcl_ranking){0};
}

void kcl_ranking_add(kcl_context *context, kcl_ranking *ranking, kcl_ball value, size_t name) {
    kcl_keyed *items =
        kcl_reserve(context, ranking->items, &ranking->capacity, ranking->count + 1, sizeof *items);
    if (items) {
        ranking->items = items;
        items[ranking->count] = (kcl_keyed){value, (uint32_t)name, (uint32_t)ranking->count};
        ranking->count++;
    }
}

static int compare_named(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const named_order *named = data;
    return x->a == y->a ? 0 : named->order(named->data, x->a, y->a);
}

static int compare_arrivals(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    (void)data;
    return (x->b > y->b) - (x->b < y->b);
}

static void restore_arrivals(kcl_context *context, kcl_keyed *run, size_t count) {
    const kcl_ball value = run[0].key;
    for (size_t i = 0; i < count; i++) {
        run[i].key = kcl_ball_exact(run[i].b);
    }
    kcl_order_sort(&(kcl_order){context, compare_arrivals, NULL}, run, count, NULL);
    for (size_t i = 0; i < count; i++) {
        run[i].key = value;
    }
}

bool kcl_ranking_sort(kcl_context *context, kcl_ranking *ranking, kcl_exact_order order,
                      void *data) {
    bool *tied =
        kcl_reserve(context, ranking->tied, &ranking->tied_capacity, ranking->count, sizeof *tied);
    if (!tied) {
        return false;
    }
    ranking->tied = tied;
    named_order named = {order, data};
    kcl_order_sort(&(kcl_order){context, compare_named, &named}, ranking->items, ranking->count,
                   tied);
    for (size_t start = 0; start < ranking->count && !kcl_failed(context) && !context->stopped;) {
        const size_t end = kcl_ranking_run_end(ranking, start);
        if (end - start > 1) {
            restore_arrivals(context, ranking->items + start, end - start);
        }
        start = end;
    }
    return !kcl_failed(context) && !context->stopped;
}
