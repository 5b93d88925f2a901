#include "search/bound/dual_plane.h"

#include <string.h>

#include "base/splitmix.h"
#include "problem/pass.h"

static kcl_context *context_of(const kcl_dual_plane *plane) {
    return plane->disk.metric->context;
}

void kcl_dual_plane_reset(kcl_dual_plane *plane, const kcl_view *view, kcl_chart chart,
                          const kcl_disk *disk, kcl_disk_kind kind) {
    plane->view = view;
    plane->chart = chart;
    plane->disk = *disk;
    plane->kind = kind;
    plane->fence = NULL;
    if (plane->count > 0 && plane->slots) {
        memset(plane->slots, 0, plane->slot_count * sizeof *plane->slots);
    }
    plane->count = 0;
}

void kcl_dual_plane_clear(kcl_dual_plane *plane) {
    kcl_release(plane->lenses);
    kcl_release(plane->slots);
}

/* The slot that holds the link's lens plus one, or the free one where it belongs. */
static uint32_t *slot_of(const kcl_dual_plane *plane, kcl_link link) {
    const uint64_t key = (uint64_t)link.first << 32 | link.second;
    for (size_t at = (size_t)(key * KCL_GOLDEN_GAMMA >> 32);; ++at) {
        uint32_t *slot = &plane->slots[at & (plane->slot_count - 1)];
        if (*slot == 0 || kcl_same_link(plane->lenses[*slot - 1].link, link)) {
            return slot;
        }
    }
}

static bool make_room(kcl_dual_plane *plane) {
    kcl_context *context = context_of(plane);
    kcl_lens *lenses =
        kcl_reserve(context, plane->lenses, &plane->capacity, plane->count + 1, sizeof *lenses);
    plane->lenses = lenses ? lenses : plane->lenses;
    if (lenses && 2 * plane->count >= plane->slot_count) {
        kcl_release(plane->slots);
        plane->slot_count = plane->slot_count ? 4 * plane->slot_count : 128;
        plane->slots = kcl_allocate(context, plane->slot_count, sizeof *plane->slots);
        for (uint32_t i = 0; plane->slots && i < plane->count; ++i) {
            *slot_of(plane, plane->lenses[i].link) = i + 1;
        }
    }
    return !kcl_failed(context);
}

static bool is_fence(const kcl_lens *lens) {
    return kcl_same_link(lens->link, KCL_FENCE_LINK);
}

static void make_numbers(const kcl_dual_plane *plane, kcl_lens *lens) {
    if (is_fence(lens)) {
        for (size_t side = 0; side < 2; ++side) {
            lens->at[side][0] = kcl_real_q(plane->disk.arena, plane->fence->x);
            lens->at[side][1] = kcl_real_q(plane->disk.arena, plane->fence->y[side]);
        }
        return;
    }
    const kcl_metric_module *module = plane->disk.metric->module;
    kcl_real first[2];
    kcl_real second[2];
    kcl_chart_reals(plane->view, plane->chart, plane->disk.arena, lens->link.first, first);
    if (kcl_is_single_disk(lens)) {
        memcpy(lens->at[0], first, sizeof first);
        memcpy(lens->at[1], first, sizeof first);
        return;
    }
    kcl_chart_reals(plane->view, plane->chart, plane->disk.arena, lens->link.second, second);
    const kcl_real d[2] = {kcl_sub(second[0], first[0]), kcl_sub(second[1], first[1])};
    lens->gap = plane->kind == KCL_UNKNOWN_LEVEL ? -1 : module->gap(&plane->disk, d);
    if (kcl_is_apart(plane, lens)) {
        lens->test_count = 1;
        lens->tests[0] = module->order(&plane->disk, d);
        return;
    }
    kcl_corner corner = {0};
    module->corner(&plane->disk, d, &corner);
    for (size_t axis = 0; axis < 2; ++axis) {
        kcl_real middle = kcl_half(kcl_add(first[axis], second[axis]));
        lens->at[0][axis] = kcl_sub(middle, corner.offset[axis]);
        lens->at[1][axis] = kcl_add(middle, corner.offset[axis]);
    }
    memcpy(lens->tests, corner.tests, sizeof corner.tests);
    lens->test_count = 2;
}

static const kcl_lens *exact_lens(const kcl_dual_plane *plane, uint32_t index) {
    kcl_lens *lens = &plane->lenses[index];
    if (!lens->has_numbers) {
        make_numbers(plane, lens);
        lens->has_numbers = true;
    }
    return lens;
}

