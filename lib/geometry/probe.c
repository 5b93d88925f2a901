#include "geometry/probe.h"

#include "geometry/points.h"

bool kcl_probe_init(kcl_context *context, kcl_probe *probe, const kcl_view *view) {
    *probe = (kcl_probe){context, view, kcl_field_new(context, NULL)};
    return !kcl_failed(context);
}

void kcl_probe_clear(kcl_probe *probe) {
    if (probe->field) {
        kcl_field_free(probe->field);
    }
}

void kcl_probe_reals(const kcl_probe *probe, const uint32_t *points, size_t count,
                     kcl_real xy[][2]) {
    for (size_t i = 0; i < count; i++) {
        kcl_view_reals(probe->view, probe->field, points[i], xy[i]);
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

int kcl_probe_axis(const kcl_probe *probe, uint32_t a, uint32_t b, size_t axis) {
    kcl_ball balls[2][2];
    kcl_view_balls(probe->view, a, balls[0]);
    kcl_view_balls(probe->view, b, balls[1]);
    const kcl_filtered filtered = kcl_ball_compare(balls[0][axis], balls[1][axis]);
    if (kcl_settled(probe->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(probe->context) || plainly_agree(probe->view, a, b, axis)) {
        return 0;
    }
    const size_t mark = kcl_field_mark(probe->field);
    kcl_real xy[2][2];
    kcl_probe_reals(probe, (uint32_t[]){a, b}, 2, xy);
    const int sign = kcl_real_compare(xy[0][axis], xy[1][axis]);
    kcl_field_rollback(probe->field, mark);
    return sign;
}

int kcl_probe_along(const kcl_probe *probe, uint32_t a, uint32_t b, const kcl_real direction[2]) {
    kcl_ball balls[3][2] = {{kcl_real_ball(direction[0]), kcl_real_ball(direction[1])}};
    kcl_view_balls(probe->view, a, balls[1]);
    kcl_view_balls(probe->view, b, balls[2]);
    const kcl_filtered filtered = kcl_filter_along(balls[1], balls[2], balls[0]);
    if (kcl_settled(probe->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(probe->context) || kcl_view_equal(probe->view, a, b)) {
        return 0;
    }
    const size_t mark = kcl_field_mark(probe->field);
    kcl_real xy[2][2];
    kcl_probe_reals(probe, (uint32_t[]){a, b}, 2, xy);
    const int sign = kcl_sign_along(xy[0], xy[1], direction);
    kcl_field_rollback(probe->field, mark);
    return sign;
}

static int exact_turn(const kcl_probe *probe, const uint32_t points[4]) {
    const kcl_view *view = probe->view;
    for (size_t axis = 0; axis < 2; axis++) {
        if (plainly_agree(view, points[0], points[1], axis) &&
            plainly_agree(view, points[2], points[3], axis)) {
            return 0;
        }
    }
    if (kcl_view_equal(view, points[0], points[1]) || kcl_view_equal(view, points[2], points[3])) {
        return 0;
    }
    const size_t mark = kcl_field_mark(probe->field);
    kcl_real xy[4][2];
    kcl_real direction[2];
    const bool shared = points[1] == points[2];
    kcl_probe_reals(probe, points, 2, xy);
    kcl_probe_reals(probe, points + 2 + shared, 2 - (size_t)shared, xy + 2 + shared);
    kcl_real_vector(direction, xy[0], xy[1]);
    const int sign = kcl_sign_side(xy[3], xy[2 - shared], direction);
    kcl_field_rollback(probe->field, mark);
    return sign;
}

static void load_balls(const kcl_view *view, const uint32_t points[4], kcl_ball balls[4][2]) {
    for (size_t i = 0; i < 4; i++) {
        kcl_view_balls(view, points[i], balls[i]);
    }
}

int kcl_probe_turn(const kcl_probe *probe, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t points[4] = {a, b, c, d};
    kcl_ball balls[4][2];
    kcl_ball direction[2];
    load_balls(probe->view, points, balls);
    kcl_ball_vector(direction, balls[0], balls[1]);
    const kcl_filtered filtered = kcl_filter_side(balls[3], balls[2], direction);
    if (kcl_settled(probe->context, filtered)) {
        return filtered;
    }
    return kcl_halted(probe->context) ? 0 : exact_turn(probe, points);
}

int kcl_probe_distances(const kcl_probe *probe, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t points[4] = {a, b, c, d};
    kcl_ball balls[4][2];
    load_balls(probe->view, points, balls);
    const kcl_filtered filtered = kcl_filter_distances(balls[0], balls[1], balls[2], balls[3]);
    if (kcl_settled(probe->context, filtered)) {
        return filtered;
    }
    if (kcl_halted(probe->context)) {
        return 0;
    }
    const size_t mark = kcl_field_mark(probe->field);
    kcl_real xy[4][2];
    kcl_probe_reals(probe, points, 4, xy);
    const int sign = kcl_sign_distances(xy[0], xy[1], xy[2], xy[3]);
    kcl_field_rollback(probe->field, mark);
    return sign;
}

typedef struct projection {
    const kcl_probe *probe;
    const kcl_real *direction;
    int signs[2];
} projection;

static int compare_along(void *data, const kcl_keyed *x, const kcl_keyed *y) {
    const projection *onto = data;
    const kcl_probe *probe = onto->probe;
    if (onto->signs[0] == 0 || onto->signs[1] == 0) {
        const size_t axis = onto->signs[0] == 0;
        return onto->signs[axis] * kcl_probe_axis(probe, x->a, y->a, axis);
    }
    return kcl_probe_along(probe, x->a, y->a, onto->direction);
}

bool kcl_probe_rank(const kcl_probe *probe, kcl_lineup *lineup, const kcl_real direction[2],
                    const uint32_t *points, size_t count) {
    kcl_context *context = probe->context;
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
        kcl_view_balls(probe->view, point, xy);
        lineup->items[i] = (kcl_keyed){kcl_ball_dot(xy, balls), point, 0};
    }
    projection onto = {
        probe, direction, {kcl_real_sign(direction[0]), kcl_real_sign(direction[1])}};
    kcl_order_sort(&(kcl_order){context, compare_along, &onto}, lineup->items, count, lineup->tied);
    return !kcl_halted(context);
}

void kcl_lineup_clear(kcl_lineup *lineup) {
    kcl_release(lineup->items);
    kcl_release(lineup->tied);
}

void kcl_tidy_direction(mpq_ptr dx, mpq_ptr dy) {
    mpz_t x, y, divisor;
    mpz_inits(x, y, divisor, NULL);
    mpz_mul(x, mpq_numref(dx), mpq_denref(dy));
    mpz_mul(y, mpq_numref(dy), mpq_denref(dx));
    mpz_gcd(divisor, x, y);
    if (mpz_sgn(divisor) != 0) {
        mpz_divexact(x, x, divisor);
        mpz_divexact(y, y, divisor);
    }
    const size_t shift = mpz_sizeinbase(mpz_cmpabs(x, y) > 0 ? x : y, 2) - 1;
    mpq_set_z(dx, x);
    mpq_set_z(dy, y);
    mpq_div_2exp(dx, dx, shift);
    mpq_div_2exp(dy, dy, shift);
    mpz_clears(x, y, divisor, NULL);
}
