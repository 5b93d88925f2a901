/* Covers that take no search, for the start of one and for its stop. Both ignore a stop. */
#ifndef KCL_ROUTE_SPREADING_H
#define KCL_ROUTE_SPREADING_H

#include "route/siting.h"

void kcl_cover_with_one_disk(kcl_context *context, kcl_scene *scene, kcl_siting *siting);

/* Spreads the disks that a siting leaves of k evenly over the track, if that lowers its level. */
void kcl_spread_spare_disks(kcl_context *context, kcl_scene *scene, size_t k, kcl_siting *siting);

#endif
