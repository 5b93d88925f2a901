#include "search/propose/bisection.h"

#include <string.h>

#include "search/common/level.h"

enum {
    LEAP_STEP = 8,
    LEAPING_BLOCK = 16,
    LEAST_LEAPED = 48, /* items under the shortest chord, on average */
    MANY_CLUSTERS = 1024,
    MOST_POOR_GUESSES = 2
};

/* A guess is moved by this share of the bracket, so that the least radius is likely to fall in the
 * shorter part. */
static const double guess_margin = 0x1p-7;

/* Sets a range, relative to the foot, that every item's chord spans. Returns whether it is long
 * enough to leap by. */
static bool find_common_chord(const kcl_bisection *bisection, double radius, double pad,
                              double common[2]) {
    const size_t count = bisection->count;
    if (count < KCL_BLOCK) {
        return false;
    }
    const double reach = bisection->farthest * bisection->projection.slant.dual;
    double left[2];
    double right[2];
    kcl_bisection_chords(bisection, radius, 2, (const double[]){-reach, reach}, left, right);
    common[0] = kcl_greater(left[0], left[1]) - pad;
    common[1] = kcl_lesser(right[0], right[1]) + pad;
    return (common[1] - common[0]) * (double)count >
           LEAST_LEAPED * (bisection->foot[count - 1] - bisection->foot[0]);
}

/* Where a scan may go on, once no later chord can end before `end`: past the items that surely hold
 * it, and start before another that does. */
static size_t leap(const kcl_bisection *bisection, double radius, double pad, double common_start,
                   size_t at, double end) {
    const double *foot = bisection->foot;
    size_t last = at;
    while (bisection->count - last > LEAP_STEP && foot[last + LEAP_STEP] + common_start <= end) {
        last += LEAP_STEP;
        /* The processor would not foresee reads that leap. */
        const size_t ahead = bisection->count - last > KCL_BLOCK ? last + KCL_BLOCK : last;
        __builtin_prefetch(bisection->rise + ahead);
        __builtin_prefetch(bisection->point + ahead);
    }
    if (last == at) {
        return at;
    }
    double left = 0;
    double right = 0;
    kcl_bisection_chords(bisection, radius, 1, bisection->rise + last, &left, &right);
    const double start = foot[last] + left - pad;
    while (last > at && foot[last - 1] + common_start >= start) {
        --last;
    }
    return last;
}

/* Chords hold their feet, so a cluster is complete when a chord starts beyond its end. A chord that
 * starts before the previous cluster's end is pierced there. Naming the points costs time, so a
 * search that only wants a chain leaves that to its last scan. */
