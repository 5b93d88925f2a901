/* A cover in which each center has the best place on its segment for its own points. Its level is
 * one of finitely many, of which the least radius squared is the smallest. A rough siting has its
 * centers as a probe found them, and that probe's level. */
#ifndef KCL_ROUTE_SITING_H
#define KCL_ROUTE_SITING_H

#include "route/contact.h"
#include "route/survey.h"

typedef struct kcl_siting {
    kcl_track_contact *contacts; /* one at least */
    size_t count;
    size_t critical; /* the contact with the greatest level */
    kcl_algebraic level;
} kcl_siting;

void kcl_siting_init(kcl_siting *siting);
void kcl_siting_clear(kcl_siting *siting);

/* Replaces the siting by that of `count` centers on the segments of these contacts. `labels` is as
 * from a survey. Centers that no point needs are dropped, and the points in contact become
 * witnesses. A stop is ignored. */
void kcl_polish(kcl_context *context, kcl_scene *scene, const kcl_track_contact *rough,
                size_t count, const uint32_t *labels, kcl_siting *siting);

/* The same for centers at these positions, whose disks are a cover. */
void kcl_polish_cover(kcl_scene *scene, const kcl_disks *disks, const kcl_track_contact *rough,
                      const kcl_position *positions, size_t count, kcl_siting *siting);

#endif
