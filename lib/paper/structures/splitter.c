/* A merge sort meets each inversion in one merge. Take as rows the first run, falling, and as
 * columns the second, rising: the inverted cells form a staircase. Squares are laid in it, each as
 * large as fits: one in the corner, and from there a chain along each edge. What stays bare beside
 * a square of side e that follows one of side d is at most e (d - e) <= (d^2 - e^2) / 2. That adds
 * up to no more than the corner square, so the squares cover half of the staircase.
 *
 * Only their diagonals are looked at, which hold at most m crossings in a pass. If the pairs (a, b)
 * and (c, d) of one square have crossed by some level, so has (a, d) or (c, b), or else the heights
 * there would go round in a circle. So where a share p of a diagonal has crossed, p^2 / 2 of its
 * square has, and likewise for those that have yet to cross. Weigh each crossing by its square's
 * side: by convexity, the median then has 1/8 of the pass's squares on each side. The median of the
 * passes' medians, weighed by the area of their squares, has 1/16 of all squares. */
#include "paper/structures/splitter.h"

#include <string.h>

#include "paper/structures/inversions.h"

enum {
    MOST_PASSES = 32
};

/* An item that is being selected has the index of one of these in `a`. */
typedef struct weighed {
    uint32_t a, b; /* of the crossing */
    uint64_t weight;
} weighed;

typedef struct ballot {
    const kcl_pseudolines *lines;
    size_t count;
    kcl_keyed *items;
    weighed *notes;
    uint64_t weight;
} ballot;

static void add(ballot *self, kcl_keyed crossing, uint64_t weight) {
    self->notes[self->count] = (weighed){crossing.a, crossing.b, weight};
    self->items[self->count] = (kcl_keyed){crossing.key, (uint32_t)self->count, 0};
    self->count++;
    self->weight += weight;
}

static kcl_keyed crossing_of(const ballot *self, const kcl_keyed *item) {
    return (kcl_keyed){item->key, self->notes[item->a].a, self->notes[item->a].b};
}

static int compare_items(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const ballot *self = data;
    const kcl_keyed crossings[2] = {crossing_of(self, x), crossing_of(self, y)};
    return self->lines->order->exact(self->lines->order->data, &crossings[0], &crossings[1]);
}

static uint64_t weigh(const ballot *self, size_t begin, size_t end) {
    uint64_t weight = 0;
    for (size_t i = begin; i < end; i++) {
        weight += self->notes[self->items[i].a].weight;
    }
    return weight;
}

/* Of a ballot that is not empty, in linear time: each step halves the range. */
static kcl_keyed weighted_median(ballot *self) {
    const kcl_order order = {self->lines->order->context, compare_items, self};
    uint64_t rank = self->weight / 2;
    for (size_t begin = 0, count = self->count;;) {
        const kcl_range equal = kcl_order_select(&order, self->items + begin, count, count / 2);
        const uint64_t below = weigh(self, begin, begin + equal.begin);
        const uint64_t up_to = below + weigh(self, begin + equal.begin, begin + equal.end);
        if (rank < below) {
            count = equal.begin;
        } else if (rank >= up_to) {
            rank -= up_to;
            begin += equal.end;
            count -= equal.end;
        } else {
            return crossing_of(self, &self->items[begin + equal.begin]);
        }
    }
}

/* The ranks of the rows and of the columns, both rising; so rows count from the end. */
typedef struct staircase {
    const uint32_t *ranks[2];
    size_t sizes[2];
} staircase;

/* Adds the diagonal of the largest square at this corner, and returns its side. */
static size_t lay_square(ballot *pass, const staircase *stairs, size_t row, size_t column) {
    const kcl_pseudolines *lines = pass->lines;
    const uint32_t *greater = stairs->ranks[0];
    const uint32_t *less = stairs->ranks[1] + column;
    const size_t rows = stairs->sizes[0] - row;
    size_t side = 0;
    while (side < rows && column + side < stairs->sizes[1] &&
           greater[rows - 1 - side] > less[side]) {
        side++;
    }
    for (size_t i = 0; i < side && !kcl_halted_at(lines->order->context, pass->count); i++) {
        add(pass, lines->crossing(lines->order->data, greater[rows - 1 - i], less[i]), side);
    }
    return side;
}

static void lay_squares(ballot *pass, const staircase *stairs) {
    const size_t corner = lay_square(pass, stairs, 0, 0);
    for (size_t side = corner, row = corner; side > 0; row += side) {
        side = lay_square(pass, stairs, row, 0);
    }
    for (size_t side = corner, column = corner; side > 0; column += side) {
        side = lay_square(pass, stairs, 0, column);
    }
}

/* Of the two runs between these bounds, copies the curves that count to `spare`. */
static staircase staircase_of(const kcl_pseudolines *lines, const uint32_t *runs,
                              const size_t bounds[3], uint32_t *spare) {
    staircase stairs = {{spare + bounds[0], spare + bounds[1]}, {0, 0}};
    for (size_t run = 0; run < 2; run++) {
        for (size_t i = bounds[run]; i < bounds[run + 1]; i++) {
            if (!lines->rising || lines->rising[runs[i]] == (run == 0)) {
                spare[bounds[run] + stairs.sizes[run]++] = runs[i];
            }
        }
    }
    return stairs;
}

/* `block` holds two ranks a curve. */
static void run_passes(ballot *medians, const ballot *empty, uint32_t *block) {
    const kcl_pseudolines *lines = medians->lines;
    const size_t count = lines->count;
    uint32_t *runs = memcpy(block, lines->ranks, count * sizeof *block);
    uint32_t *spare = block + count;
    for (size_t run = 1; run < count && !kcl_halted(lines->order->context); run *= 2) {
        ballot pass = *empty;
        for (size_t middle = run; middle < count; middle += 2 * run) {
            const size_t bounds[3] = {middle - run, middle,
                                      count - middle < run ? count : middle + run};
            const staircase stairs = staircase_of(lines, runs, bounds, spare);
            lay_squares(&pass, &stairs);
        }
        if (pass.count > 0) {
            add(medians, weighted_median(&pass), pass.weight);
        }
        kcl_inversions_merge(spare, runs, count, run);
        uint32_t *merged = spare;
        spare = runs;
        runs = merged;
    }
}

bool kcl_find_splitter(const kcl_pseudolines *lines, kcl_keyed *items) {
    kcl_context *context = lines->order->context;
    kcl_keyed median_items[MOST_PASSES];
    weighed median_notes[MOST_PASSES];
    ballot medians = {.lines = lines, .items = median_items, .notes = median_notes};
    weighed *notes = kcl_reallocate(context, NULL, lines->count, sizeof *notes);
    uint32_t *block = kcl_reallocate(context, NULL, lines->count, 2 * sizeof *block);
    if (notes && block) {
        run_passes(&medians, &(ballot){.lines = lines, .items = items, .notes = notes}, block);
    }
    if (medians.count > 0) {
        items[0] = weighted_median(&medians);
    }
    kcl_release(notes);
    kcl_release(block);
    return medians.count > 0 && !kcl_halted(context);
}
