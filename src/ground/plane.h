/* The plane in which a problem on the ground is solved, in metres. */
#ifndef KCLINE_PLANE_H
#define KCLINE_PLANE_H

#include "located.h"
#include "normals.h"

/* Unless one is given, it is azimuthal equidistant: a position goes where the length and the
 * azimuth of its geodesic from the origin say. */
typedef struct plane {
    const geodesy_module *geodesy;
    size_t threads;
    const crs *given;
    double origin[2];          /* a position; with a given plane, only the middle of the points */
    char *definition;          /* owned; for PROJ */
    struct shortcut *shortcut; /* owned, or NULL */
} plane;

/* Rounds the origin to so many decimals. */
void plane_set_origin(plane *flat, const double origin[2], int decimals);

/* Prepares for very many positions within `radius` metres of the origin. Their images then move by
 * less than a third of POSITION_ERROR. */
void plane_speed_up(plane *flat, double radius);
void plane_clear(plane *flat);

/* Both work in place. Only a given plane has pairs without an image, which become infinite. */
void plane_project(const plane *flat, double *positions, size_t count);
void plane_unproject(const plane *flat, double *xy, size_t count);

/* Whether the set's own coordinates are those of the plane, and so stay exact. */
bool is_in_plane(const plane *flat, const located *set);
/* Projects these positions into new points; NULL after a complaint about `name`. */
kcl_points *plane_points_at(const plane *flat, const double *positions, size_t count,
                            const char *name);
/* Likewise for a set, which may be in the plane already. */
kcl_points *plane_points_of(const plane *flat, const located *set);

#endif
