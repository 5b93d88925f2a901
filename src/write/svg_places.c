#include "svg_places.h"

#include "dots.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_STEPS = 30000, /* moves and strokes in a route's path, or else dots */
    MOST_SQUARES = 2000
};

static const char *const gray[] = {"#666"};
static const char route_style[] = "fill=\"none\" stroke=\"#666\" stroke-width=\"2\" "
                                  "stroke-linecap=\"round\" stroke-linejoin=\"round\"";
static const char site_style[] = "fill=\"none\" stroke=\"#666\"";
static const char site_mark[] = "m-3.5 -3.5h7v7h-7z";

static void vertex_at(picture *view, size_t index, double xy[2]) {
    point_at(view, view->answer->places->vertices, index, xy);
    to_pixels(view, xy);
}

/* A bit for each edge of the picture that the pixel lies beyond. */
static unsigned sides_passed(const picture *view, const double xy[2]) {
    return (xy[0] < 0 ? 1U : 0) | (xy[0] > WIDTH ? 2U : 0) | (xy[1] < 0 ? 4U : 0) |
           (xy[1] > view->height ? 8U : 0);
}

/* ---- Clipping, which is exact, as an end may be too far away for doubles ---- */

typedef struct clipper {
    mpq_t start[2], step[2]; /* shifted and scaled */
    mpq_t enter, leave, a, b;
} clipper;

/* Narrows the segment's parameters to those between `low` and `high` on one axis. */
static bool clip_axis(clipper *cut, size_t axis, double low, double high) {
    int heading = mpq_sgn(cut->step[axis]);
    mpq_set_d(cut->a, heading < 0 ? high : low);
    mpq_set_d(cut->b, heading < 0 ? low : high);
    mpq_sub(cut->a, cut->a, cut->start[axis]);
    mpq_sub(cut->b, cut->b, cut->start[axis]);
    if (heading == 0) {
        return mpq_sgn(cut->a) <= 0 && mpq_sgn(cut->b) >= 0;
    }
    mpq_div(cut->a, cut->a, cut->step[axis]);
    mpq_div(cut->b, cut->b, cut->step[axis]);
    if (mpq_cmp(cut->a, cut->enter) > 0) {
        mpq_set(cut->enter, cut->a);
    }
    if (mpq_cmp(cut->b, cut->leave) < 0) {
        mpq_set(cut->leave, cut->b);
    }
    return mpq_cmp(cut->enter, cut->leave) <= 0;
}

static void pixel_at(const picture *view, clipper *cut, mpq_srcptr parameter, double xy[2]) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_mul(cut->a, parameter, cut->step[axis]);
        mpq_add(cut->a, cut->a, cut->start[axis]);
        xy[axis] = mpq_get_d(cut->a);
    }
    to_pixels(view, xy);
}

/* The ends of what shows of the segment from this vertex to the next; false if nothing does. */
static bool clip(const picture *view, size_t vertex, double from[2], double to[2]) {
    clipper cut;
    mpq_inits(cut.start[0], cut.start[1], cut.step[0], cut.step[1], cut.enter, cut.leave, cut.a,
              cut.b, NULL);
    (void)kcl_points_get_mpq(view->answer->places->vertices, vertex, cut.start[0], cut.start[1]);
    (void)kcl_points_get_mpq(view->answer->places->vertices, vertex + 1, cut.step[0], cut.step[1]);
    mpq_set_ui(cut.leave, 1, 1);
    bool shows = true;
    for (size_t axis = 0; shows && axis < 2; axis++) {
        mpq_sub(cut.step[axis], cut.step[axis], cut.start[axis]);
        mpq_div(cut.step[axis], cut.step[axis], view->unit);
        mpq_sub(cut.start[axis], cut.start[axis], view->origin[axis]);
        mpq_div(cut.start[axis], cut.start[axis], view->unit);
        double border = (axis ? MARGIN + 1 : view->left) / view->zoom;
        shows = clip_axis(&cut, axis, view->low[axis] - border, view->high[axis] + border);
    }
    if (shows) {
        pixel_at(view, &cut, cut.enter, from);
        pixel_at(view, &cut, cut.leave, to);
    }
    mpq_clears(cut.start[0], cut.start[1], cut.step[0], cut.step[1], cut.enter, cut.leave, cut.a,
               cut.b, NULL);
    return shows;
}