static bool filter_lens(const kcl_dual_plane *plane, kcl_lens *lens) {
    kcl_ball first[2];
    kcl_ball second[2];
    kcl_ball balls[3][2] = {{{0, 0}}};
    kcl_chart_balls(plane->view, plane->chart, lens->link.first, first);
    kcl_chart_balls(plane->view, plane->chart, lens->link.second, second);
    const kcl_ball d[2] = {kcl_ball_sub(second[0], first[0]), kcl_ball_sub(second[1], first[1])};
    const kcl_filtered gap =
        plane->disk.metric->module->lens_filter(kcl_real_ball(plane->disk.level), d, balls);
    if (!kcl_settled(context_of(plane), gap)) {
        return false;
    }
    lens->gap = gap;
    lens->test_count = gap > 0 ? 1 : 2;
    memcpy(lens->rough_tests, balls, sizeof lens->rough_tests);
    for (size_t axis = 0; axis < 2 && gap < 0; ++axis) {
        const kcl_ball middle = kcl_ball_scale(kcl_ball_add(first[axis], second[axis]), 0.5);
        lens->rough_at[0][axis] = kcl_ball_sub(middle, balls[2][axis]);
        lens->rough_at[1][axis] = kcl_ball_add(middle, balls[2][axis]);
    }
    return true;
}

static void build_lens(const kcl_dual_plane *plane, uint32_t index) {
    kcl_lens *lens = &plane->lenses[index];
    if (plane->kind == KCL_OPEN_DISKS && plane->disk.metric->module->lens_filter &&
        !kcl_is_single_disk(lens) && !is_fence(lens) && filter_lens(plane, lens)) {
        return;
    }
    exact_lens(plane, index);
    for (size_t i = 0; i < 2; ++i) {
        lens->rough_at[i][0] = kcl_real_ball(lens->at[i][0]);
        lens->rough_at[i][1] = kcl_real_ball(lens->at[i][1]);
        lens->rough_tests[i][0] = kcl_real_ball(lens->tests[i].constant);
        lens->rough_tests[i][1] = kcl_real_ball(lens->tests[i].linear);
    }
}

bool kcl_dual_plane_lens(kcl_dual_plane *plane, kcl_link link, uint32_t *index) {
    if (kcl_failed(context_of(plane)) || !make_room(plane)) {
        return false;
    }
    uint32_t *slot = slot_of(plane, link);
    if (*slot == 0) {
        plane->lenses[plane->count] = (kcl_lens){.link = link, .gap = -1};
        build_lens(plane, (uint32_t)plane->count);
        *slot = (uint32_t)++plane->count;
    }
    *index = *slot - 1;
    return !kcl_failed(context_of(plane));
}

void kcl_dual_plane_drop_last(kcl_dual_plane *plane) {
    *slot_of(plane, plane->lenses[--plane->count].link) = 0;
}

void kcl_barriers_add(kcl_context *context, kcl_barriers *barriers, uint32_t lens, kcl_side side) {
    kcl_barrier *items = kcl_reserve(context, barriers->items, &barriers->capacity,
                                     barriers->count + 1, sizeof *items);
    if (items) {
        barriers->items = items;
        items[barriers->count++] = (kcl_barrier){lens, side};
    }
}

/* ---- Barriers at a slope ---- */

int kcl_test_sign(const kcl_dual_plane *plane, uint32_t lens, size_t test, const kcl_slope *slope) {
    const kcl_ball *rough = plane->lenses[lens].rough_tests[test];
    const kcl_filtered sign =
        kcl_ball_sign(kcl_ball_add(rough[0], kcl_ball_mul(rough[1], kcl_real_ball(slope->value))));
    if (kcl_settled(context_of(plane), sign)) {
        return sign;
    }
    if (slope->origin.kind == KCL_SLOPE_TEST && slope->origin.index == (int)test &&
        kcl_same_link(slope->origin.links[0], plane->lenses[lens].link)) {
        return 0;
    }
    const kcl_slope_test *t = &exact_lens(plane, lens)->tests[test];
    return kcl_real_sign(kcl_add(t->constant, kcl_mul(t->linear, slope->value)));
}

static kcl_real reach_at(const kcl_dual_plane *plane, kcl_slope *slope) {
    if (!slope->reach) {
        slope->reach = plane->disk.metric->module->reach(&plane->disk, slope->value);
    }
    return slope->reach;
}

static const kcl_real *place_of(const kcl_dual_plane *plane, kcl_barrier barrier) {
    return exact_lens(plane, barrier.lens)->at[barrier.side == KCL_CEILING];
}

/* How many times the reach the barrier's intercept is above that of its place. */
static int reaches_of(const kcl_dual_plane *plane, kcl_barrier barrier) {
    return kcl_is_single_disk(&plane->lenses[barrier.lens]) ? barrier.side : 0;
}

