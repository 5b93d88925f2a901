/* A picture of the answer. Points that share a spot are drawn once, which bounds its size. */
#include "report.h"

#include <math.h>
#include <stdlib.h>

enum {
    WIDTH = 960,
    TALLEST = 720,
    MARGIN = 24,
    CAPTION = 36, /* the heights of the bands above and below the drawing */
    LEGEND = 40,
    MOST_DOTS = 100000,
    MOST_MARKS = 4000, /* disks, and support points */
    SUBPIXELS = 4      /* dots lie on a grid this much finer than the pixels */
};

static const char *const colors[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                     "#e69f00", "#56b4e9", "#7b52ab", "#8c6d31"};

/* Maps the plane to doubles near 1 by an exact shift and scale, and those to pixels. */
typedef struct picture {
    const report *answer;
    FILE *out;
    mpq_t origin[2], unit, radius, work[2];
    bool doubles_suffice;
    double near_origin[2], near_unit;
    double low[2], high[2], zoom, left, height;
} picture;

static void shift_and_scale(picture *view, double xy[2]) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(view->work[axis], view->work[axis], view->origin[axis]);
        mpq_div(view->work[axis], view->work[axis], view->unit);
        xy[axis] = mpq_get_d(view->work[axis]);
    }
}

static void point_at(picture *view, size_t index, double xy[2]) {
    if (view->doubles_suffice) {
        (void)kcl_points_get_doubles(view->answer->points, index, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            xy[axis] = (xy[axis] - view->near_origin[axis]) / view->near_unit;
        }
    } else {
        (void)kcl_points_get_mpq(view->answer->points, index, view->work[0], view->work[1]);
        shift_and_scale(view, xy);
    }
}

