#include "sort/order.h"

#include <string.h>

#include "sort/golden.h"

enum {
    DIGIT_BITS = 11,
    DIGIT_VALUES = 1 << DIGIT_BITS,
    INDEX_BITS = 32,
    LEAST_RADIX_ITEMS = 256,
    LEAST_AIMED_ITEMS = 512,
    GUESSED_PASSES = 4, /* a selection guesses its pivots until it has split this many times n */
    GROUP = 5
};

static void swap(kcl_keyed *x, kcl_keyed *y) {
    const kcl_keyed kept = *x;
    *x = *y;
    *y = kept;
}

static size_t guess_place(kcl_range range) {
    return range.begin + (size_t)kcl_golden_place(range.begin + range.end, range.end - range.begin);
}

/* Splits the range three ways around the chosen item, whose equals it returns. The pivot is among
 * them whatever the comparison answers, so every caller makes progress. */
static kcl_range partition(const kcl_order *order, kcl_keyed *items, kcl_range range,
                           size_t choice) {
    swap(&items[range.begin], &items[choice]);
    const kcl_keyed pivot = items[range.begin];
    for (size_t i = range.begin + 1, step = 0; i < range.end; step++) {
        if (kcl_halted_at(order->context, step)) {
            break;
        }
        const int sign = kcl_order_compare(order, &items[i], &pivot);
        if (sign < 0) {
            swap(&items[range.begin++], &items[i++]);
        } else if (sign > 0) {
            swap(&items[i], &items[--range.end]);
        } else {
            i++;
        }
    }
    return range;
}

/* As Floyd and Rivest do: from a sample, a pivot that lies just on the middle's side of the rank.
 * One split then cuts off the larger part, and the next nearly all the rest. */
static size_t aim(const kcl_order *order, kcl_keyed *items, kcl_range range, size_t rank) {
    const size_t count = range.end - range.begin;
    if (count < LEAST_AIMED_ITEMS) {
        return guess_place(range);
    }
    const size_t margin = (size_t)sqrt(sqrt((double)count));
    const size_t sample = 4 * margin * margin;
    for (size_t i = range.begin; i < range.begin + sample; i++) {
        swap(&items[i], &items[guess_place((kcl_range){i, range.end})]);
    }
    size_t place = (size_t)((uint64_t)(rank - range.begin) * sample / count);
    place = 2 * place < sample ? place + margin : place - margin;
    kcl_order_select(order, items + range.begin, sample, place);
    return range.begin + place;
}

/* Of Blum, Floyd, Pratt, Rivest and Tarjan: a pivot that three in ten of the items do not exceed,
 * and as many do not fall short of, but for a few. */
static size_t median_of_medians(const kcl_order *order, kcl_keyed *items, kcl_range range) {
    const size_t groups = (range.end - range.begin) / GROUP;
    for (size_t g = 0; g < groups && !kcl_halted_at(order->context, g); g++) {
        kcl_keyed *group = items + range.begin + g * GROUP;
        for (size_t i = 1; i < GROUP; i++) {
            for (size_t j = i; j > 0 && kcl_order_compare(order, &group[j], &group[j - 1]) < 0;
                 j--) {
                swap(&group[j], &group[j - 1]);
            }
        }
        swap(&items[range.begin + g], &group[GROUP / 2]);
    }
    if (groups > 1) {
        kcl_order_select(order, items + range.begin, groups, groups / 2);
    }
    return range.begin + groups / 2;
}

/* Each call within is on less than a fifth of the items, so the depth is logarithmic. */
kcl_range kcl_order_select(const kcl_order *order, kcl_keyed *items, size_t count, size_t rank) {
    kcl_range range = {0, count};
    for (uint64_t work = 0; !kcl_halted(order->context);) {
        work += range.end - range.begin;
        const size_t pivot = work <= GUESSED_PASSES * (uint64_t)count
                                 ? aim(order, items, range, rank)
                                 : median_of_medians(order, items, range);
        const kcl_range equal = partition(order, items, range, pivot);
        if (rank < equal.begin) {
            range.end = equal.begin;
        } else if (rank >= equal.end) {
            range.begin = equal.end;
        } else {
            return equal;
        }
    }
    return range;
}

/* Splits the range three ways around its median, whose equals it returns. */
static kcl_range halve(const kcl_order *order, kcl_keyed *items, kcl_range range) {
    const size_t count = range.end - range.begin;
    const kcl_range equal = kcl_order_select(order, items + range.begin, count, count / 2);
    return (kcl_range){range.begin + equal.begin, range.begin + equal.end};
}

/* `allowance` starts as the number of items and loses an eighth at each split. A range of over
 * twice as many is halved, so no item takes part in more than O(log n) splits. It recurses on the
 * shorter side only. */
