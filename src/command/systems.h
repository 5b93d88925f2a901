/* Which coordinate system each file is in. */
#ifndef KCLINE_SYSTEMS_H
#define KCLINE_SYSTEMS_H

#include "../module/geodesy.h"
#include "dataset.h"

/* It starts as zeros. */
typedef struct systems {
    const geodesy_module *geodesy; /* NULL unless the problem is on the ground */
    crs *given, *plane;            /* by --crs and --plane, or NULL */
    crs *others[DATASET_TOTAL];
    size_t other_count;
    bool given_is_used;
} systems;

/* Sees whether the problem is on the ground, once the maps are read. False after a complaint. */
bool systems_open(systems *known, const arguments *words, const dataset sets[DATASET_TOTAL]);
void systems_clear(systems *known);

/* Only a projected --crs gives planar columns a meaning on the ground. */
static inline bool prefers_degrees(const systems *known) {
    return known->geodesy && !(known->given && !known->given->geographic);
}

/* Of a file that has been read. Unless it is NULL, `otherwise` takes the place of --crs for plain
 * coordinates. NULL after a complaint. */
const crs *system_of(systems *known, const dataset *set, const crs *otherwise);

#endif