static kcl_real intercept_of(const kcl_dual_plane *plane, const kcl_real at[2], int reaches,
                             kcl_slope *slope) {
    kcl_real value = kcl_sub(at[1], kcl_mul(slope->value, at[0]));
    return reaches ? kcl_add(value, kcl_scale(reach_at(plane, slope), reaches)) : value;
}

kcl_real kcl_barrier_value(const kcl_dual_plane *plane, kcl_barrier barrier, kcl_slope *slope) {
    return intercept_of(plane, place_of(plane, barrier), reaches_of(plane, barrier), slope);
}

kcl_ball kcl_barrier_ball(const kcl_dual_plane *plane, kcl_barrier barrier, kcl_slope *slope) {
    const kcl_ball *at = plane->lenses[barrier.lens].rough_at[barrier.side == KCL_CEILING];
    const kcl_ball value = kcl_ball_sub(at[1], kcl_ball_mul(kcl_real_ball(slope->value), at[0]));
    if (!reaches_of(plane, barrier)) {
        return value;
    }
    const kcl_ball reach = kcl_real_ball(reach_at(plane, slope));
    return kcl_ball_add(value, barrier.side == KCL_CEILING ? reach : kcl_ball_neg(reach));
}

static bool defines(const kcl_dual_plane *plane, kcl_barrier barrier, const kcl_slope *slope) {
    return slope->origin.kind == KCL_SLOPE_PAIR &&
           kcl_same_link(plane->lenses[barrier.lens].link,
                         slope->origin.links[barrier.side == KCL_CEILING]);
}

static void difference(const kcl_dual_plane *plane, kcl_barrier a, kcl_barrier b, kcl_real d[2]) {
    for (size_t axis = 0; axis < 2; ++axis) {
        d[axis] = kcl_sub(place_of(plane, a)[axis], place_of(plane, b)[axis]);
    }
}

/* Two links with one vector have lenses that are translates, as on a lattice. Their barriers on one
 * side then compare as their first points do, without the corners' roots. */
static kcl_filtered compare_translates(const kcl_dual_plane *plane, kcl_link a, kcl_link b,
                                       kcl_slope *slope) {
    kcl_arena *arena = plane->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    const uint32_t points[4] = {a.first, b.first, a.second, b.second};
    kcl_real xy[4][2];
    for (size_t i = 0; i < 4; ++i) {
        kcl_chart_reals(plane->view, plane->chart, arena, points[i], xy[i]);
    }
    const kcl_real shift[2] = {kcl_sub(xy[0][0], xy[1][0]), kcl_sub(xy[0][1], xy[1][1])};
    kcl_filtered sign = KCL_FILTERED_UNCERTAIN;
    if (kcl_real_compare(shift[0], kcl_sub(xy[2][0], xy[3][0])) == 0 &&
        kcl_real_compare(shift[1], kcl_sub(xy[2][1], xy[3][1])) == 0) {
        sign = kcl_real_sign(intercept_of(plane, shift, 0, slope));
    }
    kcl_arena_rollback(arena, mark);
    return sign;
}

int kcl_compare_barriers(const kcl_dual_plane *plane, kcl_barrier a, kcl_barrier b,
                         kcl_slope *slope) {
    if ((a.lens == b.lens && a.side == b.side) ||
        (defines(plane, a, slope) && defines(plane, b, slope))) {
        return 0;
    }
    kcl_filtered sign =
        kcl_ball_compare(kcl_barrier_ball(plane, a, slope), kcl_barrier_ball(plane, b, slope));
    if (kcl_settled(context_of(plane), sign)) {
        return sign;
    }
    if (a.side == b.side && plane->disk.metric->module->exact &&
        !is_fence(&plane->lenses[a.lens]) && !is_fence(&plane->lenses[b.lens])) {
        sign = compare_translates(plane, plane->lenses[a.lens].link, plane->lenses[b.lens].link,
                                  slope);
        if (sign != KCL_FILTERED_UNCERTAIN) {
            return sign;
        }
    }
    kcl_real d[2];
    difference(plane, a, b, d);
    return kcl_real_sign(
        intercept_of(plane, d, reaches_of(plane, a) - reaches_of(plane, b), slope));
}

/* Leaves no new numbers of `a` behind. Any reach has been made already, with the balls. */
static int compare_briefly(const kcl_dual_plane *plane, kcl_barrier a, kcl_barrier b,
                           kcl_slope *slope) {
    exact_lens(plane, b.lens);
    kcl_lens *lens = &plane->lenses[a.lens];
    const bool had_numbers = lens->has_numbers;
    const size_t mark = kcl_arena_mark(plane->disk.arena);
    const int sign = kcl_compare_barriers(plane, a, b, slope);
    kcl_arena_rollback(plane->disk.arena, mark);
    lens->has_numbers = had_numbers;
    return sign;
}