static void quicksort(const kcl_order *order, kcl_keyed *items, kcl_range range, size_t allowance,
                      bool *tied) {
    while (range.end - range.begin > 1 &&
           (range.end - range.begin < LEAST_RADIX_ITEMS || !kcl_halted(order->context))) {
        const kcl_range equal = (range.end - range.begin) / 2 <= allowance
                                    ? partition(order, items, range, guess_place(range))
                                    : halve(order, items, range);
        allowance -= (allowance + 7) / 8;
        for (size_t i = equal.begin + 1; tied && i < equal.end; i++) {
            tied[i] = true;
        }
        const kcl_range less = {range.begin, equal.begin};
        const kcl_range greater = {equal.end, range.end};
        const bool less_is_shorter = less.end - less.begin < greater.end - greater.begin;
        quicksort(order, items, less_is_shorter ? less : greater, allowance, tied);
        range = less_is_shorter ? greater : less;
    }
}

/* Maps doubles to 32 bits without ever reversing their order. */
typedef struct grid {
    double start, scale;
} grid;

static grid fit_grid(const kcl_keyed *items, size_t count) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const double value = items[i].key.value;
        low = value < low ? value : low;
        high = value > high ? value : high;
    }
    return (grid){low, UINT32_MAX / (high - low)};
}

/* NaN, which bounds nothing, goes to the end of the grid that says so. */
static uint32_t lowest_cell(grid on, kcl_ball key) {
    const double place = (kcl_ball_lower(key) - on.start) * on.scale;
    return place > 0 ? (uint32_t)(place < UINT32_MAX ? place : UINT32_MAX) : 0;
}

static uint32_t highest_cell(grid on, kcl_ball key) {
    const double place = (kcl_ball_upper(key) - on.start) * on.scale;
    return place < UINT32_MAX ? (uint32_t)(place > 0 ? place : 0) : UINT32_MAX;
}

static void radix_pass(uint64_t *to, const uint64_t *from, size_t count, unsigned shift) {
    uint32_t starts[DIGIT_VALUES] = {0};
    for (size_t i = 0; i < count; i++) {
        starts[(from[i] >> shift) % DIGIT_VALUES]++;
    }
    uint32_t sum = 0;
    for (size_t digit = 0; digit < DIGIT_VALUES; digit++) {
        const uint32_t size = starts[digit];
        starts[digit] = sum;
        sum += size;
    }
    for (size_t i = 0; i < count; i++) {
        to[starts[(from[i] >> shift) % DIGIT_VALUES]++] = from[i];
    }
}

/* Sorts by lowest_cell. */
static void radix_sort(kcl_context *context, kcl_keyed *items, size_t count, grid on) {
    uint64_t *words = kcl_reallocate(context, NULL, count, 2 * sizeof *words);
    kcl_keyed *copy = kcl_reallocate(context, NULL, count, sizeof *copy);
    if (words && copy) {
        uint64_t *from = words;
        uint64_t *to = words + count;
        for (size_t i = 0; i < count && !kcl_halted_at(context, i); i++) {
            copy[i] = items[i];
            from[i] = (uint64_t)lowest_cell(on, items[i].key) << INDEX_BITS | i;
        }
        for (unsigned shift = INDEX_BITS; shift < 64 && !kcl_halted(context); shift += DIGIT_BITS) {
            radix_pass(to, from, count, shift);
            uint64_t *done = to;
            to = from;
            from = done;
        }
        for (size_t i = kcl_halted(context) ? count : 0; i < count; i++) {
            items[i] = copy[(uint32_t)from[i]];
        }
    }
    kcl_release(words);
    kcl_release(copy);
}

void kcl_order_sort(const kcl_order *order, kcl_keyed *items, size_t count, bool *tied) {
    if (tied) {
        memset(tied, 0, count * sizeof *tied);
    }
    const grid on = fit_grid(items, count);
    if (count < LEAST_RADIX_ITEMS || !(on.scale > 0 && on.scale < INFINITY)) {
        quicksort(order, items, (kcl_range){0, count}, count, tied);
        return;
    }
    radix_sort(order->context, items, count, on);
    /* An item that starts past the reach of all before it is greater, as is every later one. */
    for (size_t end = 0, run = 0; end < count && !kcl_halted_at(order->context, run); run++) {
        const size_t begin = end;
        uint32_t reach = highest_cell(on, items[end++].key);
        for (; end < count && lowest_cell(on, items[end].key) <= reach; end++) {
            const uint32_t own = highest_cell(on, items[end].key);
            reach = own > reach ? own : reach;
        }
        quicksort(order, items, (kcl_range){begin, end}, end - begin, tied);
    }
}

size_t kcl_order_unique(kcl_keyed *items, size_t count, const bool *tied) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        items[kept] = items[i];
        kept += !tied[i];
    }
    return kept;
}
