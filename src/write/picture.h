/* What part of the plane a picture shows, and how that maps to pixels. */
#ifndef KCLINE_PICTURE_H
#define KCLINE_PICTURE_H

#include "report.h"

enum {
    WIDTH = 960,
    TALLEST = 720,
    MARGIN = 24,
    CAPTION = 36, /* the heights of the bands above and below the drawing */
    LEGEND = 40,
    COLORS = 8
};

extern const char *const colors[COLORS];

/* Maps the plane to doubles near 1 by an exact shift and scale, and those to pixels. */
typedef struct picture {
    const report *answer;
    FILE *out;
    mpq_t origin[2], unit, radius, work[2];
    bool doubles_suffice;
    double near_origin[2], near_unit;
    double low[2], high[2], zoom, left, height;
    double *reaches; /* with weights, each center's distance to its farthest point; else NULL */
} picture;

void picture_init(picture *view, FILE *out, const report *answer);
void picture_clear(picture *view);

/* These three are shifted and scaled. A vertex far outside the picture may be infinite. */
void point_at(picture *view, const kcl_points *points, size_t index, double xy[2]);
void center_at(picture *view, size_t index, double xy[2]);
double scaled_radius(picture *view);
void to_pixels(const picture *view, double xy[2]);

void begin_svg(FILE *out, double height);
/* Opens a text element, and names the points and the metric. */
void begin_caption(FILE *out, const report *answer);

#endif
