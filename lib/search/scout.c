#include "search/scout.h"

#include <string.h>

void kcl_scout_clear(kcl_scout *scout) {
    kcl_release(scout->foot);
    kcl_release(scout->point);
    kcl_release(scout->entries);
    kcl_release(scout->below.clusters);
    kcl_release(scout->above.clusters);
    kcl_release(scout->trial.clusters);
}

bool kcl_scout_reserve(kcl_scout *scout, size_t count) {
    kcl_context *context = scout->metric->context;
    if (count > scout->capacity) {
        const size_t capacity = count + count / 4;
        kcl_release(scout->foot);
        kcl_release(scout->point);
        kcl_release(scout->entries);
        scout->foot = kcl_allocate(context, 2 * capacity, sizeof *scout->foot);
        scout->rise = scout->foot ? scout->foot + capacity : NULL;
        scout->point = kcl_allocate(context, capacity, sizeof *scout->point);
        scout->entries = kcl_allocate(context, 2 * capacity, sizeof *scout->entries);
        scout->capacity = kcl_failed(context) ? 0 : capacity;
    }
    kcl_greedy *scans[] = {&scout->below, &scout->above, &scout->trial};
    for (size_t i = 0; i < 3; ++i) {
        kcl_rough_cluster *clusters =
            kcl_reserve(context, scans[i]->clusters, &scans[i]->capacity,
                        (count < scout->k ? count : scout->k) + 1, sizeof *clusters);
        scans[i]->clusters = clusters ? clusters : scans[i]->clusters;
        scans[i]->count = 0;
    }
    scout->count = 0;
    return !kcl_failed(context);
}

void kcl_scout_load(kcl_scout *scout, const uint32_t *points, size_t count) {
    if (!kcl_scout_reserve(scout, count) || count == 0) {
        return;
    }
    kcl_entry *entries = scout->entries;
    bool sorted = true;
    for (size_t i = 0; i < count; ++i) {
        const uint32_t point = points ? points[i] : (uint32_t)i;
        const double x = scout->view->x[point];
        const double y = scout->view->y[point];
        entries[i] = (kcl_entry){kcl_affine(scout->projection.foot, x, y),
                                 kcl_affine(scout->projection.rise, x, y), point};
        sorted &= i == 0 || entries[i - 1].key <= entries[i].key;
    }
    if (!sorted) {
        kcl_bucket_sort(entries, entries + count, count);
    }
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < count; ++i) {
        scout->foot[i] = entries[i].key;
        scout->rise[i] = entries[i].value;
        scout->point[i] = entries[i].index;
        if (entries[i].value < least) {
            least = entries[i].value;
            scout->extremes[0] = entries[i].index;
        }
        if (entries[i].value > greatest) {
            greatest = entries[i].value;
            scout->extremes[1] = entries[i].index;
        }
    }
    scout->count = count;
    scout->floor = kcl_greater(-least, greatest) / scout->projection.slant.dual;
}

/* Chords hold their feet, so a cluster is complete when a chord starts beyond its end. A chord that
 * starts before the previous cluster's end is pierced there. Naming the points costs time, so a
 * search that only wants a chain leaves that to its last scan. */
static inline __attribute__((always_inline)) bool scan(kcl_scout *scout, double radius, double pad,
                                                       bool named, kcl_greedy *greedy) {
    kcl_rough_cluster *clusters = greedy->clusters;
    size_t count = 0;
    double previous_end = -INFINITY;
    kcl_rough_cluster open = {.end = -INFINITY};
    for (size_t at = 0; at < scout->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, scout->count);
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_scout_chords(scout, radius, size, scout->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            const double start = scout->foot[at + i] + left[i] - pad;
            const double end = scout->foot[at + i] + right[i] + pad;
            const uint32_t point = named ? scout->point[at + i] : 0;
            if (__builtin_expect(start > open.end, 0)) {
                clusters[count - (count > 0)] = open;
                previous_end = open.end;
                open = (kcl_rough_cluster){start, end, point, point};
                if (count++ == scout->k) {
                    clusters[count - 1] = open;
                    greedy->count = count;
                    return false;
                }
            }
            open.starter = start > open.start ? point : open.starter;
            open.start = kcl_greater(start, open.start);
            if (__builtin_expect(end < open.end, 0) && start > previous_end) {
                open.end = end;
                open.pin = point;
            }
        }
    }
    if (count > 0) {
        clusters[count - 1] = open;
    }
    greedy->count = count;
    return true;
}

bool kcl_scout_scan(kcl_scout *scout, double radius, double pad, kcl_greedy *greedy) {
    return scan(scout, radius, pad, true, greedy);
}

static bool try_radius(kcl_scout *scout, const kcl_goal *goal, double radius) {
    const bool fits = goal->thin ? kcl_scout_scan(scout, radius, 0, &scout->trial)
                                 : scan(scout, radius, 0, false, &scout->trial);
    kcl_greedy *kept = fits ? &scout->above : &scout->below;
    const kcl_greedy swapped = *kept;
    *kept = scout->trial;
    scout->trial = swapped;
    *(fits ? &scout->high : &scout->low) = radius;
    return fits;
}

/* The fraction of the strip that thinning would keep, roughly. */
static double undecided_share(const kcl_scout *scout) {
    double open = 0;
    for (size_t j = 0; j < scout->above.count && j < scout->below.count; ++j) {
        open += scout->above.clusters[j].end - scout->below.clusters[j].end;
    }
    return 2 * open / (scout->foot[scout->count - 1] - scout->foot[0]);
}

