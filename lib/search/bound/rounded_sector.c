#include "search/bound/rounded_sector.h"

#include "number/rational.h"
#include "problem/pass.h"

static const kcl_setting *setting_of(const kcl_intercept_proof *proof) {
    return proof->trials->proposer->setting;
}

/* Each smaller lens is a margin away from its barriers. Half of that is for the cuts, and half for
 * turning the line about x = 0. Twice the doubles' magnitude is above every exact |x|. */
void kcl_play_init(kcl_play *play, const kcl_view *view, mpq_srcptr radius, mpq_srcptr claimed) {
    mpq_inits(play->slope, play->intercept, NULL);
    mpq_sub(play->intercept, radius, claimed);
    mpq_div_2exp(play->intercept, play->intercept, 1);
    kcl_rational_set_double(play->slope, 2 * kcl_view_magnitude(view));
    mpq_add(play->slope, play->slope, radius);
    mpq_div(play->slope, play->intercept, play->slope);
}

void kcl_play_clear(kcl_play *play) {
    mpq_clears(play->slope, play->intercept, NULL);
}

/* ---- Chains ---- */

/* Leaves the intervals whose upper ends rise. Each still reaches the next. */
static void drop_swallowed(kcl_intercept_proof *proof) {
    kcl_forbidden *items = proof->built.items;
    size_t kept = 1;
    for (size_t i = 1; i < proof->built.count; ++i) {
        if (items[i].count[KCL_ABOVE] == 0 ||
            kcl_compare_barriers(proof->parallels.plane, items[i].ends[KCL_ABOVE],
                                 items[kept - 1].ends[KCL_ABOVE], &proof->parallels.slope) > 0) {
            items[kept++] = items[i];
        }
    }
    proof->built.count = kept;
}

static void copy_chain(const kcl_intercept_proof *proof, const kcl_forbidden *forbidden,
                       kcl_sector_band *band) {
    const kcl_setting *setting = setting_of(proof);
    const kcl_lens *lenses = proof->parallels.plane->lenses;
    const uint32_t *links = proof->parallels.lenses + forbidden->first_lens;
    const size_t length = kcl_is_single_disk(&lenses[links[0]]) ? 1 : setting->problem->k + 1;
    if (kcl_sector_make_chain(setting->context, band, length)) {
        band->chain[0] = lenses[links[0]].link.first;
        for (size_t i = 1; i < length; ++i) {
            band->chain[i] = lenses[links[i - 1]].link.second;
        }
    }
}

/* ---- Slopes ---- */

/* Cuts in rising order need each interval to end above the starts of all before it. Returns whether
 * that moved the limit. */
static bool limit_by_order_of_cuts(kcl_intercept_proof *proof, int heading, kcl_slope *limit) {
    kcl_parallels *parallels = &proof->parallels;
    const kcl_forbidden *items = proof->built.items;
    kcl_barrier highest = {0};
    for (size_t i = 1; i + 1 < proof->built.count; ++i) {
        const kcl_barrier start = kcl_forbidden_end(parallels, &items[i], KCL_BELOW, limit);
        if (i == 1 || kcl_compare_barriers(parallels->plane, start, highest, limit) > 0) {
            highest = start;
        }
        if (kcl_limit_by_pair(parallels->plane,
                              kcl_forbidden_end(parallels, &items[i], KCL_ABOVE, limit), highest,
                              &parallels->slope, heading, limit)) {
            return true;
        }
    }
    return false;
}

/* Returns whether it moved the limit. */
static bool limit_sector(kcl_intercept_proof *proof, int heading, kcl_slope *limit) {
    bool moved = kcl_intercept_proof_extend(proof, heading, limit);
    while (!kcl_halted(setting_of(proof)->context) &&
           limit_by_order_of_cuts(proof, heading, limit)) {
        moved = true;
    }
    return moved;
}

