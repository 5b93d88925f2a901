#include "problem/comparer.h"

#include "problem/points.h"

bool kcl_comparer_init(kcl_context *context, kcl_comparer *comparer, const kcl_view *view) {
    *comparer = (kcl_comparer){context, view, kcl_arena_new(context, NULL)};
    return !kcl_failed(context);
}

void kcl_comparer_clear(kcl_comparer *comparer) {
    if (comparer->arena) {
        kcl_arena_free(comparer->arena);
    }
}

void kcl_comparer_reals(const kcl_comparer *comparer, const uint32_t *points, size_t count,
                        kcl_real xy[][2]) {
    for (size_t i = 0; i < count; i++) {
        kcl_view_reals(comparer->view, comparer->arena, points[i], xy[i]);
    }
}

/* False also where telling would take arithmetic. */
static bool plainly_agree(const kcl_view *view, uint32_t a, uint32_t b, size_t axis) {
    const double *values = axis == 0 ? view->x : view->y;
    if (values[a] != values[b]) {
        return false;
    }
    return view->error == 0 ||
           (view->turned ? kcl_view_equal(view, a, b) : kcl_points_agree(view->points, a, b, axis));
}

int kcl_comparer_axis(const kcl_comparer *comparer, uint32_t a, uint32_t b, size_t axis) {
    kcl_ball balls[2][2];
    kcl_view_balls(comparer->view, a, balls[0]);
    kcl_view_balls(comparer->view, b, balls[1]);
    const kcl_filtered filtered = kcl_ball_compare(balls[0][axis], balls[1][axis]);
    if (kcl_settled(comparer->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(comparer->context) || plainly_agree(comparer->view, a, b, axis)) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(comparer->arena);
    kcl_real xy[2][2];
    kcl_comparer_reals(comparer, (uint32_t[]){a, b}, 2, xy);
    const int sign = kcl_real_compare(xy[0][axis], xy[1][axis]);
    kcl_arena_rollback(comparer->arena, mark);
    return sign;
}

int kcl_comparer_along(const kcl_comparer *comparer, uint32_t a, uint32_t b,
                       const kcl_real direction[2]) {
    kcl_ball balls[3][2] = {{kcl_real_ball(direction[0]), kcl_real_ball(direction[1])}};
    kcl_view_balls(comparer->view, a, balls[1]);
    kcl_view_balls(comparer->view, b, balls[2]);
    const kcl_filtered filtered = kcl_filter_along(balls[1], balls[2], balls[0]);
    if (kcl_settled(comparer->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(comparer->context) || kcl_view_equal(comparer->view, a, b)) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(comparer->arena);
    kcl_real xy[2][2];
    kcl_comparer_reals(comparer, (uint32_t[]){a, b}, 2, xy);
    const int sign = kcl_sign_along(xy[0], xy[1], direction);
    kcl_arena_rollback(comparer->arena, mark);
    return sign;
}

static int exact_turn(const kcl_comparer *comparer, const uint32_t points[4]) {
    const kcl_view *view = comparer->view;
    for (size_t axis = 0; axis < 2; axis++) {
        if (plainly_agree(view, points[0], points[1], axis) &&
            plainly_agree(view, points[2], points[3], axis)) {
            return 0;
        }
    }
    if (kcl_view_equal(view, points[0], points[1]) || kcl_view_equal(view, points[2], points[3])) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(comparer->arena);
    kcl_real xy[4][2];
    kcl_real direction[2];
    const bool shared = points[1] == points[2];
    kcl_comparer_reals(comparer, points, 2, xy);
    kcl_comparer_reals(comparer, points + 2 + shared, 2 - (size_t)shared, xy + 2 + shared);
    kcl_real_vector(direction, xy[0], xy[1]);
    const int sign = kcl_sign_side(xy[3], xy[2 - shared], direction);
    kcl_arena_rollback(comparer->arena, mark);
    return sign;
}

static void load_balls(const kcl_view *view, const uint32_t points[4], kcl_ball balls[4][2]) {
    for (size_t i = 0; i < 4; i++) {
        kcl_view_balls(view, points[i], balls[i]);
    }
}

int kcl_comparer_turn(const kcl_comparer *comparer, uint32_t a, uint32_t b, uint32_t c,
                      uint32_t d) {
    const uint32_t points[4] = {a, b, c, d};
    kcl_ball balls[4][2];
    kcl_ball direction[2];
    load_balls(comparer->view, points, balls);
    kcl_ball_vector(direction, balls[0], balls[1]);
    const kcl_filtered filtered = kcl_filter_side(balls[3], balls[2], direction);
    if (kcl_settled(comparer->context, filtered)) {
        return filtered;
    }
    return kcl_halted(comparer->context) ? 0 : exact_turn(comparer, points);
}

int kcl_comparer_distances(const kcl_comparer *comparer, uint32_t a, uint32_t b, uint32_t c,
                           uint32_t d) {
    const uint32_t points[4] = {a, b, c, d};
    kcl_ball balls[4][2];
    load_balls(comparer->view, points, balls);
    const kcl_filtered filtered = kcl_filter_distances(balls[0], balls[1], balls[2], balls[3]);
    if (kcl_settled(comparer->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(comparer->context)) {
        return 0;
    }
    const size_t mark = kcl_arena_mark(comparer->arena);
    kcl_real xy[4][2];
    kcl_comparer_reals(comparer, points, 4, xy);
    const int sign = kcl_sign_distances(xy[0], xy[1], xy[2], xy[3]);
    kcl_arena_rollback(comparer->arena, mark);
    return sign;
}

typedef struct projection {
    const kcl_comparer *comparer;
    const kcl_real *direction;
    int signs[2];
} projection;

static int compare_along(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const projection *onto = data;
    const kcl_comparer *comparer = onto->comparer;
    if (onto->signs[0] == 0 || onto->signs[1] == 0) {
        const size_t axis = onto->signs[0] == 0;
        return onto->signs[axis] * kcl_comparer_axis(comparer, x->a, y->a, axis);
    }
    return kcl_comparer_along(comparer, x->a, y->a, onto->direction);
}

bool kcl_comparer_rank(const kcl_comparer *comparer, kcl_lineup *lineup,
                       const kcl_real direction[2], const uint32_t *points, size_t count) {
    kcl_context *context = comparer->context;
    lineup->items = kcl_reallocate(context, NULL, count, sizeof *lineup->items);
    lineup->tied = kcl_reallocate(context, NULL, count, sizeof *lineup->tied);
    if (!lineup->items || !lineup->tied) {
        return false;
    }
    const kcl_ball balls[2] = {kcl_real_ball(direction[0]), kcl_real_ball(direction[1])};
    for (size_t i = 0; i < count; i++) {
        if (kcl_halted_at(context, i)) {
            return false;
        }
        const uint32_t point = points ? points[i] : (uint32_t)i;
        kcl_ball xy[2];
        kcl_view_balls(comparer->view, point, xy);
        lineup->items[i] = (kcl_keyed){kcl_ball_dot(xy, balls), point, 0};
    }
    projection onto = {
        comparer, direction, {kcl_real_sign(direction[0]), kcl_real_sign(direction[1])}};
    kcl_order_sort(&(kcl_order){context, compare_along, &onto}, lineup->items, count, lineup->tied);
    return !kcl_halted(context);
}

void kcl_lineup_clear(kcl_lineup *lineup) {
    kcl_release(lineup->items);
    kcl_release(lineup->tied);
}
