#include "search/sieve.h"

#include <string.h>

#include "search/buckets.h"

enum {
    POINTS_PER_BUCKET = 16,
    LEAST_BUCKETS = 128,
    SKETCH_BUCKETS = 1024
};

void kcl_sieve_clear(kcl_sieve *sieve) {
    kcl_release(sieve->rises);
    kcl_release(sieve->witnesses);
    kcl_release(sieve->kept);
    kcl_release(sieve->points);
}

static bool reserve(kcl_sieve *sieve, const kcl_scout *scout, size_t buckets) {
    kcl_context *context = scout->metric->context;
    if (buckets > sieve->capacity) {
        kcl_release(sieve->rises);
        kcl_release(sieve->witnesses);
        sieve->tasks = kcl_pass_tasks(context, scout->view->count);
        sieve->rises = kcl_allocate(context, sieve->tasks * buckets, sizeof *sieve->rises);
        sieve->witnesses = kcl_allocate(context, 2 * buckets, sizeof *sieve->witnesses);
        sieve->capacity = kcl_failed(context) ? 0 : buckets;
    }
    if (!sieve->kept) {
        sieve->kept = kcl_allocate(context, scout->view->count / 64 + 1, sizeof *sieve->kept);
    }
    return !kcl_failed(context);
}

static double middle_of(const kcl_cells *cells, size_t bucket) {
    return cells->low + ((double)bucket + 0.5) * cells->width;
}

/* The strip becomes the extremes of each bucket, placed at its middle and named after it. */
static bool load_buckets(kcl_sieve *sieve, kcl_scout *scout, kcl_buckets *pass, size_t count) {
    if (!reserve(sieve, scout, count) || !kcl_scout_reserve(scout, 2 * count)) {
        return false;
    }
    double range[2];
    kcl_foot_range(&scout->projection, scout->view, range);
    *pass = (kcl_buckets){.context = scout->metric->context,
                          .view = scout->view,
                          .projection = scout->projection,
                          .cells = kcl_cells_of(&scout->projection, range[0], range[1], count),
                          .tasks = sieve->tasks,
                          .rises = sieve->rises,
                          .span = {INFINITY, -INFINITY},
                          .witnesses = sieve->witnesses,
                          .kept = sieve->kept};
    kcl_buckets_fill(pass);
    for (size_t b = 0; b < count; ++b) {
        const double *rises = sieve->rises[b];
        for (size_t side = 0; side < 2 && rises[0] <= rises[1]; ++side) {
            scout->foot[scout->count] = middle_of(&pass->cells, b);
            scout->rise[scout->count] = rises[side];
            scout->point[scout->count++] = (uint32_t)b;
        }
        if (rises[0] < pass->span[0]) {
            pass->span[0] = rises[0];
            scout->extremes[0] = (uint32_t)b;
        }
        if (rises[1] > pass->span[1]) {
            pass->span[1] = rises[1];
            scout->extremes[1] = (uint32_t)b;
        }
    }
    scout->floor = kcl_greater(-pass->span[0], pass->span[1]) / scout->projection.slant.dual;
    return true;
}

/* How far a point can be from where its bucket's extremes are placed. */
static double displacement(const kcl_scout *scout, const kcl_cells *cells) {
    return scout->metric->module->length(scout->metric, 1, scout->projection.slant.slope) *
           cells->width * 0.5;
}

/* Widens the buckets' bracket to one for the points, with scans that enclose theirs. */
static void widen_bracket(kcl_scout *scout, const kcl_cells *cells) {
    const double pad = cells->width * 0.5;
    const double shift = displacement(scout, cells) * 1.001;
    const bool on_floor = scout->below.count == 0;
    scout->low = kcl_greater(scout->low - shift, scout->floor);
    const bool fits_low = kcl_scout_scan(scout, scout->low, -pad, &scout->below);
    scout->high = on_floor && fits_low ? scout->low : scout->high + shift;
    kcl_scout_scan(scout, scout->high, pad, &scout->above);
}

/* witnesses[2b] is the range centered in bucket b that starts last, and witnesses[2b + 1] the one
 * that ends first. */
static void offer_witness(const kcl_buckets *pass, double start, double end) {
    const kcl_cells *cells = &pass->cells;
    const size_t b = (size_t)kcl_clamp_index(((start + end) * 0.5 - cells->low) / cells->width,
                                             (double)(cells->count - 1));
    double(*pair)[2] = &pass->witnesses[2 * b];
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
static void gather_witnesses(const kcl_scout *scout, const kcl_buckets *pass) {
    const double pad = pass->cells.width * 0.5;
    for (size_t i = 0; i < 2 * pass->cells.count; ++i) {
        pass->witnesses[i][0] = -INFINITY;
        pass->witnesses[i][1] = INFINITY;
    }
    for (size_t j = 0; j < scout->above.count && j < scout->k; ++j) {
        double range[2];
        kcl_scout_range(scout, j, range);
        offer_witness(pass, range[0] - 2 * pad, range[1]);
    }
    for (size_t at = 0; at < scout->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, scout->count);
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_scout_chords(scout, scout->high, size, scout->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            offer_witness(pass, scout->foot[at + i] + left[i] - pad,
                          scout->foot[at + i] + right[i] + pad);
        }
    }
}

