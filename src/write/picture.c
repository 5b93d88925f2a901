#include "picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const colors[COLORS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                    "#e69f00", "#56b4e9", "#7b52ab", "#8c6d31"};

static void shift_and_scale(picture *view, double xy[2]) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(view->work[axis], view->work[axis], view->origin[axis]);
        mpq_div(view->work[axis], view->work[axis], view->unit);
        xy[axis] = mpq_get_d(view->work[axis]);
    }
}

void point_at(picture *view, const kcl_points *points, size_t index, double xy[2]) {
    if (view->doubles_suffice) {
        (void)kcl_points_get_doubles(points, index, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            xy[axis] = (xy[axis] - view->near_origin[axis]) / view->near_unit;
        }
    } else {
        (void)kcl_points_get_mpq(points, index, view->work[0], view->work[1]);
        shift_and_scale(view, xy);
    }
}

void center_at(picture *view, size_t index, double xy[2]) {
    (void)kcl_result_center_mpq(view->answer->result, index, view->work[0], view->work[1]);
    shift_and_scale(view, xy);
}

static void widen_unit(picture *view) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(view->work[axis], view->work[axis], view->origin[axis]);
        mpq_abs(view->work[axis], view->work[axis]);
        if (mpq_cmp(view->work[axis], view->unit) > 0) {
            mpq_set(view->unit, view->work[axis]);
        }
    }
}

static void widen_unit_to_all(picture *view, const kcl_points *points) {
    for (size_t i = 0, n = kcl_points_count(points); i < n; i++) {
        (void)kcl_points_get_mpq(points, i, view->work[0], view->work[1]);
        widen_unit(view);
    }
}

/* On a line, every center is between the first and the last. */
static size_t center_stride(const report *answer) {
    size_t centers = kcl_result_center_count(answer->result);
    return is_plain_problem(answer) && centers > 1 ? centers - 1 : 1;
}

/* Whether every point but the outliers is within the radius of a center. */
static bool disks_hold_points(const report *answer) {
    return kcl_result_center_count(answer->result) > 0 && !answer->weights;
}

/* Without centers, only the whole route shows how far the points are from it. */
static bool needs_all_places(const report *answer) {
    return has_places(answer) && kcl_result_center_count(answer->result) == 0;
}

/* The unit is within a small factor of the drawing's extent. */
static void choose_unit(picture *view) {
    enum {
        SAFE_EXPONENT = 250,
        SPARE_DIGITS = 9
    };
    const report *answer = view->answer;
    size_t centers = kcl_result_center_count(answer->result);
    (void)kcl_points_get_mpq(answer->points, 0, view->origin[0], view->origin[1]);
    if (disks_hold_points(answer)) {
        mpq_set(view->unit, view->radius);
    } else {
        widen_unit_to_all(view, answer->points);
    }
    for (size_t i = 0; i < centers; i += center_stride(answer)) {
        (void)kcl_result_center_mpq(answer->result, i, view->work[0], view->work[1]);
        widen_unit(view);
    }
    for (size_t i = 0; disks_hold_points(answer) && i < uncovered_count(answer); i++) {
        (void)kcl_points_get_mpq(answer->points, kcl_result_uncovered(answer->result, i),
                                 view->work[0], view->work[1]);
        widen_unit(view);
    }
    if (needs_all_places(answer)) {
        widen_unit_to_all(view, answer->places->vertices);
    }
    long exponent = mpq_sgn(view->unit) ? decimal_exponent(view->unit) : 0;
    set_power_of_ten(view->unit, exponent);
    view->doubles_suffice = labs(exponent) < SAFE_EXPONENT;
    for (size_t axis = 0; axis < 2; axis++) {
        if (mpq_sgn(view->origin[axis]) &&
            decimal_exponent(view->origin[axis]) > exponent + SPARE_DIGITS) {
            view->doubles_suffice = false;
        }
    }
    if (view->doubles_suffice) {
        view->near_unit = mpq_get_d(view->unit);
        view->near_origin[0] = mpq_get_d(view->origin[0]);
        view->near_origin[1] = mpq_get_d(view->origin[1]);
    }
}

double scaled_radius(picture *view) {
    mpq_div(view->work[0], view->radius, view->unit);
    return mpq_get_d(view->work[0]);
}

