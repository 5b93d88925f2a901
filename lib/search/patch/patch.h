/* Patches: convex polygons of lines, by their slope and their height at one x, the pivot. */
#ifndef KCL_SEARCH_PATCH_PATCH_H
#define KCL_SEARCH_PATCH_PATCH_H

#include "search/common/setting.h"

enum {
    KCL_SLOPE_AXIS,
    KCL_HEIGHT_AXIS
};

enum {
    KCL_MOST_CORNERS = 8
};

typedef struct kcl_patch {
    kcl_chart chart;
    double pivot;
    size_t count;
    kcl_dd corners[KCL_MOST_CORNERS][2]; /* enclosures, in their order around it, by axis */
    kcl_dd middle[2];                    /* the corners' mean */
    double half[2];                      /* no line of it is further from that */
} kcl_patch;

/* Sets the corners of a patch that has its middle and halves. */
void kcl_patch_make_rectangle(kcl_patch *patch);
/* The one line. */
kcl_patch kcl_patch_of_line(const kcl_chart_line *line, double pivot);
/* The middle alone. */
kcl_patch kcl_patch_shrunk(const kcl_patch *patch);
/* An admissible line becomes the patch's middle; if it is not free, it keeps its slope. */
void kcl_patch_middle(const kcl_setting *setting, const kcl_patch *patch, kcl_chart_line *line);

/* Two patches that together hold all its lines. They meet at its middle, where normal . (slope,
 * height) is constant. False if doubles do not see the patch on both sides of that. */
bool kcl_patch_cut(const kcl_patch *patch, const double normal[2], kcl_patch parts[2]);

/* The lines of a patch as seen from another line. They pass above it by a height that depends on
 * the lever: an x less the pivot. */
typedef struct kcl_outline {
    size_t count;
    double corners[KCL_MOST_CORNERS][2];
    double error[2];
} kcl_outline;

/* For levers up to `longest` that are off by `lever_error` at most. */
kcl_outline kcl_patch_outline(const kcl_patch *patch, const kcl_dd other[2], double longest,
                              double lever_error);

/* Holds the heights of all the lines. */
static inline kcl_ball kcl_outline_heights(const kcl_outline *outline, double lever) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < outline->count; ++i) {
        const double *corner = outline->corners[i];
        const double height = corner[KCL_HEIGHT_AXIS] + corner[KCL_SLOPE_AXIS] * lever;
        low = kcl_lesser(height, low);
        high = kcl_greater(height, high);
    }
    return (kcl_ball){(low + high) / 2, (high - low) / 2 + outline->error[KCL_HEIGHT_AXIS] +
                                            outline->error[KCL_SLOPE_AXIS] * fabs(lever)};
}

/* The same for the rectangle around a patch, which is quicker. Its errors are in the halves. */
typedef struct kcl_sway {
    double middle[2], half[2];
} kcl_sway;

kcl_sway kcl_patch_sway(const kcl_patch *patch, const kcl_dd other[2], double longest,
                        double lever_error);

static inline double kcl_sway_middle(const kcl_sway *sway, double lever) {
    return sway->middle[KCL_HEIGHT_AXIS] + sway->middle[KCL_SLOPE_AXIS] * lever;
}

static inline double kcl_sway_half(const kcl_sway *sway, double lever) {
    return sway->half[KCL_HEIGHT_AXIS] + sway->half[KCL_SLOPE_AXIS] * fabs(lever);
}

#endif
