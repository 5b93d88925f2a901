#include "search/stack.h"

#include "number/rational.h"
#include "search/line.h"
#include "search/probe.h"

enum {
    BELOW,
    ABOVE
};

void kcl_stack_clear(kcl_stack *stack) {
    kcl_release(stack->contacts[BELOW].items);
    kcl_release(stack->contacts[ABOVE].items);
    kcl_release(stack->lenses.items);
    kcl_release(stack->built.items);
    kcl_release(stack->pending.items);
}

static void push(kcl_context *context, kcl_walls *walls, const kcl_wall *wall) {
    kcl_wall *items =
        kcl_reserve(context, walls->items, &walls->capacity, walls->count + 1, sizeof *items);
    if (items) {
        walls->items = items;
        items[walls->count++] = *wall;
    }
}

/* ---- One wall ---- */

static kcl_wall open_wall(const kcl_stack *stack) {
    return (kcl_wall){.first = {stack->contacts[BELOW].count, stack->contacts[ABOVE].count},
                      .first_lens = stack->lenses.count,
                      .seed = NAN};
}

static void add_contact(kcl_stack *stack, uint32_t lens, kcl_side side) {
    kcl_contacts_add(stack->search->context, &stack->contacts[side == KCL_FLOOR], lens, side);
}

static kcl_contact edge_of(const kcl_stack *stack, const kcl_wall *wall, size_t which,
                           kcl_slope *slope) {
    return kcl_extreme_contact(stack->scene, stack->contacts[which].items + wall->first[which],
                               wall->count[which], which == BELOW ? 1 : -1, slope);
}

static void close_wall(kcl_stack *stack, kcl_wall *wall) {
    wall->lens_count = stack->lenses.count - wall->first_lens;
    for (size_t which = BELOW; which <= ABOVE; ++which) {
        wall->count[which] = stack->contacts[which].count - wall->first[which];
        if (wall->count[which] > 0) {
            wall->edges[which] = edge_of(stack, wall, which, &stack->slope);
        }
    }
}