kcl_barrier kcl_extreme_barrier(const kcl_dual_plane *plane, const kcl_barrier *barriers,
                                size_t count, int sign, kcl_slope *slope) {
    /* Doubles propose the winner. `rival` bounds all the others, which it usually beats. */
    size_t best = 0;
    kcl_ball top = {-INFINITY, 0};
    double rival = -INFINITY;
    for (size_t i = 0; i < count; ++i) {
        kcl_ball ball = kcl_barrier_ball(plane, barriers[i], slope);
        ball.value *= sign;
        if (i == 0 || ball.value > top.value) {
            const kcl_ball loser = top;
            top = ball;
            ball = loser;
            best = i;
        }
        if (i > 0) {
            const double bound = kcl_ball_upper(ball);
            rival = isnan(bound) ? INFINITY : kcl_greater(rival, bound);
        }
    }
    if (kcl_ball_lower(top) > rival) {
        context_of(plane)->counters[KCL_COUNTER_SIGNS_DOUBLE] += count - 1;
        return barriers[best];
    }
    context_of(plane)->exact_work += count;
    for (size_t i = 0; i < count; ++i) {
        if (compare_briefly(plane, barriers[i], barriers[best], slope) == sign) {
            best = i;
        }
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(context_of(plane))) {
            break;
        }
    }
    return barriers[best];
}

/* ---- Slopes ---- */

static kcl_slope test_slope(const kcl_dual_plane *plane, uint32_t index, size_t test) {
    const kcl_lens *lens = exact_lens(plane, index);
    return (kcl_slope){.value =
                           kcl_neg(kcl_div(lens->tests[test].constant, lens->tests[test].linear)),
                       .origin = {KCL_SLOPE_TEST, {lens->link, lens->link}, (int)test}};
}

static kcl_slope pair_slope(const kcl_dual_plane *plane, kcl_barrier floor, kcl_barrier ceiling,
                            kcl_real from, kcl_real to, int heading) {
    const int tangents = reaches_of(plane, ceiling) - reaches_of(plane, floor);
    kcl_real d[2];
    difference(plane, floor, ceiling, d);
    kcl_real value = tangents == 0 ? kcl_div(d[1], d[0])
                                   : plane->disk.metric->module->touching_slope(
                                         &plane->disk, d, tangents, from, to, heading);
    /* The pair itself gives the reach, without the further root that makes exact signs dear. */
    kcl_real reach = tangents != 0 && plane->disk.metric->module->exact
                         ? kcl_scale(kcl_sub(d[1], kcl_mul(value, d[0])), 1.0 / tangents)
                         : NULL;
    return (kcl_slope){
        .value = value,
        .reach = reach,
        .origin = {KCL_SLOPE_PAIR,
                   {plane->lenses[floor.lens].link, plane->lenses[ceiling.lens].link},
                   heading}};
}

kcl_slope kcl_slope_again(kcl_dual_plane *plane, const kcl_slope_origin *origin) {
    kcl_barrier floor = {0, KCL_FLOOR};
    kcl_barrier ceiling = {0, KCL_CEILING};
    if (!kcl_dual_plane_lens(plane, origin->links[0], &floor.lens) ||
        !kcl_dual_plane_lens(plane, origin->links[1], &ceiling.lens)) {
        return kcl_fixed_slope(NULL);
    }
    return origin->kind == KCL_SLOPE_TEST
               ? test_slope(plane, floor.lens, (size_t)origin->index)
               : pair_slope(plane, floor, ceiling, NULL, NULL, origin->index);
}

bool kcl_limit_by_tests(const kcl_dual_plane *plane, uint32_t lens, kcl_slope *limit) {
    bool moved = false;
    for (size_t test = 0; test < plane->lenses[lens].test_count; ++test) {
        if (kcl_test_sign(plane, lens, test, limit) < 0) {
            *limit = test_slope(plane, lens, test);
            moved = true;
        }
    }
    return moved;
}

bool kcl_limit_by_pair(const kcl_dual_plane *plane, kcl_barrier floor, kcl_barrier ceiling,
                       const kcl_slope *from, int heading, kcl_slope *limit) {
    if (kcl_compare_barriers(plane, floor, ceiling, limit) >= 0) {
        return false;
    }
    *limit = pair_slope(plane, floor, ceiling, from->value, limit->value, heading);
    return true;
}
