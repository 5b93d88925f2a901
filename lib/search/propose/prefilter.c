#include "search/propose/prefilter.h"

#include <string.h>

#include "search/propose/buckets.h"

enum {
    POINTS_PER_BUCKET = 16,
    FRINGE_POINTS_PER_BUCKET = 8,
    LEAST_BUCKETS = 128,
    SKETCH_BUCKETS = 1024,
    MOST_FRINGES = 3
};

void kcl_prefilter_clear(kcl_prefilter *prefilter) {
    kcl_fringe_clear(&prefilter->fringe);
    kcl_release(prefilter->rises);
    kcl_release(prefilter->stand_ins);
    kcl_release(prefilter->kept);
    kcl_release(prefilter->points);
}

static bool reserve(kcl_prefilter *prefilter, const kcl_bisection *bisection, size_t buckets) {
    kcl_context *context = bisection->metric->context;
    if (buckets > prefilter->capacity) {
        kcl_release(prefilter->rises);
        kcl_release(prefilter->stand_ins);
        prefilter->tasks = kcl_pass_tasks(context, bisection->view->count);
        prefilter->rises =
            kcl_allocate(context, prefilter->tasks * buckets, sizeof *prefilter->rises);
        prefilter->stand_ins = kcl_allocate(context, 2 * buckets, sizeof *prefilter->stand_ins);
        prefilter->capacity = kcl_failed(context) ? 0 : buckets;
    }
    if (!prefilter->kept) {
        prefilter->kept =
            kcl_allocate(context, bisection->view->count / 64 + 1, sizeof *prefilter->kept);
    }
    return !kcl_failed(context);
}

static double middle_of(const kcl_cells *cells, size_t bucket) {
    return cells->low + ((double)bucket + 0.5) * cells->width;
}

/* The items become the extremes of each bucket, placed at its middle and named after it. */
static bool load_buckets(kcl_prefilter *prefilter, kcl_bisection *bisection, kcl_buckets *pass,
                         const kcl_columns *columns, size_t count) {
    if (!reserve(prefilter, bisection, count) || !kcl_bisection_reserve(bisection, 2 * count)) {
        return false;
    }
    double range[2];
    kcl_foot_range(&bisection->projection, bisection->view, range);
    *pass = (kcl_buckets){.context = bisection->metric->context,
                          .columns = *columns,
                          .projection = bisection->projection,
                          .cells = kcl_cells_of(&bisection->projection, range[0], range[1], count),
                          .tasks = kcl_pass_tasks(bisection->metric->context, columns->count),
                          .rises = prefilter->rises,
                          .span = {INFINITY, -INFINITY},
                          .stand_ins = prefilter->stand_ins,
                          .kept = prefilter->kept};
    kcl_buckets_fill(pass);
    for (size_t b = 0; b < count; ++b) {
        const double *rises = prefilter->rises[b];
        for (size_t side = 0; side < 2 && rises[0] <= rises[1]; ++side) {
            bisection->foot[bisection->count] = middle_of(&pass->cells, b);
            bisection->rise[bisection->count] = rises[side];
            bisection->point[bisection->count++] = (uint32_t)b;
        }
        if (rises[0] < pass->span[0]) {
            pass->span[0] = rises[0];
            bisection->extremes[0] = (uint32_t)b;
        }
        if (rises[1] > pass->span[1]) {
            pass->span[1] = rises[1];
            bisection->extremes[1] = (uint32_t)b;
        }
    }
    bisection->farthest =
        kcl_greater(-pass->span[0], pass->span[1]) / bisection->projection.slant.dual;
    return true;
}

/* How far a point can be from where its bucket's extremes are placed. */
static double displacement(const kcl_bisection *bisection, const kcl_cells *cells) {
    return bisection->metric->module->length(bisection->metric, 1,
                                             bisection->projection.slant.slope) *
           cells->width * 0.5;
}

/* Widens the buckets' bracket to one for the points, with scans that enclose theirs. */
static void widen_bracket(kcl_bisection *bisection, const kcl_cells *cells) {
    const double pad = cells->width * 0.5;
    const double spare = 1.001; /* so that rounding seldom undoes the widening */
    const double shift = displacement(bisection, cells) * spare;
    const bool at_farthest = bisection->below.count == 0;
    bisection->low = kcl_greater(bisection->low - shift, bisection->farthest);
    const bool fits_low = kcl_bisection_scan(bisection, bisection->low, -pad, &bisection->below);
    bisection->high = at_farthest && fits_low ? bisection->low : bisection->high + shift;
    kcl_bisection_scan(bisection, bisection->high, pad, &bisection->above);
}

