/* Chords that serve all lines of a patch at once, as ranges of a ribbon's feet.
 *
 * An item's wide chord is proven to hold its chord on every line, so k + 1 disjoint ones block the
 * whole patch. Its narrow chord seems to lie inside its chord on every line, and only proposes. */
#ifndef KCL_SEARCH_PATCH_WIDE_CHORDS_H
#define KCL_SEARCH_PATCH_WIDE_CHORDS_H

#include "problem/pass.h"
#include "search/patch/ribbon.h"

/* The disk lies behind each of its tangents, and there is one for each tier of rises. By it, a
 * chord ends less than offset + level * growth + tilt * rise beyond the foot. */
typedef struct kcl_tier {
    kcl_ball offset, growth, tilt;
} kcl_tier;

/* A chord's left and right end lie within foot + offset + tilt * rise + play * half, for rises
 * within that half of this one. All errors are in the offsets. */
typedef struct kcl_wide_ends {
    double offset[2], tilt[2], play[2];
    double growth[2]; /* for a lower level, they may move in by this times the difference */
} kcl_wide_ends;

/* {ribbon} and otherwise zero is new. */
typedef struct kcl_widener {
    const kcl_ribbon *ribbon;
    size_t count;
    double radius; /* of the disk that the tangents touch; they hold for any other too */
    double scale;  /* tiers to a unit of rise */
    size_t peak;   /* the tier in which a chord ends furthest beyond its foot */
    kcl_tier *tiers;
    /* For one patch and level: the ends for each tier, and the rise at which no chord is left. */
    kcl_wide_ends *ends;
    double reach;
    kcl_sway sway;
} kcl_widener;

void kcl_widener_clear(kcl_widener *widener);
/* Prepares the wide chords of open disks. False on failure. */
bool kcl_widener_aim(kcl_widener *widener, const kcl_patch *patch, double level);

/* Those of up to KCL_BLOCK items. If one's ends are in the wrong order, the item has no chord on
 * any line. */
void kcl_wide_chords(const kcl_widener *widener, size_t first, size_t count, double *left,
                     double *right);

/* The same for the narrow chords of a radius. One that does not seem to exist is turned inside out.
 */
void kcl_narrow_chords(const kcl_ribbon *ribbon, const kcl_sway *sway, double radius, size_t first,
                       size_t count, double *left, double *right);

/* The same for plain chords, on the line at `side` times the sway's half from its middle. */
void kcl_chords_aside(const kcl_ribbon *ribbon, const kcl_sway *sway, double side, double radius,
                      size_t first, size_t count, double *left, double *right);

/* Whether the item is proven to have no chord on a sway inside the widener's patch. */
bool kcl_is_out_of_reach(const kcl_widener *widener, const kcl_sway *sway, size_t item);

static inline int32_t kcl_tier_of(const kcl_widener *widener, double rise) {
    return kcl_clamp_index(rise * widener->scale + (double)widener->count / 2,
                           (double)(widener->count - 1));
}

#endif