/* A short slope at or just beyond the limit, so that no gap keeps a slope that was served. */
static void round_outward(mpq_ptr slope, const kcl_slope *limit, int heading, mpq_srcptr play) {
    mpq_t ends[2];
    mpq_inits(ends[0], ends[1], NULL);
    mpq_div_2exp(slope, play, 1);
    kcl_real_bounds(ends[0], ends[1], limit->value, slope);
    if (heading > 0) {
        mpq_add(ends[0], ends[0], play);
    } else {
        mpq_sub(ends[1], ends[1], play);
    }
    kcl_rational_short_decimal(slope, ends[1], ends[0]);
    mpq_clears(ends[0], ends[1], NULL);
}

/* A link's order has no play, but it changes at a rational slope. It holds at the limit. */
static void keep_link_in_order(const kcl_dual_plane *plane, kcl_link link, kcl_real *slope) {
    kcl_arena *arena = plane->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    const kcl_slope_test order =
        kcl_chart_order(plane->view, plane->chart, &plane->disk, link.first, link.second);
    if (kcl_real_sign(kcl_add(order.constant, kcl_mul(order.linear, *slope))) < 0) {
        *slope = kcl_neg(kcl_div(order.constant, order.linear));
    } else {
        kcl_arena_rollback(arena, mark);
    }
}

static void keep_links_in_order(const kcl_dual_plane *plane, kcl_sector *sector, size_t end) {
    kcl_real rounded = kcl_real_q(plane->disk.arena, sector->slopes[end]);
    kcl_real slope = rounded;
    for (size_t i = 0; i < sector->band_count; ++i) {
        const kcl_sector_band *band = &sector->bands[i];
        for (size_t j = 1; j < band->length; ++j) {
            keep_link_in_order(plane, (kcl_link){band->chain[j - 1], band->chain[j]}, &slope);
        }
    }
    if (slope != rounded) {
        kcl_real_rational(sector->slopes[end], slope);
    }
}

/* ---- Cuts ---- */

/* Where one cut may lie: above the ceilings of the band over it, and below the floors of its own.
 */
typedef struct cut_range {
    kcl_barrier barriers[2]; /* by KCL_BELOW and KCL_ABOVE, as the next two */
    mpq_t ends[2];
} cut_range;

/* By balls, which is cheap. False if they leave no room. */
static bool bound_roughly(const kcl_dual_plane *plane, cut_range *range, kcl_slope *limit) {
    const double low = kcl_ball_upper(kcl_barrier_ball(plane, range->barriers[KCL_BELOW], limit));
    const double high = kcl_ball_lower(kcl_barrier_ball(plane, range->barriers[KCL_ABOVE], limit));
    if (!(low < high && isfinite(high - low))) {
        return false;
    }
    kcl_rational_set_double(range->ends[KCL_BELOW], low);
    kcl_rational_set_double(range->ends[KCL_ABOVE], high);
    return true;
}

/* The range then holds all between the barriers, and half the play beyond each. */
static void bound_finely(const kcl_dual_plane *plane, cut_range *range, kcl_slope *limit,
                         mpq_srcptr play) {
    mpq_t width;
    mpq_t outer;
    mpq_inits(width, outer, NULL);
    mpq_div_2exp(width, play, 1);
    kcl_real_bounds(outer, range->ends[KCL_BELOW],
                    kcl_barrier_value(plane, range->barriers[KCL_BELOW], limit), width);
    kcl_real_bounds(range->ends[KCL_ABOVE], outer,
                    kcl_barrier_value(plane, range->barriers[KCL_ABOVE], limit), width);
    mpq_sub(range->ends[KCL_BELOW], range->ends[KCL_BELOW], play);
    mpq_add(range->ends[KCL_ABOVE], range->ends[KCL_ABOVE], play);
    mpq_clears(width, outer, NULL);
}

