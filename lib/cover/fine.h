/* A section in double-doubles, with no exact number behind them: the second filter, for points in
 * bulk. Evenly spaced points tie to within the rounding of their coordinates, just beyond balls. */
#ifndef KCL_COVER_FINE_H
#define KCL_COVER_FINE_H

#include "cover/fine_lp.h"
#include "cover/section.h"

/* {section} and otherwise zero is ready for use. The rest is filled in when first needed. */
typedef struct kcl_fine {
    const kcl_section *section;
    bool ready;
    bool moved; /* the view has an origin or a scale */
    kcl_dd origin[2], scale;
    kcl_dd slope, intercept, level;
    union {
        struct {
            kcl_dd reach2, lean, shrink; /* the last is 1 / (1 + slope^2) */
        } round;
        struct {
            kcl_dd climb, run; /* level * slope, and 1 / slope */
        } box;
        kcl_fine_lp lp;
    };
} kcl_fine;

/* Without a bound for NULL, or an opaque number. */
kcl_dd kcl_fine_of(kcl_real value);

/* Sets the point's x in the chart, and returns its rise. */
kcl_dd kcl_fine_rise(kcl_fine *fine, size_t point, kcl_dd *x);
/* As kcl_section_filter_chord. */
kcl_filtered kcl_fine_chord(kcl_fine *fine, size_t point, kcl_dd ends[2]);
/* Positive if the disk around the line's point at this x holds the point. */
kcl_filtered kcl_fine_covers(kcl_fine *fine, kcl_dd center, size_t point);

static inline kcl_filtered kcl_fine_compare(kcl_dd a, kcl_dd b) {
    return kcl_ball_sign(kcl_dd_difference(a, b));
}

#endif
