/* Whether k disks of one level can cover the points: the decision that all questions rest on. */
#ifndef KCL_ROUTE_PROBE_H
#define KCL_ROUTE_PROBE_H

#include "hitting/attempt.h"
#include "route/siting.h"

typedef struct kcl_probe {
    size_t k;
    const kcl_algebraic *level; /* rational, unless the disks are open */
    bool open;
    int64_t work; /* for each hitting set */
    /* Unless this is 0, a cover with more centers than it and fewer than k may stay rough. */
    size_t rough_above;
} kcl_probe;

/* What a first probe may take: some milliseconds. */
#define KCL_FIRST_WORK INT64_C(2000000)

static inline int64_t kcl_more_work(int64_t work) {
    return work < INT64_MAX / 16 ? 4 * work : work;
}

/* If it finds a cover, and only then, that replaces the siting, whose level is then at most the
 * probe's, and less if the disks are open and it is not rough. */
kcl_hit_finding kcl_probe_level(kcl_context *context, kcl_scene *scene, const kcl_probe *probe,
                                kcl_siting *siting);

#endif