/* Leaves in witnesses[b] the nearest witness of bucket b, relative to the bucket's far edges. */
static void choose_witnesses(const kcl_scout *scout, const kcl_buckets *pass) {
    const size_t count = pass->cells.count;
    const double pad = pass->cells.width * 0.5;
    double(*witnesses)[2] = pass->witnesses;
    for (size_t b = count - 1; b-- > 0;) {
        if (witnesses[2 * b + 3][1] < witnesses[2 * b + 1][1]) {
            memcpy(witnesses[2 * b + 1], witnesses[2 * b + 3], sizeof *witnesses);
        }
    }
    double from_left[2] = {-INFINITY, INFINITY};
    for (size_t b = 0; b < count; ++b) {
        if (witnesses[2 * b][0] > from_left[0]) {
            memcpy(from_left, witnesses[2 * b], sizeof from_left);
        }
        const double *from_right = witnesses[2 * b + 1];
        const double middle = middle_of(&pass->cells, b);
        const double *best = kcl_greater(middle - from_left[0], from_left[1] - middle) <
                                     kcl_greater(middle - from_right[0], from_right[1] - middle)
                                 ? from_left
                                 : from_right;
        const double start = best[0] - middle - pad;
        const double end = best[1] - middle + pad;
        witnesses[b][0] = start;
        witnesses[b][1] = end;
    }
    for (size_t side = 0; side < 2; ++side) {
        witnesses[scout->extremes[side]][0] = -INFINITY;
    }
}

/* A chord's ends are concave in the rise, so a band's two edges bound all its chords. */
static void tabulate_bands(const kcl_scout *scout, kcl_buckets *pass) {
    double rise[KCL_BANDS + 1];
    double left[KCL_BANDS + 1];
    double right[KCL_BANDS + 1];
    for (size_t i = 0; i <= KCL_BANDS; ++i) {
        rise[i] = pass->span[0] + (pass->span[1] - pass->span[0]) * (double)i / KCL_BANDS;
    }
    kcl_scout_chords(scout, scout->low, KCL_BANDS + 1, rise, left, right);
    for (size_t i = 0; i < KCL_BANDS; ++i) {
        pass->bands[i][0] = kcl_greater(left[i], left[i + 1]);
        pass->bands[i][1] = kcl_lesser(right[i], right[i + 1]);
    }
}

static void load_kept(kcl_sieve *sieve, kcl_scout *scout) {
    const size_t words = scout->view->count / 64 + 1;
    size_t count = 0;
    for (size_t word = 0; word < words; ++word) {
        count += sieve->kept[word] ? (size_t)__builtin_popcountll(sieve->kept[word]) : 0;
    }
    uint32_t *points = kcl_reserve(scout->metric->context, sieve->points, &sieve->point_capacity,
                                   count + 1, sizeof *points);
    scout->count = 0;
    if (!points) {
        return;
    }
    sieve->points = points;
    for (size_t word = 0; word < words; ++word) {
        for (uint64_t bits = sieve->kept[word]; bits; bits &= bits - 1) {
            *points++ = (uint32_t)(word * 64 + (size_t)__builtin_ctzll(bits));
        }
    }
    sieve->point_count = count;
    kcl_scout_load(scout, sieve->points, count);
}

/* Returns false if interrupted. */
static bool load_what_matters(kcl_sieve *sieve, kcl_scout *scout, size_t buckets, kcl_goal *goal) {
    kcl_buckets pass;
    if (!load_buckets(sieve, scout, &pass, buckets)) {
        return false;
    }
    const double shift = displacement(scout, &pass.cells);
    const kcl_goal rough = {.start = goal->start,
                            .step = kcl_greater(goal->step, shift),
                            .tolerance = shift / 2,
                            .stoppable = goal->stoppable};
    kcl_scout_search(scout, &rough);
    if (scout->above.count == 0 || (goal->stoppable && kcl_halted(scout->metric->context))) {
        return false;
    }
    widen_bracket(scout, &pass.cells);
    /* A bracket as wide as the radius says less than the goal did. */
    if (scout->high - scout->low < scout->low / 2) {
        goal->start = scout->low;
        goal->step = scout->high - scout->low;
    }
    gather_witnesses(scout, &pass);
    choose_witnesses(scout, &pass);
    tabulate_bands(scout, &pass);
    kcl_buckets_sift(&pass);
    sieve->width = pass.cells.width;
    load_kept(sieve, scout);
    return true;
}

void kcl_sieve_search(kcl_sieve *sieve, kcl_scout *scout, const kcl_goal *goal) {
    const size_t count = scout->view->count;
    /* Finer buckets keep fewer points, and cost more themselves. */
    const double balance = sqrt((double)count) * kcl_lesser(2 + (double)scout->k, 16);
    const size_t buckets = (size_t)kcl_lesser(balance, (double)count / POINTS_PER_BUCKET);
    kcl_goal fine = *goal;
    fine.thin = true;
    sieve->width = 0;
    if (buckets < LEAST_BUCKETS) {
        kcl_scout_load(scout, NULL, count);
    } else if (!load_what_matters(sieve, scout, buckets, &fine)) {
        scout->count = 0;
    }
    kcl_scout_search(scout, &fine);
}

double kcl_sieve_sketch(kcl_sieve *sieve, kcl_scout *scout) {
    kcl_buckets pass;
    if (!load_buckets(sieve, scout, &pass, SKETCH_BUCKETS)) {
        return 0;
    }
    const double shift = displacement(scout, &pass.cells);
    const kcl_goal goal = {.step = shift, .tolerance = shift};
    kcl_scout_search(scout, &goal);
    return scout->high + shift;
}
