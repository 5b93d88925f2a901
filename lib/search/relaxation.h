/* A few links that the best line honours, and the lines that honour them all at a lower level. */
#ifndef KCL_SEARCH_RELAXATION_H
#define KCL_SEARCH_RELAXATION_H

#include "search/scene.h"

/* {search} and otherwise zero is empty. */
typedef struct kcl_relaxation {
    kcl_search *search;
    size_t count, capacity;
    kcl_link *links;
    size_t most_jumps; /* lines that take more to reach are left to the sweep */

    /* The last fit: the scene has a lens for each link, in order. At `slope` the line may have any
     * intercept between the two edges, the highest floor and the lowest ceiling. */
    kcl_scene scene;
    kcl_slope slope;
    kcl_contacts contacts[2]; /* floors, then ceilings */
    kcl_contact edges[2];
    kcl_contact rest; /* the edge that the section rests against, if any */
    kcl_shortcut shortcut;
} kcl_relaxation;

void kcl_relaxation_clear(kcl_relaxation *relaxation);
/* Adds the link and each of its points; false if the link was there. */
bool kcl_relaxation_add(kcl_relaxation *relaxation, kcl_link link);
/* A scene with the relaxation's lenses, in the best line's chart. */
bool kcl_relaxation_stage(kcl_relaxation *relaxation, const kcl_disk *disk, kcl_scene_kind kind);

/* Whether an admissible line of that chart honours every link: if so, one whose slope is nearest to
 * `slope`. The numbers stay in the disk's arena. */
bool kcl_relaxation_fit(kcl_relaxation *relaxation, const kcl_disk *disk, mpq_srcptr slope);
/* A line of the last fit, with a short decimal intercept if there is room for one. It refers to the
 * relaxation, and with `irrational` (for such a level) settles its ties there. */
kcl_section kcl_relaxation_section(kcl_relaxation *relaxation, bool irrational);

#endif
