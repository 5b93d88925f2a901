/* What the PROJ module offers. A position is a longitude and a latitude in WGS 84, in degrees.
 * In every system x is the longitude or easting. */
#ifndef KCLINE_GEODESY_H
#define KCLINE_GEODESY_H

#include "module.h"

typedef struct crs {
    char *name;
    char *definition; /* for PROJ */
    bool geographic;  /* otherwise it is projected */
    bool wgs84;       /* its coordinates are positions */
    double unit;      /* in degrees or metres */
    struct crs_objects *objects;
} crs;

typedef struct geodesic {
    double length;  /* in metres */
    double azimuth; /* at the start, in degrees clockwise from north */
} geodesic;

typedef struct geodesy_module {
    unsigned interface;
    /* Any form that PROJ knows; NULL after a complaint that starts with `source`. With `in_metres`,
     * a projected system in another unit becomes the same in metres. */
    crs *(*crs_new)(const char *definition, const char *source, bool in_metres);
    void (*crs_free)(crs *system);
    bool (*crs_equal)(const crs *a, const crs *b);
    /* Both work in place on `count` pairs. A pair without an image becomes infinite. */
    void (*to_positions)(const crs *system, double *xy, size_t count, size_t threads);
    void (*from_positions)(const crs *system, double *xy, size_t count, size_t threads);
    /* The shortest way on the ellipsoid, to within 15 nm. Threads may share these three. */
    geodesic (*between)(const double from[2], const double to[2]);
    /* Replaces each of `count` positions by the length and the azimuth of its way from `from`. */
    void (*to_polar)(const double from[2], double *positions, size_t count);
    /* Returns the azimuth on arrival. The length may be negative. */
    double (*travel)(const double from[2], geodesic way, double to[2]);
} geodesy_module;

static inline const geodesy_module *load_geodesy(const char *subject) {
    return load_module("proj", "PROJ", subject);
}

#endif