/* Short numbers, in rising order and each in its range. False if there are none. */
static bool choose_cuts(cut_range *ranges, kcl_sector *sector, size_t end) {
    const size_t count = sector->band_count - 1;
    for (size_t i = count; i-- > 1;) {
        if (mpq_cmp(ranges[i - 1].ends[KCL_ABOVE], ranges[i].ends[KCL_ABOVE]) > 0) {
            mpq_set(ranges[i - 1].ends[KCL_ABOVE], ranges[i].ends[KCL_ABOVE]);
        }
    }
    for (size_t i = 0; i < count; ++i) {
        mpq_srcptr low = ranges[i].ends[KCL_BELOW];
        if (i > 0 && mpq_cmp(sector->bands[i - 1].top[end], low) > 0) {
            low = sector->bands[i - 1].top[end];
        }
        if (mpq_cmp(low, ranges[i].ends[KCL_ABOVE]) > 0) {
            return false;
        }
        kcl_rational_short_decimal(sector->bands[i].top[end], low, ranges[i].ends[KCL_ABOVE]);
    }
    return true;
}

static void place_cuts(const kcl_intercept_proof *proof, kcl_slope *limit, mpq_srcptr play,
                       kcl_sector *sector, size_t end) {
    kcl_context *context = setting_of(proof)->context;
    const kcl_parallels *parallels = &proof->parallels;
    const size_t count = sector->band_count - 1;
    cut_range *ranges = kcl_allocate(context, count, sizeof *ranges);
    if (!ranges) {
        return;
    }
    for (size_t i = 0; i < count; ++i) {
        const kcl_forbidden *lower = &proof->built.items[i];
        ranges[i].barriers[KCL_BELOW] = kcl_forbidden_end(parallels, lower + 1, KCL_BELOW, limit);
        ranges[i].barriers[KCL_ABOVE] = kcl_forbidden_end(parallels, lower, KCL_ABOVE, limit);
        mpq_inits(ranges[i].ends[KCL_BELOW], ranges[i].ends[KCL_ABOVE], NULL);
        if (!bound_roughly(parallels->plane, &ranges[i], limit)) {
            bound_finely(parallels->plane, &ranges[i], limit, play);
        }
    }
    if (!choose_cuts(ranges, sector, end)) {
        for (size_t i = 0; i < count; ++i) {
            bound_finely(parallels->plane, &ranges[i], limit, play);
        }
        if (!choose_cuts(ranges, sector, end) && !kcl_halted(context)) {
            KCL_FAIL_CHECK(context, "a sector has no room for its cuts");
        }
    }
    for (size_t i = 0; i < count; ++i) {
        mpq_clears(ranges[i].ends[KCL_BELOW], ranges[i].ends[KCL_ABOVE], NULL);
    }
    kcl_release(ranges);
}

/* ---- The sector ---- */

static void round_end(kcl_intercept_proof *proof, const kcl_play *play, mpq_srcptr farthest,
                      kcl_sector *sector, size_t end) {
    const kcl_dual_plane *plane = proof->parallels.plane;
    const int heading = end ? 1 : -1;
    mpq_ptr slope = sector->slopes[end];
    kcl_slope limit = kcl_fixed_slope(kcl_real_q(plane->disk.arena, farthest));
    mpq_set(slope, farthest);
    if (!mpq_equal(farthest, proof->line.slope) && limit_sector(proof, heading, &limit) &&
        !kcl_halted(setting_of(proof)->context)) {
        round_outward(slope, &limit, heading, play->slope);
        if (mpq_cmp(slope, farthest) * heading > 0) {
            mpq_set(slope, farthest);
        }
        keep_links_in_order(plane, sector, end);
    }
    if (!kcl_halted(setting_of(proof)->context)) {
        place_cuts(proof, &limit, play->intercept, sector, end);
    }
}

void kcl_round_sector(kcl_intercept_proof *proof, const kcl_play *play, const mpq_srcptr range[2],
                      kcl_sectors *sectors) {
    kcl_context *context = setting_of(proof)->context;
    drop_swallowed(proof);
    kcl_sector *sector = kcl_sectors_add(context, sectors, proof->line.chart, proof->built.count);
    for (size_t i = 0; sector && i < sector->band_count; ++i) {
        copy_chain(proof, &proof->built.items[i], &sector->bands[i]);
    }
    for (size_t end = 0; sector && end < 2 && !kcl_failed(context); ++end) {
        round_end(proof, play, range[end], sector, end);
    }
}
