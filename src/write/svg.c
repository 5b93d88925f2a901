/* A picture of the answer, layer by layer. */
#include "dots.h"
#include "svg_names.h"
#include "svg_places.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_DOTS = 100000,
    MOST_MARKS = 4000, /* disks, and support points */
    MOST_UNCOVERED = 2000
};

static const char uncovered_style[] = "fill=\"#fff\" stroke=\"#c00\" stroke-width=\"1.5\"";
static const char uncovered_mark[] = "m0 -6l5 9h-10z";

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
        double slant = 8 * atan(1) * i / CORNERS, x = cos(slant), y = sin(slant);
        double norm = lp_norm(x, y, p);
        (void)fprintf(view->out, "%.2f,%.2f ", radius * x / norm, radius * y / norm);
    }
    put_text(view->out, "\"/></defs>\n");
}

static size_t stride_for(size_t count) {
    return (count + MOST_MARKS - 1) / MOST_MARKS;
}

static void draw_disks(picture *view) {
    size_t count = kcl_result_center_count(view->answer->result);
    if (!view->reaches) {
        define_ball(view);
    }
    put_text(view->out, "<g id=\"disks\" fill-opacity=\"0.09\">\n");
    for (size_t i = 0; i < count; i += stride_for(count)) {
        double xy[2];
        center_at(view, i, xy);
        to_pixels(view, xy);
        const char *color = colors[i % COLORS];
        if (view->reaches) {
            (void)fprintf(view->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"", xy[0], xy[1],
                          view->reaches[i] * view->zoom);
        } else {
            (void)fprintf(view->out, "<use xlink:href=\"#ball\" x=\"%.2f\" y=\"%.2f\"", xy[0],
                          xy[1]);
        }
        (void)fprintf(view->out, " fill=\"%s\" stroke=\"%s\"/>\n", color, color);
    }
    put_text(view->out, "</g>\n");
}

static void draw_line(picture *view) {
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
    (void)fprintf(view->out, "<path id=\"line\" d=\"M%.2f %.2fL%.2f %.2f\" stroke=\"#444\"/>\n",
                  xy[0] - reach[0], xy[1] - reach[1], xy[0] + reach[0], xy[1] + reach[1]);
}

static void draw_centers(picture *view) {
    enum {
        MOST_CROSSES = 200
    };
    put_text(view->out, "<path id=\"centers\" stroke=\"#000\" stroke-width=\"1.5\" d=\"");
    size_t count = kcl_result_center_count(view->answer->result);
    double xy[2];
    for (size_t i = 0; count <= MOST_CROSSES && i < count; i++) {
        center_at(view, i, xy);
        to_pixels(view, xy);
        (void)fprintf(view->out, "M%.2f %.2fm-4 -4l8 8m0 -8l-8 8", xy[0], xy[1]);
    }
    put_text(view->out, "\"/>\n");
}

static void draw_points(picture *view) {
    const report *answer = view->answer;
    grid dots = new_grid(view);
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n; i++) {
        size_t label = has_cover(answer) ? kcl_result_label(answer->result, i) : 0;
        if (label != SIZE_MAX) {
            double xy[2];
            point_at(view, answer->points, i, xy);
            to_pixels(view, xy);
            mark_pixel(&dots, xy, label % COLORS);
        }
    }
    /* The other half is left to the route and the outliers. */
    thin_out(&dots,
             is_plain_problem(answer) && uncovered_count(answer) == 0 ? MOST_DOTS : MOST_DOTS / 2);
    put_dots(view->out, &dots, "points",
             dots.used < 500    ? 5
             : dots.used < 5000 ? 3
                                : 1.5,
             colors, COLORS);
    grid_clear(&dots);
}

static void draw_uncovered(picture *view) {
    const report *answer = view->answer;
    grid marks = new_grid(view);
    for (size_t i = 0, count = uncovered_count(answer); i < count; i++) {
        double xy[2];
        point_at(view, answer->points, kcl_result_uncovered(answer->result, i), xy);
        to_pixels(view, xy);
        mark_pixel(&marks, xy, 0);
    }
    thin_out(&marks, MOST_UNCOVERED);
    put_marks(view->out, &marks, has_cover(answer) ? "outliers" : "unreachable", uncovered_style,
              uncovered_mark);
    grid_clear(&marks);
}

static void draw_support(picture *view) {
    size_t count = kcl_result_support_count(view->answer->result);
    put_text(view->out, "<g id=\"support\" fill=\"none\" stroke=\"#000\" stroke-width=\"1.5\">\n");
    for (size_t i = 0; i < count; i += stride_for(count)) {
        double xy[2];
        point_at(view, view->answer->points, kcl_result_support(view->answer->result, i), xy);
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
    (void)fprintf(view->out, "%s</text>\n", length_unit(view->answer));
    if (has_places(view->answer)) {
        draw_places_key(view, 330);
    }
    if (uncovered_count(view->answer) > 0) {
        (void)fprintf(view->out, "<path d=\"M444 -4%s\" %s/><text x=\"456\">%s</text>\n",
                      uncovered_mark, uncovered_style,
                      has_cover(view->answer) ? "outlier" : "unreachable");
    }
    if (kcl_result_center_count(view->answer->result) > 0) {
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

static void draw_caption(picture *view) {
    enum {
        CAPTION_DIGITS = 7
    };
    const report *answer = view->answer;
    size_t count = kcl_result_center_count(answer->result);
    begin_caption(view->out, answer);
    if (!has_cover(answer)) {
        put_text(view->out, "no cover</text>\n");
        return;
    }
    mpq_set(view->work[0], answer->on_ground && has_least_radius(answer) ? answer->on_ground->upper
                                                                         : view->radius);
    round_to_digits(view->work[0], CAPTION_DIGITS, ROUND_UP);
    (void)fprintf(view->out, "%zu disk%s of radius ", count, plural(count));
    put_exact(view->out, view->work[0]);
    put_text(view->out, radius_unit(answer));
    if (has_least_radius(answer)) {
        (void)fprintf(view->out, " (%s)", status_name(answer->result));
    }
    if (uncovered_count(answer) > 0) {
        (void)fprintf(view->out, ", %zu outlier%s", uncovered_count(answer),
                      plural(uncovered_count(answer)));
    }
    if (answer->weights && count > 0) {
        put_text(view->out, "; each ends at its farthest point");
    }
    if (stride_for(count) > 1) {
        (void)fprintf(view->out, "; one disk in %zu is drawn", stride_for(count));
    }
    put_text(view->out, "</text>\n");
}

void write_svg(FILE *out, const report *answer) {
    picture view;
    picture_init(&view, out, answer);
    bool has_centers = kcl_result_center_count(answer->result) > 0;
    begin_svg(out, CAPTION + view.height + LEGEND);
    draw_caption(&view);
    (void)fprintf(out, "<svg y=\"%d\" width=\"%d\" height=\"%g\">\n", CAPTION, WIDTH, view.height);
    if (has_centers) {
        draw_disks(&view);
    }
    if (has_places(answer)) {
        draw_places(&view);
    }
    draw_points(&view);
    if (uncovered_count(answer) > 0) {
        draw_uncovered(&view);
    }
    if (has_centers && !has_places(answer)) {
        draw_line(&view);
    }
    if (has_centers) {
        draw_centers(&view);
    }
    draw_support(&view);
    if (answer->names) {
        draw_names(&view);
    }
    put_text(out, "</svg>\n");
    draw_legend(&view);
    put_text(out, "</svg>\n");
    picture_clear(&view);
}