static inline __attribute__((always_inline)) bool scan(kcl_bisection *bisection, double radius,
                                                       double pad, bool named, kcl_greedy *greedy) {
    kcl_rough_cluster *clusters = greedy->clusters;
    size_t count = 0;
    double previous_end = -INFINITY;
    kcl_rough_cluster open = {.end = -INFINITY};
    double common[2] = {0};
    const bool leaps = find_common_chord(bisection, radius, pad, common);
    size_t leapt = 0; /* once in a cluster is enough */
    const size_t block = leaps ? LEAPING_BLOCK : KCL_BLOCK;
    for (size_t at = 0; at < bisection->count; at += block) {
        if (leaps && leapt < count && bisection->foot[at] + common[1] >= open.end) {
            leapt = count;
            at = leap(bisection, radius, pad, common[0], at, open.end);
        }
        const size_t size = bisection->count - at < block ? bisection->count - at : block;
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_bisection_chords(bisection, radius, size, bisection->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            const double start = bisection->foot[at + i] + left[i] - pad;
            const double end = bisection->foot[at + i] + right[i] + pad;
            const uint32_t point = named ? bisection->point[at + i] : 0;
            if (__builtin_expect(start > open.end, 0)) {
                clusters[count - (count > 0)] = open;
                previous_end = open.end;
                open = (kcl_rough_cluster){start, end, point, point};
                if (count++ == bisection->k) {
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

bool kcl_bisection_scan(kcl_bisection *bisection, double radius, double pad, kcl_greedy *greedy) {
    return scan(bisection, radius, pad, true, greedy);
}

static bool try_radius(kcl_bisection *bisection, const kcl_goal *goal, double radius) {
    const bool fits = goal->thin ? kcl_bisection_scan(bisection, radius, 0, &bisection->trial)
                                 : scan(bisection, radius, 0, false, &bisection->trial);
    kcl_greedy *kept = fits ? &bisection->above : &bisection->below;
    const kcl_greedy swapped = *kept;
    *kept = bisection->trial;
    bisection->trial = swapped;
    *(fits ? &bisection->high : &bisection->low) = radius;
    return fits;
}

/* The fraction of the items that thinning would keep, roughly. */
static double undecided_share(const kcl_bisection *bisection) {
    double open = 0;
    for (size_t j = 0; j < bisection->above.count && j < bisection->below.count; ++j) {
        open += bisection->above.clusters[j].end - bisection->below.clusters[j].end;
    }
    return 2 * open / (bisection->foot[bisection->count - 1] - bisection->foot[0]);
}

static void thin(kcl_bisection *bisection) {
    size_t kept = 0;
    size_t j = 0;
    double before[2] = {-INFINITY, INFINITY};
    double range[2];
    kcl_bisection_range(bisection, 0, range);
    for (size_t at = 0; at < bisection->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, bisection->count);
        double left[KCL_BLOCK];
        double right[KCL_BLOCK];
        kcl_bisection_chords(bisection, bisection->low, size, bisection->rise + at, left, right);
        for (size_t i = 0; i < size; ++i) {
            const double foot = bisection->foot[at + i];
            while (range[1] < foot && j + 1 < bisection->above.count) {
                memcpy(before, range, sizeof before);
                kcl_bisection_range(bisection, ++j, range);
            }
            const double start = foot + left[i];
            const double end = foot + right[i];
            bisection->foot[kept] = foot;
            bisection->rise[kept] = bisection->rise[at + i];
            bisection->point[kept] = bisection->point[at + i];
            kept +=
                !((start < range[0] && end > range[1]) || (start < before[0] && end > before[1]));
        }
    }
    bisection->count = kept;
}

static bool interrupted(const kcl_bisection *bisection, const kcl_goal *goal) {
    enum {
        WORTH_A_POLL = 1024
    };
    kcl_context *context = bisection->metric->context;
    return goal->stoppable && bisection->count > WORTH_A_POLL ? kcl_halted(context)
                                                              : kcl_failed(context);
}

/* Steps away from the start until the least radius is bracketed. */
static void gallop(kcl_bisection *bisection, const kcl_goal *goal) {
    enum {
        GROWTH = 8
    };
    double step = kcl_greater(goal->step, kcl_greater(goal->tolerance, 1 / KCL_GREATEST_PROPOSAL));
    if (!try_radius(bisection, goal, kcl_greater(goal->start, bisection->farthest))) {
        while (!interrupted(bisection, goal) && step < KCL_GREATEST_PROPOSAL &&
               !try_radius(bisection, goal, bisection->low + step)) {
            step *= GROWTH;
        }
    } else if (!goal->stop_if_fits) {
        while (
            bisection->high > bisection->farthest && !interrupted(bisection, goal) &&
            try_radius(bisection, goal, kcl_greater(bisection->high - step, bisection->farthest))) {
            step *= GROWTH;
        }
    }
}

/* The radius in the bracket at which the chords of a cluster's pin and starter first meet. */
static double meeting_radius(const kcl_bisection *bisection, const kcl_rough_cluster *cluster,
                             double tolerance) {
    const uint32_t points[2] = {cluster->pin, cluster->starter};
    double foot[2];
    double rise[2];
    for (size_t i = 0; i < 2; ++i) {
        const double x = bisection->view->x[points[i]];
        const double y = bisection->view->y[points[i]];
        foot[i] = kcl_affine(bisection->projection.foot, x, y);
        rise[i] = kcl_affine(bisection->projection.rise, x, y);
    }
    double ends[2] = {bisection->low, bisection->high};
    double middle = (ends[0] + ends[1]) / 2;
    while (ends[1] - ends[0] > tolerance && ends[0] < middle && middle < ends[1]) {
        double left[2];
        double right[2];
        kcl_bisection_chords(bisection, middle, 2, rise, left, right);
        ends[foot[1] + left[1] <= foot[0] + right[0]] = middle;
        middle = (ends[0] + ends[1]) / 2;
    }
    return ends[1];
}

/* If just one cluster is narrow enough to break up inside the bracket, it is likely to decide. Two
 * scans around the radius at which it does then save all further bisection. */
static void try_narrowest_cluster(kcl_bisection *bisection, const kcl_goal *goal) {
    const kcl_rough_cluster *narrow = NULL;
    for (size_t j = 0; j < bisection->above.count; ++j) {
        const kcl_rough_cluster *cluster = &bisection->above.clusters[j];
        if (cluster->end - cluster->start < 2 * (bisection->high - bisection->low)) {
            if (narrow) {
                return;
            }
            narrow = cluster;
        }
    }
    if (!narrow) {
        return;
    }
    const double radius = meeting_radius(bisection, narrow, goal->tolerance / 4);
    const double below = kcl_lesser(radius - goal->tolerance / 2, nextafter(radius, 0));
    if (below > bisection->low && !try_radius(bisection, goal, below) && radius < bisection->high) {
        try_radius(bisection, goal, radius);
    }
}

/* Zero if the goal is reached. */
static double next_radius(const kcl_bisection *bisection, const kcl_goal *goal) {
    const double width = bisection->high - bisection->low;
    const double slack = bisection->low - goal->anchor;
    /* Just above the anchor it is the order of magnitude that is wanted. */
    const bool near_anchor = goal->fraction > 0 && slack >= 0 && width > 3 * slack;
    const double middle = bisection->low + width / (near_anchor ? 4 : 2);
    const bool reached = width <= goal->tolerance || width <= goal->fraction * slack ||
                         !(bisection->low < middle && middle < bisection->high);
    return reached ? 0 : middle;
}

/* How far past the last item k disks would reach, at the pace of this scan's clusters. */
static double surplus_of(const kcl_bisection *bisection, const kcl_greedy *scan) {
    const size_t used = scan->count < bisection->k ? scan->count : bisection->k;
    const double last = scan->clusters[used - 1].end;
    const double pace = (last - scan->clusters[0].end) / (double)(used - 1);
    return last + pace * ((double)(bisection->k - used) + 0.5) -
           bisection->foot[bisection->count - 1];
}

/* Over many clusters the surplus is nearly linear in the radius, and its zero is a good guess.
 * Returns whether that was better than halving the bracket. */
static bool try_guess(kcl_bisection *bisection, const kcl_goal *goal) {
    const double width = bisection->high - bisection->low;
    const double lack = -surplus_of(bisection, &bisection->below);
    const double share = lack / (lack + surplus_of(bisection, &bisection->above));
    const double radius =
        bisection->low + width * (share + (share < 0.5 ? guess_margin : -guess_margin));
    if (!(bisection->low < radius && radius < bisection->high)) {
        return false;
    }
    try_radius(bisection, goal, radius);
    return bisection->high - bisection->low < width / 2;
}

static void bisect(kcl_bisection *bisection, const kcl_goal *goal) {
    double thinned_at = 1;
    int poor_guesses = 0;
    while (!interrupted(bisection, goal) && next_radius(bisection, goal) > 0) {
        if (goal->thin && bisection->count > 4 * bisection->above.count + 16) {
            const double share = undecided_share(bisection);
            if (share < thinned_at / 3) {
                thinned_at = kcl_greater(share, 0);
                thin(bisection);
            }
        }
        if (goal->thin && bisection->above.count >= MANY_CLUSTERS &&
            poor_guesses < MOST_POOR_GUESSES) {
            poor_guesses += !try_guess(bisection, goal);
            continue;
        }
        try_radius(bisection, goal, next_radius(bisection, goal));
        if (goal->thin && bisection->count > KCL_BLOCK && next_radius(bisection, goal) > 0) {
            try_narrowest_cluster(bisection, goal);
        }
    }
}

void kcl_bisection_search(kcl_bisection *bisection, const kcl_goal *goal) {
    bisection->low = bisection->farthest;
    bisection->high = INFINITY;
    bisection->below.count = bisection->above.count = 0;
    if (bisection->count == 0) {
        return;
    }
    gallop(bisection, goal);
    if (bisection->below.count > 0 && bisection->above.count > 0) {
        bisect(bisection, goal);
    }
    if (bisection->below.count > 0 && !goal->thin) {
        kcl_bisection_scan(bisection, bisection->low, 0, &bisection->below);
    }
}
