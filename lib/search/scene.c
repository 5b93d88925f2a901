#include "search/scene.h"

#include <string.h>

static kcl_context *context_of(const kcl_scene *scene) {
    return scene->disk.metric->context;
}

void kcl_scene_reset(kcl_scene *scene, const kcl_view *view, kcl_chart chart, const kcl_disk *disk,
                     kcl_scene_kind kind) {
    scene->view = view;
    scene->chart = chart;
    scene->disk = *disk;
    scene->kind = kind;
    if (scene->count > 0 && scene->slots) {
        memset(scene->slots, 0, scene->slot_count * sizeof *scene->slots);
    }
    scene->count = 0;
}

void kcl_scene_clear(kcl_scene *scene) {
    kcl_release(scene->lenses);
    kcl_release(scene->slots);
}

/* The slot that holds the link's lens plus one, or the free one where it belongs. */
static uint32_t *slot_of(const kcl_scene *scene, kcl_link link) {
    const uint64_t key = (uint64_t)link.first << 32 | link.second;
    for (size_t at = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 32);; ++at) {
        uint32_t *slot = &scene->slots[at & (scene->slot_count - 1)];
        if (*slot == 0 || kcl_same_link(scene->lenses[*slot - 1].link, link)) {
            return slot;
        }
    }
}

static bool make_room(kcl_scene *scene) {
    kcl_context *context = context_of(scene);
    kcl_lens *lenses =
        kcl_reserve(context, scene->lenses, &scene->capacity, scene->count + 1, sizeof *lenses);
    scene->lenses = lenses ? lenses : scene->lenses;
    if (lenses && 2 * scene->count >= scene->slot_count) {
        kcl_release(scene->slots);
        scene->slot_count = scene->slot_count ? 4 * scene->slot_count : 128;
        scene->slots = kcl_allocate(context, scene->slot_count, sizeof *scene->slots);
        for (uint32_t i = 0; scene->slots && i < scene->count; ++i) {
            *slot_of(scene, scene->lenses[i].link) = i + 1;
        }
    }
    return !kcl_failed(context);
}

static void make_numbers(const kcl_scene *scene, kcl_lens *lens) {
    const kcl_metric_module *module = scene->disk.metric->module;
    kcl_real first[2];
    kcl_real second[2];
    kcl_chart_reals(scene->view, scene->chart, scene->disk.arena, lens->link.first, first);
    if (kcl_is_tangent(lens)) {
        memcpy(lens->at[0], first, sizeof first);
        memcpy(lens->at[1], first, sizeof first);
        return;
    }
    kcl_chart_reals(scene->view, scene->chart, scene->disk.arena, lens->link.second, second);
    const kcl_real d[2] = {kcl_sub(second[0], first[0]), kcl_sub(second[1], first[1])};
    lens->gap = scene->kind == KCL_UNKNOWN_LEVEL ? -1 : module->gap(&scene->disk, d);
    if (kcl_is_apart(scene, lens)) {
        lens->test_count = 1;
        lens->tests[0] = module->order(&scene->disk, d);
        return;
    }
    kcl_corner corner = {0};
    module->corner(&scene->disk, d, &corner);
    for (size_t axis = 0; axis < 2; ++axis) {
        kcl_real middle = kcl_half(kcl_add(first[axis], second[axis]));
        lens->at[0][axis] = kcl_sub(middle, corner.offset[axis]);
        lens->at[1][axis] = kcl_add(middle, corner.offset[axis]);
    }
    memcpy(lens->tests, corner.tests, sizeof corner.tests);
    lens->test_count = 2;
}

static const kcl_lens *exact_lens(const kcl_scene *scene, uint32_t index) {
    kcl_lens *lens = &scene->lenses[index];
    if (!lens->has_numbers) {
        make_numbers(scene, lens);
        lens->has_numbers = true;
    }
    return lens;
}

