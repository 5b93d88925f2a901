/* Where a patch search begins: the lines that pass near both ends of the points. */
#ifndef KCL_SEARCH_PATCH_FIRST_PATCHES_H
#define KCL_SEARCH_PATCH_FIRST_PATCHES_H

#include "search/patch/patch.h"

/* Rectangles that hold every admissible line within the radius of all points, at most one in a
 * chart. Their pivot is the points' middle. False if the points are too short to pin the slope. */
bool kcl_first_patches(const kcl_setting *setting, const kcl_chart_line *admissible, double radius,
                       kcl_patch patches[KCL_CHARTS], size_t *count);

#endif
