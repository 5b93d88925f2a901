#include "problem/view.h"

#include "number/rational.h"
#include "problem/points.h"
#include "problem/view_frame.h"

enum {
    MAX_PARTS = 16,
    PART_POINTS = 1 << 16
};

/* Turning rounds each coordinate once, and the sixteenth covers the product with earlier errors. */
static const double turning_error = 1.0625 * KCL_ROUNDOFF;

/* What one task learns while it writes its share of the storage. */
typedef struct part {
    double low[2], high[2];
    bool rounded;
} part;

typedef struct copying {
    const kcl_view *view; /* its x and y are the source, and may be the storage itself */
    size_t part_count;
    part parts[MAX_PARTS];
} copying;

/* Subtracting the larger term from a sum is exact, so this tells whether the sum was. */
static bool is_exact_sum(double sum, double a, double b) {
    return sum - a == b && sum - b == a;
}

static void copy_part(void *data, size_t task) {
    copying *work = data;
    const kcl_view *view = work->view;
    const size_t share = view->count / work->part_count;
    const size_t end = task + 1 == work->part_count ? view->count : (task + 1) * share;
    double *to_x = view->storage;
    double *to_y = view->storage + view->count;
    part found = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, view->error > 0};
    for (size_t i = task * share; i < end; i++) {
        const double a = view->x[i];
        const double b = view->y[i];
        const double x = view->turned ? a + b : a;
        const double y = view->turned ? a - b : b;
        if (view->turned && !found.rounded) {
            found.rounded = !is_exact_sum(x, a, b) || !is_exact_sum(y, a, -b);
        }
        to_x[i] = x;
        to_y[i] = y;
        found.low[0] = found.low[0] < x ? found.low[0] : x;
        found.low[1] = found.low[1] < y ? found.low[1] : y;
        found.high[0] = found.high[0] > x ? found.high[0] : x;
        found.high[1] = found.high[1] > y ? found.high[1] : y;
    }
    work->parts[task] = found;
}

/* Moves the doubles into the storage, turning them if need be, and finds their box. */
static void copy_to_storage(kcl_context *context, kcl_view *view) {
    const size_t wanted = 1 + view->count / PART_POINTS;
    copying work = {.view = view, .part_count = wanted < MAX_PARTS ? wanted : MAX_PARTS};
    kcl_parallel(context, work.part_count, copy_part, &work);
    bool rounded = false;
    for (size_t axis = 0; axis < 2; axis++) {
        view->low[axis] = INFINITY;
        view->high[axis] = -INFINITY;
        for (size_t i = 0; i < work.part_count; i++) {
            view->low[axis] = fmin(view->low[axis], work.parts[i].low[axis]);
            view->high[axis] = fmax(view->high[axis], work.parts[i].high[axis]);
            rounded = rounded || work.parts[i].rounded;
        }
    }
    /* The error so far is relative to each coordinate, and |x| + |y| <= |x + y| + |x - y|. */
    if (view->turned && rounded) {
        view->error += turning_error;
    }
    view->x = view->storage;
    view->y = view->storage + view->count;
}

void kcl_view_init(kcl_context *context, kcl_view *view, const kcl_points *points, bool turned) {
    *view = (kcl_view){.count = points->count,
                       .x = points->axes[0],
                       .y = points->axes[1],
                       .error = points->tags ? KCL_POINTS_ERROR : 0,
                       .low = {points->low[0], points->low[1]},
                       .high = {points->high[0], points->high[1]},
                       .points = points,
                       .turned = turned};
    mpq_inits(view->origin[0], view->origin[1], NULL);
    const bool ordinary = kcl_frame_is_ordinary(points);
    if (ordinary && !turned) {
        return;
    }
    view->storage = kcl_allocate(context, view->count, 2 * sizeof *view->storage);
    if (view->storage && !ordinary) {
        kcl_frame_apply(context, view);
        view->x = view->storage;
        view->y = view->storage + view->count;
    }
    if (view->storage && !kcl_failed(context)) {
        copy_to_storage(context, view);
    }
}

void kcl_view_clear(kcl_view *view) {
    mpq_clears(view->origin[0], view->origin[1], NULL);
    kcl_release(view->storage);
}

void kcl_view_get(const kcl_view *view, size_t index, mpq_ptr x, mpq_ptr y) {
    if (view->error == 0) {
        kcl_rational_set_double(x, view->x[index]);
        kcl_rational_set_double(y, view->y[index]);
        return;
    }
    kcl_view_get_from(view, view->points, index, x, y);
}

void kcl_view_get_from(const kcl_view *view, const kcl_points *points, size_t index, mpq_ptr x,
                       mpq_ptr y) {
    kcl_points_get(points, index, x, y);
    kcl_view_enter_point(view, x, y);
}

static void fetch(const kcl_view *view, size_t index, size_t axis, mpq_ptr value) {
    if (!view->storage) {
        kcl_points_exact(view->points, index, axis, value);
        return;
    }
    mpq_t other;
    mpq_init(other);
    kcl_view_get(view, index, axis == 0 ? value : other, axis == 0 ? other : value);
    mpq_clear(other);
}

static void fetch_x(const void *view, size_t index, mpq_ptr value) {
    fetch(view, index, 0, value);
}

static void fetch_y(const void *view, size_t index, mpq_ptr value) {
    fetch(view, index, 1, value);
}

void kcl_view_reals(const kcl_view *view, kcl_arena *arena, size_t index, kcl_real xy[2]) {
    if (view->error == 0) {
        xy[0] = kcl_real_d(arena, view->x[index]);
        xy[1] = kcl_real_d(arena, view->y[index]);
        return;
    }
    kcl_ball balls[2];
    kcl_view_balls(view, index, balls);
    xy[0] = kcl_real_lazy(arena, balls[0], fetch_x, view, index);
    xy[1] = kcl_real_lazy(arena, balls[1], fetch_y, view, index);
}

bool kcl_view_equal(const kcl_view *view, size_t a, size_t b) {
    return kcl_points_equal(view->points, a, b);
}

void kcl_view_enter_point(const kcl_view *view, mpq_ptr x, mpq_ptr y) {
    if (mpq_sgn(view->origin[0]) != 0 || mpq_sgn(view->origin[1]) != 0) {
        mpq_sub(x, x, view->origin[0]);
        mpq_sub(y, y, view->origin[1]);
    }
    kcl_view_enter_direction(view, x, y);
    if (view->exponent != 0) {
        kcl_rational_scale10(x, x, -view->exponent);
        kcl_rational_scale10(y, y, -view->exponent);
    }
}

void kcl_view_leave_point(const kcl_view *view, mpq_ptr x, mpq_ptr y) {
    if (view->exponent != 0) {
        kcl_rational_scale10(x, x, view->exponent);
        kcl_rational_scale10(y, y, view->exponent);
    }
    kcl_view_leave_direction(view, x, y);
    mpq_add(x, x, view->origin[0]);
    mpq_add(y, y, view->origin[1]);
}

void kcl_view_enter_direction(const kcl_view *view, mpq_ptr dx, mpq_ptr dy) {
    if (view->turned) {
        mpq_add(dx, dx, dy);
        mpq_mul_2exp(dy, dy, 1);
        mpq_sub(dy, dx, dy);
    }
}

/* Turning twice doubles a vector. */
void kcl_view_leave_direction(const kcl_view *view, mpq_ptr dx, mpq_ptr dy) {
    if (view->turned) {
        kcl_view_enter_direction(view, dx, dy);
        mpq_div_2exp(dx, dx, 1);
        mpq_div_2exp(dy, dy, 1);
    }
}