static void thin(kcl_scout *scout) {
    size_t kept = 0;
    size_t j = 0;
    double before[2] = {-INFINITY, INFINITY};
    double range[2];
    kcl_scout_range(scout, 0, range);
    for (size_t at = 0; at < scout->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, scout->count);
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_scout_chords(scout, scout->low, size, scout->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            const double foot = scout->foot[at + i];
            while (range[1] < foot && j + 1 < scout->above.count) {
                memcpy(before, range, sizeof before);
                kcl_scout_range(scout, ++j, range);
            }
            const double start = foot + left[i];
            const double end = foot + right[i];
            scout->foot[kept] = foot;
            scout->rise[kept] = scout->rise[at + i];
            scout->point[kept] = scout->point[at + i];
            kept +=
                !((start < range[0] && end > range[1]) || (start < before[0] && end > before[1]));
        }
    }
    scout->count = kept;
}

static bool interrupted(const kcl_scout *scout, const kcl_goal *goal) {
    enum {
        WORTH_A_POLL = 1024
    };
    kcl_context *context = scout->metric->context;
    return goal->stoppable && scout->count > WORTH_A_POLL ? kcl_halted(context)
                                                          : kcl_failed(context);
}

/* Steps away from the start until the least radius is bracketed. */
static void gallop(kcl_scout *scout, const kcl_goal *goal) {
    enum {
        GROWTH = 8
    };
    double step = kcl_greater(goal->step, kcl_greater(goal->tolerance, 0x1p-400));
    if (!try_radius(scout, goal, kcl_greater(goal->start, scout->floor))) {
        while (!interrupted(scout, goal) && step < 0x1p400 &&
               !try_radius(scout, goal, scout->low + step)) {
            step *= GROWTH;
        }
    } else if (!goal->stop_if_fits) {
        while (scout->high > scout->floor && !interrupted(scout, goal) &&
               try_radius(scout, goal, kcl_greater(scout->high - step, scout->floor))) {
            step *= GROWTH;
        }
    }
}

/* The radius in the bracket at which the chords of a cluster's pin and starter first meet. */
static double meeting_radius(const kcl_scout *scout, const kcl_rough_cluster *cluster,
                             double tolerance) {
    const uint32_t points[2] = {cluster->pin, cluster->starter};
    double foot[2];
    double rise[2];
    for (size_t i = 0; i < 2; ++i) {
        const double x = scout->view->x[points[i]];
        const double y = scout->view->y[points[i]];
        foot[i] = kcl_affine(scout->projection.foot, x, y);
        rise[i] = kcl_affine(scout->projection.rise, x, y);
    }
    double ends[2] = {scout->low, scout->high};
    double middle = (ends[0] + ends[1]) / 2;
    while (ends[1] - ends[0] > tolerance && ends[0] < middle && middle < ends[1]) {
        double left[2];
        double right[2];
        kcl_scout_chords(scout, middle, 2, rise, left, right);
        ends[foot[1] + left[1] <= foot[0] + right[0]] = middle;
        middle = (ends[0] + ends[1]) / 2;
    }
    return ends[1];
}

/* If just one cluster is narrow enough to break up inside the bracket, it is likely to decide. Two
 * scans around the radius at which it does then save all further bisection. */
static void try_narrowest_cluster(kcl_scout *scout, const kcl_goal *goal) {
    const kcl_rough_cluster *narrow = NULL;
    for (size_t j = 0; j < scout->above.count; ++j) {
        const kcl_rough_cluster *cluster = &scout->above.clusters[j];
        if (cluster->end - cluster->start < 2 * (scout->high - scout->low)) {
            if (narrow) {
                return;
            }
            narrow = cluster;
        }
    }
    if (!narrow) {
        return;
    }
    const double radius = meeting_radius(scout, narrow, goal->tolerance / 4);
    const double below = kcl_lesser(radius - goal->tolerance / 2, nextafter(radius, 0));
    if (below > scout->low && !try_radius(scout, goal, below) && radius < scout->high) {
        try_radius(scout, goal, radius);
    }
}

/* Zero if the goal is reached. */
static double next_radius(const kcl_scout *scout, const kcl_goal *goal) {
    const double width = scout->high - scout->low;
    const double slack = scout->low - goal->anchor;
    /* Just above the anchor it is the order of magnitude that is wanted. */
    const bool near_anchor = goal->fraction > 0 && slack >= 0 && width > 3 * slack;
    const double middle = scout->low + width / (near_anchor ? 4 : 2);
    const bool reached = width <= goal->tolerance || width <= goal->fraction * slack ||
                         !(scout->low < middle && middle < scout->high);
    return reached ? 0 : middle;
}

static void bisect(kcl_scout *scout, const kcl_goal *goal) {
    double thinned_at = 1;
    while (!interrupted(scout, goal) && next_radius(scout, goal) > 0) {
        if (goal->thin && scout->count > 4 * scout->above.count + 16) {
            const double share = undecided_share(scout);
            if (share < thinned_at / 3) {
                thinned_at = kcl_greater(share, 0);
                thin(scout);
            }
        }
        try_radius(scout, goal, next_radius(scout, goal));
        if (goal->thin && scout->count > KCL_BLOCK && next_radius(scout, goal) > 0) {
            try_narrowest_cluster(scout, goal);
        }
    }
}

void kcl_scout_search(kcl_scout *scout, const kcl_goal *goal) {
    scout->low = scout->floor;
    scout->high = INFINITY;
    scout->below.count = scout->above.count = 0;
    if (scout->count == 0) {
        return;
    }
    gallop(scout, goal);
    if (scout->below.count > 0 && scout->above.count > 0) {
        bisect(scout, goal);
    }
    if (scout->below.count > 0 && !goal->thin) {
        kcl_scout_scan(scout, scout->low, 0, &scout->below);
    }
}
