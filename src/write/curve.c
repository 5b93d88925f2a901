#include "curve.h"

#include "picture.h"

#include <stdlib.h>

enum {
    HEIGHT = 540,
    LEFT = 130, /* the edges of the plot */
    RIGHT = WIDTH - 40,
    TOP = 70,
    BOTTOM = HEIGHT - 60,
    MOST_TICKS = 10,
    MOST_POINTS = 4000,
    MOST_MARKED = 200
};

void curve_add(curve *radii, const report *answer) {
    const kcl_result *result = answer->result;
    if (radii->count == radii->capacity) {
        radii->capacity = 2 * radii->capacity + 16;
        radii->points = reallocate(radii->points, radii->capacity, sizeof *radii->points);
    }
    curve_point *point = &radii->points[radii->count++];
    mpq_inits(point->lower, point->upper, NULL);
    kcl_result_enclosure(result, point->lower, point->upper);
    if (answer->on_ground) {
        mpq_set(point->lower, answer->on_ground->lower);
        mpq_set(point->upper, answer->on_ground->upper);
    }
    kcl_outcome outcome = kcl_result_outcome(result);
    point->least = outcome == KCL_OUTCOME_OPTIMAL || outcome == KCL_OUTCOME_ENCLOSED;
}

void curve_clear(curve *radii) {
    for (size_t i = 0; i < radii->count; i++) {
        mpq_clears(radii->points[i].lower, radii->points[i].upper, NULL);
    }
    free(radii->points);
}

/* The radii are exact until they are fractions of the axis, so they may be of any size. */
typedef struct plot {
    FILE *out;
    const curve *radii;
    mpq_t tick, top, work;
} plot;

/* The axis ends at the first tick that no radius exceeds. */
static void choose_axis(plot *view) {
    for (size_t i = 0; i < view->radii->count; i++) {
        if (mpq_cmp(view->radii->points[i].upper, view->top) > 0) {
            mpq_set(view->top, view->radii->points[i].upper);
        }
    }
    if (mpq_sgn(view->top) == 0) {
        mpq_set_ui(view->top, 1, 1);
    }
    set_power_of_ten(view->tick, decimal_exponent(view->top));
    mpq_div(view->work, view->top, view->tick);
    double leading = mpq_get_d(view->work);
    mpq_set_ui(view->work, 1, leading < 2 ? 5 : leading < 5 ? 2 : 1);
    mpq_mul(view->tick, view->tick, view->work);
    round_to_step(view->top, view->tick, ROUND_UP);
}

static double x_of(const plot *view, size_t index) {
    return LEFT + (RIGHT - LEFT) * ((double)index + 0.5) / (double)view->radii->count;
}

static double y_of(plot *view, mpq_srcptr radius) {
    mpq_div(view->work, radius, view->top);
    return BOTTOM - (BOTTOM - TOP) * mpq_get_d(view->work);
}

static void draw_radius_axis(plot *view) {
    mpq_t value;
    mpq_init(value);
    (void)fprintf(view->out, "<g text-anchor=\"end\">\n<text x=\"%d\" y=\"%d\">radius</text>\n",
                  LEFT - 8, TOP - 20);
    for (; mpq_cmp(value, view->top) <= 0; mpq_add(value, value, view->tick)) {
        double y = y_of(view, value);
        (void)fprintf(view->out,
                      "<path d=\"M%d %.2fH%d\" stroke=\"%s\"/><text x=\"%d\" y=\"%.2f\">", LEFT, y,
                      RIGHT, mpq_sgn(value) ? "#ddd" : "#000", LEFT - 8, y + 5);
        put_exact(view->out, value);
        put_text(view->out, "</text>\n");
    }
    put_text(view->out, "</g>\n");
    mpq_clear(value);
}

static void draw_k_axis(const plot *view, size_t first_k) {
    size_t count = view->radii->count, step = 1;
    for (size_t turn = 0; count / step > MOST_TICKS; turn++) { /* 1, 2, 5, 10 ... */
        step = turn % 3 == 1 ? step / 2 * 5 : 2 * step;
    }
    (void)fprintf(view->out, "<g text-anchor=\"middle\">\n<text x=\"%d\" y=\"%d\">k</text>\n",
                  (LEFT + RIGHT) / 2, BOTTOM + 46);
    for (size_t i = (step - first_k % step) % step; i < count; i += step) {
        (void)fprintf(
            view->out,
            "<path d=\"M%.2f %dv6\" stroke=\"#000\"/><text x=\"%.2f\" y=\"%d\">%zu</text>\n",
            x_of(view, i), BOTTOM, x_of(view, i), BOTTOM + 24, first_k + i);
    }
    put_text(view->out, "</g>\n");
}

/* Of many points, an even sample that ends with the last. */
static size_t next_index(size_t index, size_t count) {
    size_t next = index + 1 + count / MOST_POINTS;
    return next < count || index + 1 == count ? next : count - 1;
}

/* A radius that may not be the least is hollow, with a bar down to its lower bound. */
static void draw_radii(plot *view) {
    size_t count = view->radii->count;
    (void)fprintf(view->out,
                  "<g stroke=\"%s\" stroke-width=\"2\">\n<path id=\"curve\" fill=\"none\" d=\"",
                  colors[0]);
    for (size_t i = 0; i < count; i = next_index(i, count)) {
        (void)fprintf(view->out, "%c%.2f %.2f", i ? 'L' : 'M', x_of(view, i),
                      y_of(view, view->radii->points[i].upper));
    }
    put_text(view->out, "\"/>\n");
    for (size_t i = 0; i < count; i = next_index(i, count)) {
        const curve_point *point = &view->radii->points[i];
        double x = x_of(view, i), y = y_of(view, point->upper);
        if (!point->least) {
            (void)fprintf(view->out, "<path d=\"M%.2f %.2fV%.2f\" stroke=\"%s\"/>", x, y,
                          y_of(view, point->lower), colors[1]);
        }
        if (count <= MOST_MARKED) {
            (void)fprintf(view->out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"3.5\" fill=\"%s\"/>\n", x,
                          y, point->least ? colors[0] : "#fff");
        }
    }
    put_text(view->out, "</g>\n");
}

void write_curve(FILE *out, const curve *radii, const report *problem) {
    plot view = {.out = out, .radii = radii};
    mpq_inits(view.tick, view.top, view.work, NULL);
    choose_axis(&view);
    bool least = true;
    for (size_t i = 0; i < radii->count; i++) {
        least = least && radii->points[i].least;
    }
    begin_svg(out, HEIGHT);
    begin_caption(out, problem);
    (void)fprintf(out, "the %s%s for k = %zu to %zu%s</text>\n", least ? "least radius" : "radius",
                  problem->ground ? " in metres" : "", problem->k, problem->k + (radii->count - 1),
                  least ? "" : "; a bar reaches down to the proven lower bound");
    draw_radius_axis(&view);
    draw_k_axis(&view, problem->k);
    draw_radii(&view);
    put_text(out, "</svg>\n");
    mpq_clears(view.tick, view.top, view.work, NULL);
}