/* The lines on this side of the disk around one point. */
static kcl_wall tangent_wall(kcl_stack *stack, uint32_t point, kcl_side side) {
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

/* Proves a wall around the intercept from search->chain, whoever proposed that. */
static bool prove_wall(kcl_stack *stack, kcl_real intercept, kcl_wall *wall) {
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
            !add_link(stack, link, intercept)) {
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

/* ---- One line ---- */

static kcl_finding settle_exactly(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                                  const kcl_policy *policy, kcl_wall *wall) {
    kcl_search *search = stack->search;
    kcl_finding finding = KCL_TOO_CLOSE;
    mpq_t level;
    mpq_init(level);
    kcl_solve_line(search, line, level);
    if (kcl_halted(search->context)) {
        finding = KCL_TOO_CLOSE;
    } else if (kcl_real_compare(kcl_real_q(stack->scene->disk.field, level), policy->better) < 0) {
        if (search->scope != KCL_SCOPE_VICINITY) {
            kcl_set_best(search, line, level);
        }
        finding = KCL_BETTER;
    } else if (prove_wall(stack, intercept, wall)) {
        finding = KCL_BLOCKED;
    }
    mpq_clear(level);
    return finding;
}

static double scene_radius(const kcl_stack *stack) {
    return kcl_real_ball(stack->scene->disk.radius).value;
}

/* Here KCL_BETTER only says that the line is better for the vicinity. */
static kcl_finding try_nearby(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                              const kcl_policy *policy, kcl_wall *wall) {
    kcl_search *search = stack->search;
    if (kcl_probe_subset(search, line,
                         policy->rough ? policy->rough_better
                                       : scene_radius(stack) - search->noise)) {
        return KCL_BETTER;
    }
    if (prove_wall(stack, intercept, wall)) {
        return KCL_BLOCKED;
    }
    return policy->rough ? KCL_TOO_CLOSE : settle_exactly(stack, line, intercept, policy, wall);
}

static kcl_finding try_on_all(kcl_stack *stack, const kcl_chart_line *line, kcl_real intercept,
                              const kcl_policy *policy, kcl_wall *wall) {
    kcl_search *search = stack->search;
    const double radius = scene_radius(stack);
    stack->points_scanned += search->subset.count;
    if (kcl_resolves(search, radius)) {
        if (kcl_probe_subset(search, line, radius - search->noise)) {
            stack->points_scanned += search->view->count;
            const double least = kcl_probe_all(search, line, radius) + search->noise;
            if (least < (policy->rough ? policy->rough_better : radius * (1 - 0x1p-30))) {
                kcl_chart_line_set(&search->best.line, line);
                kcl_set_level(search, search->best.level, least);
                return KCL_BETTER;
            }
        }
        if (prove_wall(stack, intercept, wall)) {
            return KCL_BLOCKED;
        }
    }
    return policy->rough ? KCL_TOO_CLOSE : settle_exactly(stack, line, intercept, policy, wall);
}

static void look_nearby(kcl_stack *stack, size_t reach) {
    kcl_search *search = stack->search;
    const bool gathered =
        kcl_resolves(search, scene_radius(stack)) && kcl_vicinity_gather(&search->vicinity, reach);
    search->scope = gathered ? KCL_SCOPE_VICINITY : KCL_SCOPE_SUBSET;
}

/* On ever wider vicinities while the line seems better, and then on all points. */
static kcl_finding try_line(kcl_stack *stack, const kcl_chart_line *line, const kcl_policy *policy,
                            kcl_wall *wall) {
    enum {
        GROWTH = 4
    };
    kcl_search *search = stack->search;
    kcl_real intercept = kcl_real_q(stack->scene->disk.field, line->intercept);
    kcl_finding finding = KCL_BETTER;
    for (size_t reach = KCL_LEAST_REACH; finding == KCL_BETTER && search->scope == KCL_SCOPE_VICINITY;) {
        finding = try_nearby(stack, line, intercept, policy, wall);
        if (finding == KCL_BETTER) {
            reach *= GROWTH;
            look_nearby(stack, reach);
        }
    }
    if (finding == KCL_BETTER) {
        finding = try_on_all(stack, line, intercept, policy, wall);
    }
    for (size_t i = 0; i < search->chain.count; ++i) {
        kcl_vicinity_focus(&search->vicinity, search->chain.points[i]);
    }
    look_nearby(stack, KCL_LEAST_REACH);
    return finding;
}

/* ---- One slope ---- */

static bool reaches(kcl_stack *stack, const kcl_wall *lower, const kcl_wall *upper) {
    return lower->count[ABOVE] == 0 || upper->count[BELOW] == 0 ||
           kcl_compare_contacts(stack->scene, lower->edges[ABOVE], upper->edges[BELOW],
                                &stack->slope) >= 0;
}

/* Puts the wall on top, unless the stack has no end above; one with no end below needs no others.
 */
static void build_on(kcl_stack *stack, const kcl_wall *wall) {
    if (stack->built.items[stack->built.count - 1].count[ABOVE] > 0) {
        stack->built.count = wall->count[BELOW] > 0 ? stack->built.count : 0;
        push(stack->search->context, &stack->built, wall);
    }
}

/* Walls that barely overlap part at once when the slope changes. One more, from the working set's
 * chain at their seam, bridges them if it reaches well into both. */
static void bridge(kcl_stack *stack, kcl_chart_line *line, const kcl_wall *upper) {
    kcl_search *search = stack->search;
    const kcl_wall *lower = &stack->built.items[stack->built.count - 1];
    if (lower->count[ABOVE] == 0 || upper->count[BELOW] == 0) {
        return;
    }
    const double top = kcl_contact_ball(stack->scene, lower->edges[ABOVE], &stack->slope).value;
    const double bottom = kcl_contact_ball(stack->scene, upper->edges[BELOW], &stack->slope).value;
    const double radius = scene_radius(stack);
    const double depth = fmin(top - lower->seed, upper->seed - bottom);
    if (!(top - bottom < depth / 2) || !kcl_resolves(search, radius) || !isfinite(top + bottom)) {
        return;
    }
    kcl_wall wall;
    kcl_rational_set_double(line->intercept, (top + bottom) / 2);
    if (kcl_probe_subset(search, line, radius) ||
        !prove_wall(stack, kcl_real_q(stack->scene->disk.field, line->intercept), &wall)) {
        return;
    }
    double overlap = INFINITY;
    if (wall.count[BELOW] > 0) {
        overlap = top - kcl_contact_ball(stack->scene, wall.edges[BELOW], &stack->slope).value;
    }
    if (wall.count[ABOVE] > 0) {
        overlap = kcl_lesser(
            kcl_contact_ball(stack->scene, wall.edges[ABOVE], &stack->slope).value - bottom,
            overlap);
    }
    if (overlap > top - bottom + search->noise && reaches(stack, lower, &wall) &&
        reaches(stack, &wall, upper)) {
        build_on(stack, &wall);
    }
}

static kcl_finding build(kcl_stack *stack, kcl_chart_line *line, const kcl_policy *policy,
                         bool roomy) {
    kcl_search *search = stack->search;
    stack->contacts[BELOW].count = stack->contacts[ABOVE].count = stack->lenses.count = 0;
    stack->built.count = stack->pending.count = 0;
    stack->slope = kcl_fixed_slope(kcl_real_q(stack->scene->disk.field, line->slope));
    mpq_set_ui(line->intercept, 0, 1);
    kcl_load_subset(search, line);
    kcl_wall wall = tangent_wall(stack, search->scout.extremes[1], KCL_FLOOR);
    push(search->context, &stack->built, &wall);
    wall = tangent_wall(stack, search->scout.extremes[0], KCL_CEILING);
    push(search->context, &stack->pending, &wall);

    while (!kcl_halted(search->context)) {
        const kcl_wall *lower = &stack->built.items[stack->built.count - 1];
        if (lower->count[ABOVE] == 0) {
            return KCL_BLOCKED;
        }
        wall = stack->pending.items[stack->pending.count - 1];
        if (reaches(stack, lower, &wall)) {
            --stack->pending.count;
            if (roomy) {
                bridge(stack, line, &wall);
            }
            build_on(stack, &wall);
            continue;
        }
        kcl_real_between(line->intercept,
                         kcl_contact_value(stack->scene, lower->edges[ABOVE], &stack->slope),
                         kcl_contact_value(stack->scene, wall.edges[BELOW], &stack->slope));
        const kcl_finding finding = try_line(stack, line, policy, &wall);
        if (finding != KCL_BLOCKED) {
            return finding;
        }
        push(search->context, &stack->pending, &wall);
    }
    return KCL_TOO_CLOSE;
}

kcl_finding kcl_stack_build(kcl_stack *stack, kcl_chart_line *line, const kcl_policy *policy,
                            bool roomy) {
    look_nearby(stack, KCL_LEAST_REACH);
    const kcl_finding finding = build(stack, line, policy, roomy);
    stack->search->scope = KCL_SCOPE_SUBSET;
    return finding;
}

bool kcl_stack_extend(kcl_stack *stack, int heading, kcl_slope *limit) {
    bool moved = false;
    for (size_t i = 1; i < stack->built.count; ++i) {
        const kcl_wall *upper = &stack->built.items[i];
        while (limit->value != stack->slope.value && !kcl_halted(stack->search->context) &&
               kcl_limit_by_pair(stack->scene, edge_of(stack, upper - 1, ABOVE, limit),
                                 edge_of(stack, upper, BELOW, limit), &stack->slope, heading,
                                 limit)) {
            moved = true;
        }
    }
    for (size_t i = 0; i < stack->built.count && !kcl_halted(stack->search->context); ++i) {
        const kcl_wall *wall = &stack->built.items[i];
        for (size_t j = 0; j < wall->lens_count; ++j) {
            moved |= kcl_limit_by_tests(stack->scene,
                                        stack->lenses.items[wall->first_lens + j].lens, limit);
        }
    }
    return moved;
}
