/* A few links that the incumbent honours, and the lines that honour them all at a lower level. A
 * line honours a link if it passes through its lens. */
#ifndef KCL_SEARCH_OPTIMIZE_RELAXATION_H
#define KCL_SEARCH_OPTIMIZE_RELAXATION_H

#include "cover/section.h"
#include "search/bound/dual_plane.h"
#include "search/common/setting.h"

/* {setting} and otherwise zero is empty. */
typedef struct kcl_relaxation {
    const kcl_setting *setting;
    kcl_chart chart;
    size_t count, capacity;
    kcl_link *links;
    size_t most_jumps; /* lines that take more to reach are left to the slope proof */

    /* The last fit: the plane has a lens for each link, in order. At `slope` the line may have any
     * intercept between the two edges, the highest floor and the lowest ceiling. */
    kcl_dual_plane plane;
    kcl_slope slope;
    kcl_barriers barriers[2]; /* floors, then ceilings */
    kcl_barrier edges[2];
    kcl_barrier rest; /* the edge that the section rests against, if any */
    kcl_shortcut shortcut;
} kcl_relaxation;

void kcl_relaxation_clear(kcl_relaxation *relaxation);
/* Adds the link and each of its points; false if the link was there. */
bool kcl_relaxation_add(kcl_relaxation *relaxation, kcl_link link);
/* Fills the relaxation's plane with its lenses. False if the disks of a link are apart. */
bool kcl_relaxation_stage(kcl_relaxation *relaxation, const kcl_disk *disk, kcl_disk_kind kind);

/* Whether an admissible line of the chart honours every link: if so, one whose slope is nearest to
 * `slope`. The numbers stay in the disk's arena. */
bool kcl_relaxation_fit(kcl_relaxation *relaxation, const kcl_disk *disk, mpq_srcptr slope);
/* A line of the last fit, with a short decimal intercept if there is room for one. It refers to the
 * relaxation, and with `irrational` (for such a level) settles its ties there. */
kcl_section kcl_relaxation_section(kcl_relaxation *relaxation, bool irrational);

#endif
