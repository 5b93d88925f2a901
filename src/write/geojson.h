/* Answers on the ground as one FeatureCollection of RFC 7946. */
#ifndef KCLINE_GEOJSON_H
#define KCLINE_GEOJSON_H

#include "report.h"

typedef struct collection {
    FILE *out;
    size_t answers, features;
} collection;

void collection_add(collection *map, const report *answer);
/* Without an answer, nothing is written at all. */
void collection_end(const collection *map);

#endif