static void include(picture *view, const double xy[2], double reach) {
    for (size_t axis = 0; axis < 2; axis++) {
        view->low[axis] = fmin(view->low[axis], xy[axis] - reach);
        view->high[axis] = fmax(view->high[axis], xy[axis] + reach);
    }
}

static void include_all(picture *view, const kcl_points *points) {
    for (size_t i = 0, n = kcl_points_count(points); i < n; i++) {
        double xy[2];
        point_at(view, points, i, xy);
        include(view, xy, 0);
    }
}

static double extent(const picture *view) {
    return fmax(view->high[0] - view->low[0], view->high[1] - view->low[1]);
}

/* A route is shown whole unless that would shrink the answer to less than half. */
static void include_places(picture *view) {
    const double low[2] = {view->low[0], view->low[1]}, high[2] = {view->high[0], view->high[1]};
    double before = extent(view);
    include_all(view, view->answer->places->vertices);
    if (!needs_all_places(view->answer) && extent(view) > 2 * before) {
        memcpy(view->low, low, sizeof low);
        memcpy(view->high, high, sizeof high);
    }
}

/* Any center covers a point of weight 0, so such points stretch no disk. */
static void measure_reaches(picture *view) {
    const report *answer = view->answer;
    size_t count = kcl_result_center_count(answer->result);
    double *centers = allocate(count, 2 * sizeof *centers);
    view->reaches = allocate(count, sizeof *view->reaches);
    for (size_t i = 0; i < count; i++) {
        center_at(view, i, centers + 2 * i);
    }
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n; i++) {
        size_t label = kcl_result_label(answer->result, i);
        if (label < count && !weight_is_zero(answer->weights, i)) {
            double xy[2];
            point_at(view, answer->points, i, xy);
            double distance = hypot(xy[0] - centers[2 * label], xy[1] - centers[2 * label + 1]);
            view->reaches[label] = fmax(view->reaches[label], distance);
        }
    }
    free(centers);
}

static void choose_frame(picture *view) {
    const report *answer = view->answer;
    for (size_t i = 0; i < kcl_result_center_count(answer->result); i += center_stride(answer)) {
        double xy[2];
        center_at(view, i, xy);
        include(view, xy, view->reaches ? view->reaches[i] : scaled_radius(view));
    }
    if (!disks_hold_points(answer) || uncovered_count(answer) > 0) {
        include_all(view, answer->points);
    }
    if (has_places(answer)) {
        include_places(view);
    }
    double wide = view->high[0] - view->low[0], tall = view->high[1] - view->low[1];
    double crowding = fmax(wide / (WIDTH - 2 * MARGIN), tall / (TALLEST - 2 * MARGIN));
    view->zoom = crowding > 0 ? 1 / crowding : MARGIN;
    view->left = (WIDTH - wide * view->zoom) / 2;
    view->height = ceil(tall * view->zoom) + 2 * MARGIN;
}

void to_pixels(const picture *view, double xy[2]) {
    xy[0] = view->left + (xy[0] - view->low[0]) * view->zoom;
    xy[1] = MARGIN + (view->high[1] - xy[1]) * view->zoom;
}

void picture_init(picture *view, FILE *out, const report *answer) {
    *view = (picture){.answer = answer, .out = out};
    mpq_inits(view->origin[0], view->origin[1], view->unit, view->radius, view->work[0],
              view->work[1], NULL);
    if (has_cover(answer)) {
        kcl_result_enclosure(answer->result, view->work[0], view->radius);
    }
    choose_unit(view);
    if (answer->weights) {
        measure_reaches(view);
    }
    choose_frame(view);
}

void picture_clear(picture *view) {
    mpq_clears(view->origin[0], view->origin[1], view->unit, view->radius, view->work[0],
               view->work[1], NULL);
    free(view->reaches);
}

void begin_svg(FILE *out, double height) {
    (void)fprintf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%g\" "
                  "viewBox=\"0 0 %d %g\" font-family=\"sans-serif\" font-size=\"15\">\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                  WIDTH, height, WIDTH, height);
}

/* The metric's name has passed the library's check, so it needs no escaping. */
void begin_caption(FILE *out, const report *answer) {
    size_t n = kcl_points_count(answer->points);
    (void)fprintf(out, "<text x=\"%d\" y=\"24\">%zu %spoint%s, %.20s: ", MARGIN, n,
                  answer->weights ? "weighted " : "", plural(n), answer->metric);
}
