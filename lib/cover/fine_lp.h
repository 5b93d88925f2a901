/* The Lp disk in double-doubles, for a p whose numerator is small enough to multiply out. */
#ifndef KCL_COVER_FINE_LP_H
#define KCL_COVER_FINE_LP_H

#include "metric/fine_power.h"

typedef struct kcl_fine_lp {
    const kcl_metric *metric;
    kcl_short_exponent p; /* zero if this does not serve */
    kcl_slant slant;
    kcl_dd slope, radius, inverse_radius;
    kcl_dd one; /* holds the sum of powers on the rim, of the true disk and of the biased one */
} kcl_fine_lp;

/* Whether p is short enough, and the disk finer than doubles. If not, all is uncertain. */
bool kcl_fine_lp_serves(const kcl_disk *disk);
kcl_fine_lp kcl_fine_lp_of(const kcl_disk *disk, kcl_dd slope, kcl_dd radius);

/* As the metric's chord_filter and within_filter; but the first is never negative. */
kcl_filtered kcl_fine_lp_chord(const kcl_fine_lp *lp, kcl_dd rise, kcl_dd ends[2]);
kcl_filtered kcl_fine_lp_within(const kcl_fine_lp *lp, kcl_dd dx, kcl_dd dy);

#endif