/* ---- The route ---- */

/* Draws a path, or, if it has a grid, dots. */
typedef struct pen {
    FILE *path;
    grid *dots;
    size_t steps;
    double at[2];
} pen;

static bool is_near(const double a[2], const double b[2]) {
    return fabs(a[0] - b[0]) < 0.5 && fabs(a[1] - b[1]) < 0.5;
}

static void stroke(pen *tip, const double from[2], const double to[2]) {
    if (tip->dots) {
        size_t count = 1 + (size_t)fmax(fabs(to[0] - from[0]), fabs(to[1] - from[1]));
        for (size_t i = 0; i <= count; i++) {
            double t = (double)i / (double)count;
            const double xy[2] = {from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])};
            mark_pixel(tip->dots, xy, 0);
        }
        return;
    }
    bool jumps = tip->steps == 0 || !is_near(tip->at, from);
    if (jumps) {
        (void)fprintf(tip->path, "M%.1f %.1f", from[0], from[1]);
        tip->steps++;
    }
    if (jumps || !is_near(tip->at, to)) {
        (void)fprintf(tip->path, "L%.1f %.1f", to[0], to[1]);
        memcpy(tip->at, to, sizeof tip->at);
        tip->steps++;
    }
}

static void trace_route(picture *view, pen *tip) {
    const route *lines = view->answer->places;
    for (size_t part = 0, first = 0; part < lines->parts; first += lines->sizes[part++]) {
        /* A lone vertex is a segment from itself to itself. */
        size_t next = lines->sizes[part] > 1, end = first + lines->sizes[part] - next;
        for (size_t i = first; i < end && tip->steps <= MOST_STEPS; i++) {
            double from[2], to[2];
            vertex_at(view, i, from);
            vertex_at(view, i + next, to);
            unsigned a = sides_passed(view, from), b = sides_passed(view, to);
            if ((a & b) == 0 && ((a | b) == 0 || clip(view, i, from, to))) {
                stroke(tip, from, to);
            }
        }
    }
}

static void draw_route(picture *view) {
    const char *id = constraint_name(view->answer->constraint);
    text_buffer buffer;
    pen tip = {.path = text_begin(&buffer)};
    trace_route(view, &tip);
    char *path = text_end(&buffer);
    if (tip.steps <= MOST_STEPS) {
        (void)fprintf(view->out, "<path id=\"%s\" %s d=\"%s\"/>\n", id, route_style, path);
    } else {
        grid dots = new_grid(view);
        trace_route(view, &(pen){.dots = &dots});
        thin_out(&dots, MOST_STEPS);
        put_dots(view->out, &dots, id, 2, gray, LENGTH_OF(gray));
        grid_clear(&dots);
    }
    free(path);
}

static void draw_sites(picture *view) {
    grid dots = new_grid(view);
    for (size_t i = 0, count = kcl_points_count(view->answer->places->vertices); i < count; i++) {
        double xy[2];
        vertex_at(view, i, xy);
        if (sides_passed(view, xy) == 0) {
            mark_pixel(&dots, xy, 0);
        }
    }
    thin_out(&dots, MOST_STEPS);
    if (dots.used <= MOST_SQUARES) {
        put_marks(view->out, &dots, "sites", site_style, site_mark);
    } else {
        put_dots(view->out, &dots, "sites", 2, gray, LENGTH_OF(gray));
    }
    grid_clear(&dots);
}

void draw_places(picture *view) {
    if (view->answer->constraint == CONSTRAINT_SITES) {
        draw_sites(view);
    } else {
        draw_route(view);
    }
}

void draw_places_key(const picture *view, int x) {
    bool sites = view->answer->constraint == CONSTRAINT_SITES;
    (void)fprintf(view->out, "<path d=\"M%d -5%s\" %s/><text x=\"%d\">%s</text>\n", x + 8,
                  sites ? site_mark : "m-8 0h16", sites ? site_style : route_style, x + 24,
                  sites ? "site" : constraint_name(view->answer->constraint));
}