/* stand_ins[2b] is the range centered in bucket b that starts last, and stand_ins[2b + 1] the one
 * that ends first. */
static void offer_stand_in(const kcl_buckets *pass, double start, double end) {
    const kcl_cells *cells = &pass->cells;
    const size_t b = (size_t)kcl_clamp_index(((start + end) * 0.5 - cells->low) / cells->width,
                                             (double)(cells->count - 1));
    double(*pair)[2] = &pass->stand_ins[2 * b];
    if (start > pair[0][0]) {
        pair[0][0] = start;
        pair[0][1] = end;
    }
    if (end < pair[1][1]) {
        pair[1][0] = start;
        pair[1][1] = end;
    }
}

/* A chord does not matter if it spans a center's range, or another point's chord. */
static void gather_stand_ins(const kcl_bisection *bisection, const kcl_buckets *pass) {
    const double pad = pass->cells.width * 0.5;
    for (size_t i = 0; i < 2 * pass->cells.count; ++i) {
        pass->stand_ins[i][0] = -INFINITY;
        pass->stand_ins[i][1] = INFINITY;
    }
    for (size_t j = 0; j < bisection->above.count && j < bisection->k; ++j) {
        double range[2];
        kcl_bisection_range(bisection, j, range);
        offer_stand_in(pass, range[0] - 2 * pad, range[1]);
    }
    for (size_t at = 0; at < bisection->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, bisection->count);
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_bisection_chords(bisection, bisection->high, size, bisection->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            offer_stand_in(pass, bisection->foot[at + i] + left[i] - pad,
                           bisection->foot[at + i] + right[i] + pad);
        }
    }
}

/* Leaves in stand_ins[b] the nearest stand-in of bucket b, relative to the bucket's far edges. */
static void choose_stand_ins(const kcl_bisection *bisection, const kcl_buckets *pass) {
    const size_t count = pass->cells.count;
    const double pad = pass->cells.width * 0.5;
    double(*stand_ins)[2] = pass->stand_ins;
    for (size_t b = count - 1; b-- > 0;) {
        if (stand_ins[2 * b + 3][1] < stand_ins[2 * b + 1][1]) {
            memcpy(stand_ins[2 * b + 1], stand_ins[2 * b + 3], sizeof *stand_ins);
        }
    }
    double from_left[2] = {-INFINITY, INFINITY};
    for (size_t b = 0; b < count; ++b) {
        if (stand_ins[2 * b][0] > from_left[0]) {
            memcpy(from_left, stand_ins[2 * b], sizeof from_left);
        }
        const double *from_right = stand_ins[2 * b + 1];
        const double middle = middle_of(&pass->cells, b);
        const double *best = kcl_greater(middle - from_left[0], from_left[1] - middle) <
                                     kcl_greater(middle - from_right[0], from_right[1] - middle)
                                 ? from_left
                                 : from_right;
        const double start = best[0] - middle - pad;
        const double end = best[1] - middle + pad;
        stand_ins[b][0] = start;
        stand_ins[b][1] = end;
    }
    for (size_t side = 0; side < 2; ++side) {
        stand_ins[bisection->extremes[side]][0] = -INFINITY;
    }
}

/* A chord's ends are concave in the rise, so a tier's two edges bound all its chords. */
static void tabulate_tiers(const kcl_bisection *bisection, kcl_buckets *pass) {
    double rise[KCL_TIERS + 1];
    double left[KCL_TIERS + 1];
    double right[KCL_TIERS + 1];
    for (size_t i = 0; i <= KCL_TIERS; ++i) {
        rise[i] = pass->span[0] + (pass->span[1] - pass->span[0]) * (double)i / KCL_TIERS;
    }
    kcl_bisection_chords(bisection, bisection->low, KCL_TIERS + 1, rise, left, right);
    for (size_t i = 0; i < KCL_TIERS; ++i) {
        pass->tiers[i][0] = kcl_greater(left[i], left[i + 1]);
        pass->tiers[i][1] = kcl_lesser(right[i], right[i + 1]);
    }
}

static void load_kept(kcl_prefilter *prefilter, kcl_bisection *bisection,
                      const kcl_columns *columns) {
    const size_t words = (columns->count + 63) / 64;
    size_t count = 0;
    for (size_t word = 0; word < words; ++word) {
        count += prefilter->kept[word] ? (size_t)__builtin_popcountll(prefilter->kept[word]) : 0;
    }
    uint32_t *points = kcl_reserve(bisection->metric->context, prefilter->points,
                                   &prefilter->point_capacity, count + 1, sizeof *points);
    bisection->count = 0;
    if (!points) {
        return;
    }
    prefilter->points = points;
    for (size_t word = 0; word < words; ++word) {
        for (uint64_t bits = prefilter->kept[word]; bits; bits &= bits - 1) {
            *points++ = (uint32_t)(word * 64 + (size_t)__builtin_ctzll(bits));
        }
    }
    prefilter->point_count = count;
    kcl_bisection_pick(bisection, columns, prefilter->points, count);
    for (size_t i = 0; i < count; ++i) {
        prefilter->points[i] = kcl_column_point(columns, prefilter->points[i]);
    }
}

