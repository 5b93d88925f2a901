#include "search/wall.h"

static kcl_wall open_wall(const kcl_stack *stack) {
    return (kcl_wall){.first = {stack->contacts[KCL_BELOW].count, stack->contacts[KCL_ABOVE].count},
                      .first_lens = stack->lenses.count,
                      .seed = NAN};
}

static void add_contact(kcl_stack *stack, uint32_t lens, kcl_side side) {
    kcl_contacts_add(stack->search->context, &stack->contacts[side == KCL_FLOOR], lens, side);
}

kcl_contact kcl_wall_edge(const kcl_stack *stack, const kcl_wall *wall, size_t which,
                          kcl_slope *slope) {
    return kcl_extreme_contact(stack->scene, stack->contacts[which].items + wall->first[which],
                               wall->count[which], which == KCL_BELOW ? 1 : -1, slope);
}

static void close_wall(kcl_stack *stack, kcl_wall *wall) {
    wall->lens_count = stack->lenses.count - wall->first_lens;
    for (size_t which = KCL_BELOW; which <= KCL_ABOVE; ++which) {
        wall->count[which] = stack->contacts[which].count - wall->first[which];
        if (wall->count[which] > 0) {
            wall->edges[which] = kcl_wall_edge(stack, wall, which, &stack->slope);
        }
    }
}

kcl_wall kcl_tangent_wall(kcl_stack *stack, uint32_t point, kcl_side side) {
    kcl_wall wall = open_wall(stack);
    uint32_t lens = 0;
    if (kcl_scene_lens(stack->scene, (kcl_link){point, point}, &lens)) {
        add_contact(stack, lens, side);
    }
    close_wall(stack, &wall);
    return wall;
}

static bool passes(kcl_stack *stack, uint32_t lens, kcl_side side, kcl_real intercept) {
    const kcl_contact contact = {lens, side};
    int sign = kcl_ball_compare(kcl_real_ball(intercept),
                                kcl_contact_ball(stack->scene, contact, &stack->slope));
    if (sign == KCL_FILTERED_UNCERTAIN) {
        sign = kcl_real_compare(intercept, kcl_contact_value(stack->scene, contact, &stack->slope));
    }
    return sign * side >= 0;
}

/* Adds the link to the open wall, if it is proven to part the line's chords or to leave one empty.
 */
static bool add_link(kcl_stack *stack, kcl_link link, kcl_real intercept) {
    uint32_t index = 0;
    if (!kcl_scene_lens(stack->scene, link, &index)) {
        return false;
    }
    const kcl_lens *lens = &stack->scene->lenses[index];
    for (size_t test = 0; test < lens->test_count; ++test) {
        if (kcl_test_sign(stack->scene, index, test, &stack->slope) < 0) {
            return false;
        }
    }
    if (!kcl_is_apart(stack->scene, lens)) {
        const kcl_side side =
            passes(stack, index, KCL_CEILING, intercept) ? KCL_CEILING : KCL_FLOOR;
        if (side == KCL_FLOOR && !passes(stack, index, KCL_FLOOR, intercept)) {
            return false;
        }
        add_contact(stack, index, side);
    }
    kcl_contacts_add(stack->search->context, &stack->lenses, index, KCL_CEILING);
    return true;
}

/* The exact numbers of very many lenses would take gigabytes. An exact metric can make them again.
 */
static bool add_link_briefly(kcl_stack *stack, kcl_link link, kcl_real intercept) {
    enum {
        KEPT_LENSES = 1024
    };
    kcl_scene *scene = stack->scene;
    const size_t mark = kcl_arena_mark(scene->disk.arena);
    const size_t count = scene->count;
    const bool added = add_link(stack, link, intercept);
    if (scene->count > count && count > KEPT_LENSES && scene->disk.metric->module->exact) {
        scene->lenses[count].has_numbers = false;
        kcl_arena_rollback(scene->disk.arena, mark);
    }
    return added;
}

bool kcl_prove_wall(kcl_stack *stack, kcl_real intercept, kcl_wall *wall) {
    const kcl_chain *chain = &stack->search->chain;
    if (chain->count != 1 && chain->count <= stack->search->problem->k) {
        return false;
    }
    *wall = open_wall(stack);
    bool proven = true;
    for (size_t i = 0; proven && i < kcl_chain_links(chain); ++i) {
        const kcl_link link = kcl_chain_link(chain, i);
        if (i % KCL_BLOCK == KCL_BLOCK - 1 && kcl_halted(stack->search->context)) {
            return false;
        }
        if ((chain->count > 1 && kcl_view_equal(stack->search->view, link.first, link.second)) ||
            !add_link_briefly(stack, link, intercept)) {
            /* The link has no say on a line that misses one of its disks, but that disk has. */
            *wall = open_wall(stack);
            proven = add_link(stack, (kcl_link){link.first, link.first}, intercept) ||
                     add_link(stack, (kcl_link){link.second, link.second}, intercept);
            break;
        }
    }
    close_wall(stack, wall);
    wall->seed = kcl_real_ball(intercept).value;
    return proven;
}
