#include "search/stack.h"

#include "number/rational.h"
#include "search/probe.h"
#include "search/trial.h"
#include "search/wall.h"

void kcl_stack_clear(kcl_stack *stack) {
    kcl_release(stack->contacts[KCL_BELOW].items);
    kcl_release(stack->contacts[KCL_ABOVE].items);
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

static bool reaches(kcl_stack *stack, const kcl_wall *lower, const kcl_wall *upper) {
    return lower->count[KCL_ABOVE] == 0 || upper->count[KCL_BELOW] == 0 ||
           kcl_compare_contacts(stack->scene, lower->edges[KCL_ABOVE], upper->edges[KCL_BELOW],
                                &stack->slope) >= 0;
}

/* Puts the wall on top, unless the stack has no end above; one with no end below needs no others.
 */
static void build_on(kcl_stack *stack, const kcl_wall *wall) {
    if (stack->built.items[stack->built.count - 1].count[KCL_ABOVE] > 0) {
        stack->built.count = wall->count[KCL_BELOW] > 0 ? stack->built.count : 0;
        push(stack->search->context, &stack->built, wall);
    }
}

/* Walls that barely overlap part at once when the slope changes. One more, from the working set's
 * chain at their seam, bridges them if it reaches well into both. */
static void bridge(kcl_stack *stack, kcl_chart_line *line, const kcl_wall *upper) {
    kcl_search *search = stack->search;
    const kcl_wall *lower = &stack->built.items[stack->built.count - 1];
    if (lower->count[KCL_ABOVE] == 0 || upper->count[KCL_BELOW] == 0) {
        return;
    }
    const double top = kcl_contact_ball(stack->scene, lower->edges[KCL_ABOVE], &stack->slope).value;
    const double bottom =
        kcl_contact_ball(stack->scene, upper->edges[KCL_BELOW], &stack->slope).value;
    const double radius = kcl_scene_radius(stack->scene);
    const double depth = fmin(top - lower->seed, upper->seed - bottom);
    if (!(top - bottom < depth / 2) || !kcl_resolves(search, radius) || !isfinite(top + bottom)) {
        return;
    }
    kcl_wall wall;
    kcl_rational_set_double(line->intercept, (top + bottom) / 2);
    if (kcl_probe_subset(search, line, radius) ||
        !kcl_prove_wall(stack, kcl_real_q(stack->scene->disk.arena, line->intercept), &wall)) {
        return;
    }
    double overlap = INFINITY;
    if (wall.count[KCL_BELOW] > 0) {
        overlap = top - kcl_contact_ball(stack->scene, wall.edges[KCL_BELOW], &stack->slope).value;
    }
    if (wall.count[KCL_ABOVE] > 0) {
        overlap = kcl_lesser(
            kcl_contact_ball(stack->scene, wall.edges[KCL_ABOVE], &stack->slope).value - bottom,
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
    stack->contacts[KCL_BELOW].count = stack->contacts[KCL_ABOVE].count = stack->lenses.count = 0;
    stack->built.count = stack->pending.count = 0;
    stack->slope = kcl_fixed_slope(kcl_real_q(stack->scene->disk.arena, line->slope));
    mpq_set_ui(line->intercept, 0, 1);
    kcl_load_subset(search, line);
    kcl_wall wall = kcl_tangent_wall(stack, search->scout.extremes[1], KCL_FLOOR);
    push(search->context, &stack->built, &wall);
    wall = kcl_tangent_wall(stack, search->scout.extremes[0], KCL_CEILING);
    push(search->context, &stack->pending, &wall);

    while (!kcl_halted(search->context)) {
        const kcl_wall *lower = &stack->built.items[stack->built.count - 1];
        if (lower->count[KCL_ABOVE] == 0) {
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
                         kcl_contact_value(stack->scene, lower->edges[KCL_ABOVE], &stack->slope),
                         kcl_contact_value(stack->scene, wall.edges[KCL_BELOW], &stack->slope));
        const kcl_finding finding = kcl_try_line(stack, line, policy, &wall);
        if (finding != KCL_BLOCKED) {
            return finding;
        }
        push(search->context, &stack->pending, &wall);
    }
    return KCL_TOO_CLOSE;
}

kcl_finding kcl_stack_build(kcl_stack *stack, kcl_chart_line *line, const kcl_policy *policy,
                            bool roomy) {
    kcl_look_nearby(stack, KCL_LEAST_REACH);
    const kcl_finding finding = build(stack, line, policy, roomy);
    stack->search->scope = KCL_SCOPE_SUBSET;
    return finding;
}

bool kcl_stack_extend(kcl_stack *stack, int heading, kcl_slope *limit) {
    bool moved = false;
    for (size_t i = 1; i < stack->built.count; ++i) {
        const kcl_wall *upper = &stack->built.items[i];
        while (limit->value != stack->slope.value && !kcl_halted(stack->search->context) &&
               kcl_limit_by_pair(stack->scene, kcl_wall_edge(stack, upper - 1, KCL_ABOVE, limit),
                                 kcl_wall_edge(stack, upper, KCL_BELOW, limit), &stack->slope,
                                 heading, limit)) {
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
