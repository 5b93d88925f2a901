#include "search/patch/chord_scan.h"

#include <string.h>

#include "base/kernel.h"

/* On wide chords, or on those of a patch's middle. */
typedef struct scan {
    const kcl_ribbon *ribbon;
    const kcl_widener *widener; /* NULL for the middle */
    kcl_sway sway;
    double radius;
} scan;

static void chords_of(const scan *s, size_t first, size_t count, double *left, double *right) {
    if (s->widener) {
        kcl_wide_chords(s->widener, first, count, left, right);
    } else {
        kcl_chords_aside(s->ribbon, &s->sway, 0, s->radius, first, count, left, right);
    }
}

/* How far a block's chords seem to extend at least, before and beyond their feet. False if one of
 * them is empty. */
static bool shortest_chords(const scan *s, size_t block, double extents[2]) {
    extents[0] = extents[1] = INFINITY;
    for (size_t side = 0; side < 2; ++side) {
        const size_t item = s->ribbon->outermost[block][side];
        double ends[2];
        chords_of(s, item, 1, &ends[0], &ends[1]);
        if (ends[1] < ends[0] ||
            (s->widener && kcl_is_out_of_reach(s->widener, &s->widener->sway, item))) {
            return false;
        }
        extents[0] = kcl_lesser(s->ribbon->foot[item] - ends[0], extents[0]);
        extents[1] = kcl_lesser(ends[1] - s->ribbon->foot[item], extents[1]);
    }
    return true;
}

/* The last of `count` disjoint chords ends at `end`, and the one before it at `previous`. That
 * holds whichever items are skipped. */
typedef struct progress {
    size_t count;
    double previous, end;
} progress;

/* An integer in the order of the double. It is its own inverse, on the bits. */
static int64_t ordinal(int64_t bits) {
    return bits < 0 ? bits ^ INT64_MAX : bits;
}

static int64_t ordinal_of(double value) {
    int64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return ordinal(bits);
}

static double double_of(int64_t place) {
    double value = 0;
    place = ordinal(place);
    memcpy(&value, &place, sizeof value);
    return value;
}

/* No branch here could be predicted, and integers are chosen without one. */
static void advance(progress *p, size_t count, const double *left, const double *right) {
    int64_t previous = ordinal_of(p->previous);
    int64_t end = ordinal_of(p->end);
    size_t found = 0;
    for (size_t i = 0; i < count; ++i) {
        const int64_t from = ordinal_of(left[i]);
        const int64_t to = ordinal_of(right[i]);
        const int64_t beyond = -(int64_t)(from > end);
        const int64_t rival = from > previous ? to : INT64_MAX;
        const int64_t sooner = rival < end ? rival : end;
        previous ^= (previous ^ end) & beyond;
        end = sooner ^ ((sooner ^ to) & beyond);
        found -= (size_t)beyond;
    }
    *p = (progress){p->count + found, double_of(previous), double_of(end)};
}

static bool has_empty_chord(size_t count, const double *left, const double *right) {
    size_t empty = 0;
    for (size_t i = 0; i < count; ++i) {
        empty += right[i] < left[i];
    }
    return empty > 0;
}

static size_t count_disjoint(const scan *s) {
    enum {
        BATCH = 8
    };
    const double *foot = s->ribbon->foot;
    const size_t k = s->ribbon->setting->problem->k;
    const size_t batch = kcl_is_sparse(s->ribbon) ? KCL_BLOCK : BATCH;
    progress p = {0, -INFINITY, -INFINITY};
    for (size_t at = 0; at < s->ribbon->count && p.count <= k; at += KCL_BLOCK) {
        const size_t after = at + kcl_block_size(at, s->ribbon->count);
        double extents[2];
        if (!shortest_chords(s, at / KCL_BLOCK, extents)) {
            return k + 1;
        }
        for (size_t item = at; item < after; item += batch) {
            if (foot[item] + extents[1] >= p.end) {
                item = kcl_first_above(foot, item, after, p.end + extents[0]);
            }
            const size_t count = after - item < batch ? after - item : batch;
            double ends[2][KCL_BLOCK];
            chords_of(s, item, count, ends[0], ends[1]);
            if (!s->widener && has_empty_chord(count, ends[0], ends[1])) {
                return k + 1;
            }
            advance(&p, count, ends[0], ends[1]);
        }
    }
    return p.count;
}

size_t kcl_count_wide_chords(kcl_widener *widener, const kcl_patch *patch, double level) {
    return kcl_widener_aim(widener, patch, level)
               ? count_disjoint(&(scan){.ribbon = widener->ribbon, .widener = widener})
               : 0;
}