/* Returns false if interrupted. */
static bool load_what_matters(kcl_prefilter *prefilter, kcl_bisection *bisection,
                              const kcl_columns *columns, size_t buckets, kcl_goal *goal) {
    kcl_buckets pass;
    if (!load_buckets(prefilter, bisection, &pass, columns, buckets)) {
        return false;
    }
    const double shift = displacement(bisection, &pass.cells);
    const kcl_goal rough = {.start = goal->start,
                            .step = kcl_greater(goal->step, shift),
                            .tolerance = shift / 2,
                            .stoppable = goal->stoppable};
    kcl_bisection_search(bisection, &rough);
    if (bisection->above.count == 0 ||
        (goal->stoppable && kcl_halted(bisection->metric->context))) {
        return false;
    }
    widen_bracket(bisection, &pass.cells);
    /* A bracket as wide as the radius says less than the goal did. */
    if (bisection->high - bisection->low < bisection->low / 2) {
        goal->start = bisection->low;
        goal->step = bisection->high - bisection->low;
    }
    /* No chord this short spans a stand-in, which is padded by a bucket at each end. */
    if (bisection->low < shift) {
        kcl_bisection_load_columns(bisection, columns);
        return true;
    }
    gather_stand_ins(bisection, &pass);
    choose_stand_ins(bisection, &pass);
    tabulate_tiers(bisection, &pass);
    kcl_buckets_sift(&pass);
    prefilter->width = pass.cells.width;
    load_kept(prefilter, bisection, columns);
    return true;
}

static void search_among(kcl_prefilter *prefilter, kcl_bisection *bisection,
                         const kcl_columns *columns, const kcl_goal *goal) {
    const size_t count = columns->count;
    /* Finer buckets keep fewer points, and cost more themselves. */
    const double balance =
        sqrt((double)bisection->view->count) * kcl_lesser(2 + (double)bisection->k, 16);
    const size_t most = count / (columns->points ? FRINGE_POINTS_PER_BUCKET : POINTS_PER_BUCKET);
    const size_t buckets = (size_t)kcl_lesser(balance, (double)most);
    kcl_goal fine = *goal;
    fine.thin = true;
    prefilter->width = 0;
    if (buckets < LEAST_BUCKETS) {
        kcl_bisection_load_columns(bisection, columns);
    } else if (!load_what_matters(prefilter, bisection, columns, buckets, &fine)) {
        bisection->count = 0;
    }
    kcl_bisection_search(bisection, &fine);
}

/* Returns whether that is as good as a search among all points. */
static bool search_fringe(kcl_prefilter *prefilter, kcl_bisection *bisection,
                          const kcl_goal *goal) {
    kcl_fringe *fringe = &prefilter->fringe;
    if (fringe->columns.count == 0 && prefilter->fringes_sought < MOST_FRINGES) {
        ++prefilter->fringes_sought;
        kcl_fringe_gather(fringe, bisection);
    }
    if (fringe->columns.count == 0) {
        return false;
    }
    search_among(prefilter, bisection, &fringe->columns, goal);
    /* A radius that fails for some points fails for all. */
    if (bisection->low > goal->anchor || kcl_fringe_suffices(fringe, bisection)) {
        return true;
    }
    kcl_fringe_clear(fringe); /* a later line may give a better core */
    return false;
}

void kcl_prefilter_search(kcl_prefilter *prefilter, kcl_bisection *bisection,
                          const kcl_goal *goal) {
    if (!search_fringe(prefilter, bisection, goal)) {
        const kcl_columns all = kcl_columns_of(bisection->view);
        search_among(prefilter, bisection, &all, goal);
    }
}

double kcl_prefilter_sketch(kcl_prefilter *prefilter, kcl_bisection *bisection) {
    kcl_buckets pass;
    const kcl_columns all = kcl_columns_of(bisection->view);
    if (!load_buckets(prefilter, bisection, &pass, &all, SKETCH_BUCKETS)) {
        return 0;
    }
    const double shift = displacement(bisection, &pass.cells);
    const kcl_goal goal = {.step = shift, .tolerance = shift};
    kcl_bisection_search(bisection, &goal);
    return bisection->high + shift;
}
