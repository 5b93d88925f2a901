/* Which of all the points some centers cover, exactly. The centers may lie anywhere. */
#ifndef KCL_ROUTE_SURVEY_H
#define KCL_ROUTE_SURVEY_H

#include "route/scene.h"

#define KCL_NO_CENTER UINT32_MAX

typedef struct kcl_position {
    kcl_real xy[2];
} kcl_position;

typedef struct kcl_survey {
    const kcl_position *centers; /* one at least */
    size_t center_count;
    bool stoppable; /* a stop ends the survey, and what it gives is then incomplete */
    /* Optional, by slot: a center that covers the point, and the nearest unless doubles cannot
     * tell; or KCL_NO_CENTER. */
    uint32_t *labels;
    /* If more points are missed than may be outliers, the farthest in each direction from each
     * center, and a sample as large as the outliers, become witnesses: one at least, unless all of
     * them are already. The count may then fall short of all the misses. Not with `labels`. */
    bool recruits;
} kcl_survey;

/* Returns how many points are missed. */
size_t kcl_survey_points(kcl_scene *scene, const kcl_disks *disks, const kcl_survey *survey);

#endif