size_t kcl_count_middle_chords(const kcl_ribbon *ribbon, const kcl_patch *patch, double level) {
    const double radius = kcl_radius_of_level(&ribbon->setting->metric, level);
    const kcl_sway sway = kcl_ribbon_sway(ribbon, patch, 0);
    /* Chords are those of the ribbon's slope; turning the line moves them by about this much. */
    const double turned = 2 * radius * fabs(sway.middle[KCL_SLOPE_AXIS]);
    return count_disjoint(&(scan){ribbon, NULL, sway, radius - turned - ribbon->setting->noise});
}

/* ---- Four scans at once ---- */

enum {
    LANES = 4
};

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t masks __attribute__((vector_size(LANES * sizeof(int64_t))));

#define CHOOSE(mask, yes, no) ((lanes)(((masks)(yes) & (mask)) | ((masks)(no) & ~(mask))))

/* Each lane's sway, and how far its level is below the widener's. */
typedef struct lane_terms {
    lanes middle[2], half[2], drop;
} lane_terms;

/* All lanes use the tier of the whole patch's middle. */
KCL_KERNEL_BODY lanes_loop(const kcl_widener *widener, const lane_terms *terms, masks *counts) {
    const kcl_ribbon *ribbon = widener->ribbon;
    const kcl_widener w = *widener;
    const lane_terms t = *terms;
    lanes previous = t.drop - INFINITY;
    lanes end = previous;
    masks found = {0};
    for (size_t at = 0; at < ribbon->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, ribbon->count);
        const double *levers = ribbon->lever + at;
        const double *rises = ribbon->rise + at;
        const double *feet = ribbon->foot + at;
        int32_t tiers[KCL_BLOCK];
        for (size_t i = 0; i < size; ++i) {
            tiers[i] = kcl_tier_of(&w, rises[i] - kcl_sway_middle(&w.sway, levers[i]));
        }
        for (size_t i = 0; i < size; ++i) {
            const kcl_wide_ends *e = &w.ends[tiers[i]];
            const lanes rise =
                rises[i] - (t.middle[KCL_HEIGHT_AXIS] + t.middle[KCL_SLOPE_AXIS] * levers[i]);
            const lanes half = t.half[KCL_HEIGHT_AXIS] + t.half[KCL_SLOPE_AXIS] * fabs(levers[i]);
            const lanes left = feet[i] + ((e->offset[0] - e->growth[0] * t.drop) +
                                          (e->tilt[0] * rise + e->play[0] * half));
            const lanes right = feet[i] + ((e->offset[1] - e->growth[1] * t.drop) +
                                           (e->tilt[1] * rise + e->play[1] * half));
            const masks beyond = left > end;
            const masks taken = beyond | ((left > previous) & (right < end));
            previous = CHOOSE(beyond, end, previous);
            end = CHOOSE(taken, right, end);
            found -= beyond;
        }
    }
    *counts = found;
}
KCL_KERNEL(lanes_kernel, lanes_loop,
           (const kcl_widener *widener, const lane_terms *terms, masks *counts),
           (widener, terms, counts))

static bool misses_a_point(const kcl_widener *widener, const kcl_sway *sway) {
    bool misses = false;
    for (size_t block = 0; !misses && block * KCL_BLOCK < widener->ribbon->count; ++block) {
        const uint32_t *outermost = widener->ribbon->outermost[block];
        misses = kcl_is_out_of_reach(widener, sway, outermost[0]) ||
                 kcl_is_out_of_reach(widener, sway, outermost[1]);
    }
    return misses;
}

void kcl_count_parts(kcl_widener *widener, const kcl_patch *patch, const kcl_patch parts[2],
                     const double levels[2], size_t counts[2][2]) {
    const kcl_ribbon *ribbon = widener->ribbon;
    const double radius =
        kcl_radius_of_level(&ribbon->setting->metric, levels[0]) * KCL_BOUND_SLACK;
    lane_terms terms;
    masks found = {0};
    for (size_t lane = 0; lane < LANES; ++lane) {
        const kcl_sway sway = kcl_ribbon_sway(ribbon, &parts[lane / 2], radius);
        for (size_t axis = 0; axis < 2; ++axis) {
            terms.middle[axis][lane] = sway.middle[axis];
            terms.half[axis][lane] = sway.half[axis];
        }
        terms.drop[lane] = levels[0] - levels[lane % 2];
    }
    if (kcl_widener_aim(widener, patch, levels[0])) {
        lanes_kernel(ribbon->setting->context, widener, &terms, &found);
    }
    for (size_t lane = 0; lane < LANES; ++lane) {
        counts[lane / 2][lane % 2] = (size_t)found[lane];
    }
    for (size_t part = 0; part < 2 && !kcl_failed(ribbon->setting->context); ++part) {
        const kcl_sway sway = kcl_ribbon_sway(ribbon, &parts[part], radius);
        counts[part][0] =
            misses_a_point(widener, &sway) ? ribbon->setting->problem->k + 1 : counts[part][0];
    }
}
