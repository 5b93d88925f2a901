/* The points in their order along one line, for the patches near it. Here they are called items. */
#ifndef KCL_SEARCH_PATCH_RIBBON_H
#define KCL_SEARCH_PATCH_RIBBON_H

#include "search/patch/patch.h"

/* {0} may be cleared. */
typedef struct kcl_ribbon {
    const kcl_setting *setting;
    kcl_chart chart;
    double pivot;
    kcl_dd line[2]; /* by a patch's axes; both are doubles */
    kcl_slant slant;
    /* Places are compared by lever + lean * rise, here called their foot. Where it can be, that is
     * the measure in which a chord's ends stay put as the line rises. */
    double lean;

    /* By rising foot. Some repeated points are left out. */
    size_t count;
    uint32_t *point;
    double *lever, *rise, *foot;
    double error; /* of those three */
    double longest_lever, highest_rise;
    uint32_t (*outermost)[2]; /* the lowest and the highest item of each KCL_BLOCK */

    /* What the view's doubles lack of an item's coordinates; each is zero until it is needed. */
    kcl_dd (*rests)[2];
} kcl_ribbon;

/* Along the patch's middle, roughly, for disks of about this radius. It has no items after a
 * failure. */
void kcl_ribbon_init(kcl_ribbon *ribbon, const kcl_setting *setting, const kcl_patch *patch,
                     double radius);
void kcl_ribbon_clear(kcl_ribbon *ribbon);

/* Of rising values, the first in [from, to) that is above the bound, or else `to`. It is quickest
 * if that is near `from`. */
static inline size_t kcl_first_above(const double *values, size_t from, size_t to, double bound) {
    size_t step = 8;
    for (; from + step <= to && values[from + step - 1] <= bound; step *= 2) {
        from += step;
    }
    for (step /= 2; step > 0; step /= 2) {
        const size_t probe = from + step <= to ? from + step : to;
        from = values[probe - 1] <= bound ? probe : from;
    }
    return from;
}

/* The sway of a patch about the ribbon's line. Its height also takes in the items' error, and what
 * the lines climb over `run`, so that it holds for every place within that of an item's x. */
kcl_sway kcl_ribbon_sway(const kcl_ribbon *ribbon, const kcl_patch *patch, double run);

/* An item's coordinates are doubles plus rests. With `fine` those are known to twice a double's
 * precision, and otherwise only bounded. */
void kcl_ribbon_coordinates(kcl_ribbon *ribbon, uint32_t item, bool fine, double doubles[2],
                            kcl_dd rests[2]);

#endif