static bool filter_lens(const kcl_scene *scene, kcl_lens *lens) {
    kcl_ball first[2];
    kcl_ball second[2];
    kcl_ball balls[3][2] = {{{0, 0}}};
    kcl_chart_balls(scene->view, scene->chart, lens->link.first, first);
    kcl_chart_balls(scene->view, scene->chart, lens->link.second, second);
    const kcl_ball d[2] = {kcl_ball_sub(second[0], first[0]), kcl_ball_sub(second[1], first[1])};
    const kcl_filtered gap =
        scene->disk.metric->module->lens_filter(kcl_real_ball(scene->disk.level), d, balls);
    if (!kcl_settled(context_of(scene), gap)) {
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

static void build_lens(const kcl_scene *scene, uint32_t index) {
    kcl_lens *lens = &scene->lenses[index];
    if (scene->kind == KCL_OPEN_DISKS && scene->disk.metric->module->lens_filter &&
        !kcl_is_tangent(lens) && filter_lens(scene, lens)) {
        return;
    }
    exact_lens(scene, index);
    for (size_t i = 0; i < 2; ++i) {
        lens->rough_at[i][0] = kcl_real_ball(lens->at[i][0]);
        lens->rough_at[i][1] = kcl_real_ball(lens->at[i][1]);
        lens->rough_tests[i][0] = kcl_real_ball(lens->tests[i].constant);
        lens->rough_tests[i][1] = kcl_real_ball(lens->tests[i].linear);
    }
}

bool kcl_scene_lens(kcl_scene *scene, kcl_link link, uint32_t *index) {
    if (kcl_failed(context_of(scene)) || !make_room(scene)) {
        return false;
    }
    uint32_t *slot = slot_of(scene, link);
    if (*slot == 0) {
        scene->lenses[scene->count] = (kcl_lens){.link = link, .gap = -1};
        build_lens(scene, (uint32_t)scene->count);
        *slot = (uint32_t)++scene->count;
    }
    *index = *slot - 1;
    return !kcl_failed(context_of(scene));
}

void kcl_scene_drop_last(kcl_scene *scene) {
    *slot_of(scene, scene->lenses[--scene->count].link) = 0;
}

void kcl_contacts_add(kcl_context *context, kcl_contacts *contacts, uint32_t lens, kcl_side side) {
    kcl_contact *items = kcl_reserve(context, contacts->items, &contacts->capacity,
                                     contacts->count + 1, sizeof *items);
    if (items) {
        contacts->items = items;
        items[contacts->count++] = (kcl_contact){lens, side};
    }
}

/* ---- Contacts at a slope ---- */

int kcl_test_sign(const kcl_scene *scene, uint32_t lens, size_t test, const kcl_slope *slope) {
    const kcl_ball *rough = scene->lenses[lens].rough_tests[test];
    const kcl_filtered sign =
        kcl_ball_sign(kcl_ball_add(rough[0], kcl_ball_mul(rough[1], kcl_real_ball(slope->value))));
    if (kcl_settled(context_of(scene), sign)) {
        return sign;
    }
    if (slope->origin.kind == KCL_SLOPE_TEST && slope->origin.index == (int)test &&
        kcl_same_link(slope->origin.links[0], scene->lenses[lens].link)) {
        return 0;
    }
    const kcl_slope_test *t = &exact_lens(scene, lens)->tests[test];
    return kcl_real_sign(kcl_add(t->constant, kcl_mul(t->linear, slope->value)));
}

static kcl_real reach_at(const kcl_scene *scene, kcl_slope *slope) {
    if (!slope->reach) {
        slope->reach = scene->disk.metric->module->reach(&scene->disk, slope->value);
    }
    return slope->reach;
}

static const kcl_real *place_of(const kcl_scene *scene, kcl_contact contact) {
    return exact_lens(scene, contact.lens)->at[contact.side == KCL_CEILING];
}

/* How many times the reach the contact's intercept is above that of its place. */
static int reaches_of(const kcl_scene *scene, kcl_contact contact) {
    return kcl_is_tangent(&scene->lenses[contact.lens]) ? contact.side : 0;
}

static kcl_real intercept_of(const kcl_scene *scene, const kcl_real at[2], int reaches,
                             kcl_slope *slope) {
    kcl_real value = kcl_sub(at[1], kcl_mul(slope->value, at[0]));
    return reaches ? kcl_add(value, kcl_scale(reach_at(scene, slope), reaches)) : value;
}

kcl_real kcl_contact_value(const kcl_scene *scene, kcl_contact contact, kcl_slope *slope) {
    return intercept_of(scene, place_of(scene, contact), reaches_of(scene, contact), slope);
}

kcl_ball kcl_contact_ball(const kcl_scene *scene, kcl_contact contact, kcl_slope *slope) {
    const kcl_ball *at = scene->lenses[contact.lens].rough_at[contact.side == KCL_CEILING];
    const kcl_ball value = kcl_ball_sub(at[1], kcl_ball_mul(kcl_real_ball(slope->value), at[0]));
    if (!reaches_of(scene, contact)) {
        return value;
    }
    const kcl_ball reach = kcl_real_ball(reach_at(scene, slope));
    return kcl_ball_add(value, contact.side == KCL_CEILING ? reach : kcl_ball_neg(reach));
}

static bool defines(const kcl_scene *scene, kcl_contact contact, const kcl_slope *slope) {
    return slope->origin.kind == KCL_SLOPE_PAIR &&
           kcl_same_link(scene->lenses[contact.lens].link,
                         slope->origin.links[contact.side == KCL_CEILING]);
}

static void difference(const kcl_scene *scene, kcl_contact a, kcl_contact b, kcl_real d[2]) {
    for (size_t axis = 0; axis < 2; ++axis) {
        d[axis] = kcl_sub(place_of(scene, a)[axis], place_of(scene, b)[axis]);
    }
}

/* Two links with one vector have lenses that are translates, as on a lattice. Their contacts on one
 * side then compare as their first points do, without the corners' roots. */
static kcl_filtered compare_translates(const kcl_scene *scene, kcl_link a, kcl_link b,
                                       kcl_slope *slope) {
    kcl_arena *arena = scene->disk.arena;
    const size_t mark = kcl_arena_mark(arena);
    const uint32_t points[4] = {a.first, b.first, a.second, b.second};
    kcl_real xy[4][2];
    for (size_t i = 0; i < 4; ++i) {
        kcl_chart_reals(scene->view, scene->chart, arena, points[i], xy[i]);
    }
    const kcl_real shift[2] = {kcl_sub(xy[0][0], xy[1][0]), kcl_sub(xy[0][1], xy[1][1])};
    kcl_filtered sign = KCL_FILTERED_UNCERTAIN;
    if (kcl_real_compare(shift[0], kcl_sub(xy[2][0], xy[3][0])) == 0 &&
        kcl_real_compare(shift[1], kcl_sub(xy[2][1], xy[3][1])) == 0) {
        sign = kcl_real_sign(intercept_of(scene, shift, 0, slope));
    }
    kcl_arena_rollback(arena, mark);
    return sign;
}

int kcl_compare_contacts(const kcl_scene *scene, kcl_contact a, kcl_contact b, kcl_slope *slope) {
    if ((a.lens == b.lens && a.side == b.side) ||
        (defines(scene, a, slope) && defines(scene, b, slope))) {
        return 0;
    }
    kcl_filtered sign =
        kcl_ball_compare(kcl_contact_ball(scene, a, slope), kcl_contact_ball(scene, b, slope));
    if (kcl_settled(context_of(scene), sign)) {
        return sign;
    }
    if (a.side == b.side && scene->disk.metric->module->exact) {
        sign = compare_translates(scene, scene->lenses[a.lens].link, scene->lenses[b.lens].link,
                                  slope);
        if (sign != KCL_FILTERED_UNCERTAIN) {
            return sign;
        }
    }
    kcl_real d[2];
    difference(scene, a, b, d);
    return kcl_real_sign(
        intercept_of(scene, d, reaches_of(scene, a) - reaches_of(scene, b), slope));
}

/* Leaves no new numbers of `a` behind. Any reach has been made already, with the balls. */
static int compare_briefly(const kcl_scene *scene, kcl_contact a, kcl_contact b, kcl_slope *slope) {
    exact_lens(scene, b.lens);
    kcl_lens *lens = &scene->lenses[a.lens];
    const bool had_numbers = lens->has_numbers;
    const size_t mark = kcl_arena_mark(scene->disk.arena);
    const int sign = kcl_compare_contacts(scene, a, b, slope);
    kcl_arena_rollback(scene->disk.arena, mark);
    lens->has_numbers = had_numbers;
    return sign;
}

kcl_contact kcl_extreme_contact(const kcl_scene *scene, const kcl_contact *contacts, size_t count,
                                int sign, kcl_slope *slope) {
    /* Doubles propose the winner. `rival` bounds all the others, which it usually beats. */
    size_t best = 0;
    kcl_ball top = {-INFINITY, 0};
    double rival = -INFINITY;
    for (size_t i = 0; i < count; ++i) {
        kcl_ball ball = kcl_contact_ball(scene, contacts[i], slope);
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
        context_of(scene)->counters[KCL_COUNTER_SIGNS_DOUBLE] += count - 1;
        return contacts[best];
    }
    for (size_t i = 0; i < count; ++i) {
        if (compare_briefly(scene, contacts[i], contacts[best], slope) == sign) {
            best = i;
        }
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(context_of(scene))) {
            break;
        }
    }
    return contacts[best];
}

/* ---- Slopes ---- */

static kcl_slope test_slope(const kcl_scene *scene, uint32_t index, size_t test) {
    const kcl_lens *lens = exact_lens(scene, index);
    return (kcl_slope){.value =
                           kcl_neg(kcl_div(lens->tests[test].constant, lens->tests[test].linear)),
                       .origin = {KCL_SLOPE_TEST, {lens->link, lens->link}, (int)test}};
}

static kcl_slope pair_slope(const kcl_scene *scene, kcl_contact floor, kcl_contact ceiling,
                            kcl_real from, kcl_real to, int heading) {
    const int tangents = reaches_of(scene, ceiling) - reaches_of(scene, floor);
    kcl_real d[2];
    difference(scene, floor, ceiling, d);
    kcl_real value = tangents == 0 ? kcl_div(d[1], d[0])
                                   : scene->disk.metric->module->touching_slope(
                                         &scene->disk, d, tangents, from, to, heading);
    /* The pair itself gives the reach, without the further root that makes exact signs dear. */
    kcl_real reach = tangents != 0 && scene->disk.metric->module->exact
                         ? kcl_scale(kcl_sub(d[1], kcl_mul(value, d[0])), 1.0 / tangents)
                         : NULL;
    return (kcl_slope){
        .value = value,
        .reach = reach,
        .origin = {KCL_SLOPE_PAIR,
                   {scene->lenses[floor.lens].link, scene->lenses[ceiling.lens].link},
                   heading}};
}

kcl_slope kcl_slope_again(kcl_scene *scene, const kcl_slope_origin *origin) {
    kcl_contact floor = {0, KCL_FLOOR};
    kcl_contact ceiling = {0, KCL_CEILING};
    if (!kcl_scene_lens(scene, origin->links[0], &floor.lens) ||
        !kcl_scene_lens(scene, origin->links[1], &ceiling.lens)) {
        return kcl_fixed_slope(NULL);
    }
    return origin->kind == KCL_SLOPE_TEST
               ? test_slope(scene, floor.lens, (size_t)origin->index)
               : pair_slope(scene, floor, ceiling, NULL, NULL, origin->index);
}

bool kcl_limit_by_tests(const kcl_scene *scene, uint32_t lens, kcl_slope *limit) {
    bool moved = false;
    for (size_t test = 0; test < scene->lenses[lens].test_count; ++test) {
        if (kcl_test_sign(scene, lens, test, limit) < 0) {
            *limit = test_slope(scene, lens, test);
            moved = true;
        }
    }
    return moved;
}

bool kcl_limit_by_pair(const kcl_scene *scene, kcl_contact floor, kcl_contact ceiling,
                       const kcl_slope *from, int heading, kcl_slope *limit) {
    if (kcl_compare_contacts(scene, floor, ceiling, limit) >= 0) {
        return false;
    }
    *limit = pair_slope(scene, floor, ceiling, from->value, limit->value, heading);
    return true;
}
