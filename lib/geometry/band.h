/* A band: the strip between two parallel lines through points of a view. */
#ifndef KCL_GEOMETRY_BAND_H
#define KCL_GEOMETRY_BAND_H

#include "geometry/hull.h"

/* The first line passes through `start`, and the second through start + way, to its left. */
typedef struct kcl_band {
    mpq_t direction[2], start[2], way[2];
    mpq_t area; /* cross(direction, way) */
} kcl_band;

void kcl_band_init(kcl_band *band);
void kcl_band_clear(kcl_band *band);

/* The exact vector from one point to another. */
void kcl_way_between(const kcl_view *view, uint32_t from, uint32_t to, mpq_t way[2]);

/* The narrowest strip around the hull in the problem's norm, as by kcl_hull_width, whose support it
 * writes. Around one or two vertices it has no width. The hull is not empty. */
void kcl_band_narrowest(kcl_context *context, kcl_band *band, const kcl_hull *hull,
                        const kcl_problem *problem, uint32_t support[3]);
/* The narrowest one of the direction that the strip already has. Linear in the hull's size. */
void kcl_band_fit(kcl_context *context, kcl_band *band, const kcl_hull *hull, const kcl_view *view);

/* A bound on the width in the problem's norm, from below (MPFR_RNDD) or above (MPFR_RNDU). */
void kcl_band_width(mpq_ptr out, const kcl_band *band, const kcl_problem *problem,
                    mpfr_rnd_t rounding);
/* The parallel line at this share of the way from the first to the second; NULL for a half. */
void kcl_band_line(kcl_line *line, const kcl_band *band, mpq_srcptr share);

#endif