static void center_at(picture *view, size_t index, double xy[2]) {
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

/* The unit is within a small factor of the drawing's extent. With a cover, every point is within
 * the radius of a center, and every center between the first and the last. */
static void choose_unit(picture *view) {
    enum {
        SAFE_EXPONENT = 250,
        SPARE_DIGITS = 9
    };
    const report *answer = view->answer;
    size_t centers = kcl_result_center_count(answer->result);
    (void)kcl_points_get_mpq(answer->points, 0, view->origin[0], view->origin[1]);
    mpq_set(view->unit, view->radius);
    for (size_t i = 0; i < (centers ? 2 : kcl_points_count(answer->points)); i++) {
        if (centers) {
            (void)kcl_result_center_mpq(answer->result, i * (centers - 1), view->work[0],
                                        view->work[1]);
        } else {
            (void)kcl_points_get_mpq(answer->points, i, view->work[0], view->work[1]);
        }
        widen_unit(view);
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

static double scaled_radius(picture *view) {
    mpq_div(view->work[0], view->radius, view->unit);
    return mpq_get_d(view->work[0]);
}

static void include(picture *view, const double xy[2], double reach) {
    for (size_t axis = 0; axis < 2; axis++) {
        view->low[axis] = fmin(view->low[axis], xy[axis] - reach);
        view->high[axis] = fmax(view->high[axis], xy[axis] + reach);
    }
}

static void choose_frame(picture *view) {
    size_t centers = kcl_result_center_count(view->answer->result);
    double xy[2];
    for (size_t i = 0; i < (centers ? 2 : kcl_points_count(view->answer->points)); i++) {
        if (centers) {
            center_at(view, i * (centers - 1), xy);
        } else {
            point_at(view, i, xy);
        }
        include(view, xy, scaled_radius(view));
    }
    double wide = view->high[0] - view->low[0], tall = view->high[1] - view->low[1];
    double crowding = fmax(wide / (WIDTH - 2 * MARGIN), tall / (TALLEST - 2 * MARGIN));
    view->zoom = crowding > 0 ? 1 / crowding : MARGIN;
    view->left = (WIDTH - wide * view->zoom) / 2;
    view->height = ceil(tall * view->zoom) + 2 * MARGIN;
}

static void to_pixels(const picture *view, double xy[2]) {
    xy[0] = view->left + (xy[0] - view->low[0]) * view->zoom;
    xy[1] = MARGIN + (view->high[1] - xy[1]) * view->zoom;
}

/* ---- Layers ---- */

static void define_ball(picture *view) {
    enum {
        CORNERS = 128
    };
    const char *metric = view->answer->metric;
    double p = strtod(metric + 1, NULL), radius = scaled_radius(view) * view->zoom;
    if (p == 2) {
        (void)fprintf(view->out, "<defs><circle id=\"ball\" r=\"%.2f\"/></defs>\n", radius);
        return;
    }
    put_text(view->out, "<defs><polygon id=\"ball\" points=\"");
    for (int i = 0; i < CORNERS; i += p == 1 || isinf(p) ? CORNERS / 8 : 1) {
        double angle = 8 * atan(1) * i / CORNERS, x = cos(angle), y = sin(angle);
        double larger = fmax(fabs(x), fabs(y)), ratio = fmin(fabs(x), fabs(y)) / larger;
        double norm = isinf(p) ? larger : larger * pow(1 + pow(ratio, p), 1 / p);
        (void)fprintf(view->out, "%.2f,%.2f ", radius * x / norm, radius * y / norm);
    }
    put_text(view->out, "\"/></defs>\n");
}

static size_t stride_for(size_t count) {
    return (count + MOST_MARKS - 1) / MOST_MARKS;
}

static void draw_disks(picture *view) {
    size_t count = kcl_result_center_count(view->answer->result);
    define_ball(view);
    put_text(view->out, "<g id=\"disks\" fill-opacity=\"0.09\">\n");
    for (size_t i = 0; i < count; i += stride_for(count)) {
        double xy[2];
        center_at(view, i, xy);
        to_pixels(view, xy);
        const char *color = colors[i % LENGTH_OF(colors)];
        (void)fprintf(
            view->out,
            "<use xlink:href=\"#ball\" x=\"%.2f\" y=\"%.2f\" fill=\"%s\" stroke=\"%s\"/>\n", xy[0],
            xy[1], color, color);
    }
    put_text(view->out, "</g>\n");
}

static void draw_line_and_centers(picture *view) {
    enum {
        MOST_CROSSES = 200
    };
    const kcl_result *result = view->answer->result;
    mpq_t dx, dy;
    mpq_inits(dx, dy, NULL);
    (void)kcl_result_line_mpq(result, view->work[0], view->work[1], dx, dy);
    mpq_abs(view->work[0], dx);
    mpq_abs(view->work[1], dy);
    mpq_add(view->work[0], view->work[0], view->work[1]);
    mpq_div(dx, dx, view->work[0]);
    mpq_div(dy, dy, view->work[0]);
    double reach[2] = {4 * WIDTH * mpq_get_d(dx), -4 * WIDTH * mpq_get_d(dy)}, xy[2];
    mpq_clears(dx, dy, NULL);
    center_at(view, 0, xy);
    to_pixels(view, xy);
    (void)fprintf(view->out,
                  "<path id=\"line\" d=\"M%.2f %.2fL%.2f %.2f\" stroke=\"#444\"/>\n"
                  "<path id=\"centers\" stroke=\"#000\" stroke-width=\"1.5\" d=\"",
                  xy[0] - reach[0], xy[1] - reach[1], xy[0] + reach[0], xy[1] + reach[1]);
    size_t count = kcl_result_center_count(result);
    for (size_t i = 0; count <= MOST_CROSSES && i < count; i++) {
        center_at(view, i, xy);
        to_pixels(view, xy);
        (void)fprintf(view->out, "M%.2f %.2fm-4 -4l8 8m0 -8l-8 8", xy[0], xy[1]);
    }
    put_text(view->out, "\"/>\n");
}

/* Each cell holds 0, or 1 more than the color of a point in it. */
typedef struct grid {
    unsigned char *cells;
    size_t columns, rows, used;
    size_t pitch; /* of the cells, in subpixels */
} grid;

static grid new_grid(size_t columns, size_t rows, size_t pitch) {
    return (grid){allocate(columns * rows, 1), columns, rows, 0, pitch};
}

static void mark_cell(grid *dots, size_t column, size_t row, unsigned char color) {
    unsigned char *cell = &dots->cells[row * dots->columns + column];
    dots->used += !*cell;
    *cell = color;
}

static void coarsen(grid *dots) {
    grid coarse = new_grid(dots->columns / 2 + 1, dots->rows / 2 + 1, 2 * dots->pitch);
    for (size_t i = 0; i < dots->columns * dots->rows; i++) {
        if (dots->cells[i]) {
            mark_cell(&coarse, i % dots->columns / 2, i / dots->columns / 2, dots->cells[i]);
        }
    }
    free(dots->cells);
    *dots = coarse;
}

static grid place_points(picture *view) {
    const report *answer = view->answer;
    grid dots = new_grid((size_t)WIDTH * SUBPIXELS, (size_t)view->height * SUBPIXELS, 1);
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n; i++) {
        double xy[2];
        point_at(view, i, xy);
        to_pixels(view, xy);
        size_t color = has_cover(answer) ? kcl_result_label(answer->result, i) : 0;
        mark_cell(&dots, (size_t)fmin(fmax(xy[0] * SUBPIXELS, 0), (double)dots.columns - 1),
                  (size_t)fmin(fmax(xy[1] * SUBPIXELS, 0), (double)dots.rows - 1),
                  (unsigned char)(1 + color % LENGTH_OF(colors)));
    }
    while (dots.used > MOST_DOTS) {
        coarsen(&dots);
    }
    return dots;
}

/* A dot is a stroke of no length with round ends. */
static void draw_points(picture *view) {
    enum {
        DOTS_IN_A_PATH = 2000
    };
    grid dots = place_points(view);
    double pitch = (double)dots.pitch / SUBPIXELS;
    double size = fmax(dots.used < 500 ? 5 : dots.used < 5000 ? 3 : 1.5, 1.42 * pitch);
    (void)fprintf(view->out,
                  "<g id=\"points\" transform=\"scale(%g) translate(0.5 0.5)\" fill=\"none\" "
                  "stroke-linecap=\"round\" stroke-width=\"%g\">\n",
                  pitch, size / pitch);
    for (size_t color = 0; color < LENGTH_OF(colors); color++) {
        size_t drawn = 0;
        for (size_t i = 0; i < dots.columns * dots.rows; i++) {
            if (dots.cells[i] != color + 1) {
                continue;
            }
            if (drawn++ % DOTS_IN_A_PATH == 0) {
                (void)fprintf(view->out, "%s<path stroke=\"%s\" d=\"", drawn > 1 ? "\"/>\n" : "",
                              colors[color]);
            }
            (void)fprintf(view->out, "M%zu %zuh0", i % dots.columns, i / dots.columns);
        }
        put_text(view->out, drawn ? "\"/>\n" : "");
    }
    put_text(view->out, "</g>\n");
    free(dots.cells);
}

static void draw_support(picture *view) {
    size_t count = kcl_result_support_count(view->answer->result);
    put_text(view->out, "<g id=\"support\" fill=\"none\" stroke=\"#000\" stroke-width=\"1.5\">\n");
    for (size_t i = 0; i < count; i += stride_for(count)) {
        double xy[2];
        point_at(view, kcl_result_support(view->answer->result, i), xy);
        to_pixels(view, xy);
        (void)fprintf(view->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"6\"/>\n", xy[0], xy[1]);
    }
    put_text(view->out, "</g>\n");
}

/* The scale is 1, 2 or 5 times a power of ten, and at most a fifth of the width. */
static void draw_legend(picture *view) {
    double longest = WIDTH / 5.0 / view->zoom, power = floor(log10(longest));
    double leading = longest / pow(10, power);
    unsigned long factor = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
    double pixels = (double)factor * pow(10, power) * view->zoom;
    set_power_of_ten(view->work[0], (long)power + decimal_exponent(view->unit));
    mpq_set_ui(view->work[1], factor, 1);
    mpq_mul(view->work[0], view->work[0], view->work[1]);
    (void)fprintf(view->out,
                  "<g transform=\"translate(%d %g)\">\n<path id=\"scale\" d=\"M0 -10v6h%.2fv-6\" "
                  "fill=\"none\" stroke=\"#000\"/><text x=\"%.2f\">",
                  MARGIN, CAPTION + view->height + LEGEND - 14, pixels, pixels + 8);
    put_exact(view->out, view->work[0]);
    put_text(view->out, "</text>\n");
    if (has_cover(view->answer)) {
        put_text(view->out, "<path d=\"M560 -9l8 8m0 -8l-8 8\" stroke=\"#000\" "
                            "stroke-width=\"1.5\"/><text x=\"576\">center</text>\n");
    }
    if (kcl_result_support_count(view->answer->result) > 0) {
        put_text(view->out,
                 "<circle cx=\"660\" cy=\"-5\" r=\"6\" fill=\"none\" stroke=\"#000\" "
                 "stroke-width=\"1.5\"/><text x=\"674\">point that forces the radius</text>\n");
    }
    put_text(view->out, "</g>\n");
}

/* The metric's name has passed the library's check, so nothing here needs escaping. */
static void draw_caption(picture *view) {
    enum {
        CAPTION_DIGITS = 7
    };
    const report *answer = view->answer;
    size_t n = kcl_points_count(answer->points), count = kcl_result_center_count(answer->result);
    (void)fprintf(view->out, "<text x=\"%d\" y=\"24\">%zu point%s, %.20s: ", MARGIN, n,
                  n == 1 ? "" : "s", answer->metric);
    if (count == 0) {
        put_text(view->out, "no cover</text>\n");
        return;
    }
    mpq_set(view->work[0], view->radius);
    round_to_digits(view->work[0], CAPTION_DIGITS, ROUND_UP);
    (void)fprintf(view->out, "%zu disk%s of radius ", count, count == 1 ? "" : "s");
    put_exact(view->out, view->work[0]);
    if (has_least_radius(answer)) {
        (void)fprintf(view->out, " (%s)", status_name(answer->result));
    }
    if (stride_for(count) > 1) {
        (void)fprintf(view->out, "; one disk in %zu is drawn", stride_for(count));
    }
    put_text(view->out, "</text>\n");
}

void write_svg(FILE *out, const report *answer) {
    picture view = {.answer = answer, .out = out};
    mpq_inits(view.origin[0], view.origin[1], view.unit, view.radius, view.work[0], view.work[1],
              NULL);
    if (has_cover(answer)) {
        kcl_result_enclosure(answer->result, view.work[0], view.radius);
    }
    choose_unit(&view);
    choose_frame(&view);
    double total = CAPTION + view.height + LEGEND;
    (void)fprintf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%g\" "
                  "viewBox=\"0 0 %d %g\" font-family=\"sans-serif\" font-size=\"15\">\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                  WIDTH, total, WIDTH, total);
    draw_caption(&view);
    (void)fprintf(out, "<svg y=\"%d\" width=\"%d\" height=\"%g\">\n", CAPTION, WIDTH, view.height);
    if (has_cover(answer)) {
        draw_disks(&view);
    }
    draw_points(&view);
    if (has_cover(answer)) {
        draw_line_and_centers(&view);
    }
    draw_support(&view);
    put_text(out, "</svg>\n");
    draw_legend(&view);
    put_text(out, "</svg>\n");
    mpq_clears(view.origin[0], view.origin[1], view.unit, view.radius, view.work[0], view.work[1],
               NULL);
}
