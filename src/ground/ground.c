#include "ground.h"

#include "../support/parallel.h"

#include <stdlib.h>
#include <string.h>

enum {
    MANY_POINTS = 20000,
    ORIGIN_DECIMALS = 5,
    LINE_ORIGIN_DECIMALS = 13, /* which keep it on the line to 8 nm */
    /* Metres from the origin to a point and on to its nearest place. Up to 80 degrees, whatever can
     * matter stays clear of the antipode, and no disk holds both poles. */
    FARTHEST = 8900000
};

static void find_normals(void *data, size_t begin, size_t end) {
    ground *problem = data;
    for (size_t i = begin; i < end; i++) {
        problem->normals[i] = normal_at(problem->points.positions + 2 * i);
    }
}

static bool survey_weights(ground *problem) {
    const double limit = 1e100;
    double least = INFINITY, greatest = 0;
    for (size_t i = 0; i < problem->points.count; i++) {
        double weight = problem->weights[i];
        least = weight == 0 ? least : fmin(least, weight);
        greatest = fmax(greatest, weight);
    }
    if (greatest > 0) {
        problem->least_weight = least;
        problem->greatest_weight = greatest;
    }
    return (least >= 1 / limit && greatest <= limit) ||
           complain("%s: on the ground, a weight is 0 or from 1e-100 to 1e100",
                    problem->points.name);
}

/* The given line as a geodesic through the origin, where the plane shows it straight. */
typedef struct ray {
    double azimuth;
    double from, to; /* the signed distances of its two points */
} ray;

/* Moves `middle` to the nearest place on the line or segment. */
static ray move_onto_line(const ground *problem, double middle[2]) {
    enum {
        STEPS = 6
    };
    const geodesy_module *geodesy = problem->flat.geodesy;
    const double *start = problem->places.positions;
    geodesic line = geodesy->between(start, start + 2);
    double along = line.length / 2, foot[2];
    for (int step = 0;; step++) {
        double azimuth = geodesy->travel(start, (geodesic){along, line.azimuth}, foot);
        if (step == STEPS) {
            memcpy(middle, foot, sizeof foot);
            return (ray){azimuth, -along, line.length - along};
        }
        geodesic away = geodesy->between(foot, middle);
        double arc = away.length / POLAR_RADIUS, turn = (away.azimuth - azimuth) * DEGREE;
        along += POLAR_RADIUS * atan2(sin(arc) * cos(turn), cos(arc));
        along = problem->constraint == GROUND_SEGMENT ? fmin(fmax(along, 0), line.length) : along;
    }
}

/* No center need lie beyond the feet of the points. On the ground a foot is farther out than in the
 * plane, by tan t / t at most for a point at the angle t from the origin. */
static double farthest_foot(const ground *problem, ray line, const double heading[2]) {
    double t = problem->data.point_radius / POLAR_RADIUS, least = 0, most = 0;
    for (size_t i = 0; i < problem->points.count; i++) {
        double xy[2];
        (void)kcl_points_get_doubles(problem->plane_points, i, xy);
        least = fmin(least, xy[0] * heading[0] + xy[1] * heading[1]);
        most = fmax(most, xy[0] * heading[0] + xy[1] * heading[1]);
    }
    double stretch = t > 0 ? tan(t) / t : 1;
    bool bounded = problem->constraint == GROUND_SEGMENT;
    return fmax(fmin(-least * stretch, bounded ? -line.from : INFINITY),
                fmin(most * stretch, bounded ? line.to : INFINITY));
}

static bool project_line(ground *problem, ray line) {
    route *shape = &problem->image.shape;
    route_add_part(shape, 2);
    if (problem->flat.given) {
        shape->vertices = plane_points_of(&problem->flat, &problem->places);
        return shape->vertices != NULL;
    }
    if (problem->constraint == GROUND_LINE && line.from == line.to) {
        return complain("%s: its two points are one place on the ground", problem->places.name);
    }
    double heading[2];
    heading_of(line.azimuth, heading);
    problem->data.center_radius = farthest_foot(problem, line, heading);
    if (problem->constraint == GROUND_LINE) {
        line.from = 0;
        line.to = 1;
    }
    const double ends[4] = {line.from * heading[0], line.from * heading[1], line.to * heading[0],
                            line.to * heading[1]};
    shape->vertices = require(kcl_points_new());
    kcl_status status = kcl_points_add_doubles(shape->vertices, ends, ends + 1, 2, 2);
    return status == KCL_OK || complain("%s", kcl_status_message(status));
}

static double radius_around(normal middle, const normal *normals, size_t count) {
    return greatest_distance(
        squared_chord(&middle, &normals[farthest_from(&middle, normals, count)]));
}

/* A few stray points, which may be outliers, should not pull the plane away from all the others. */
static normal choose_middle(const ground *problem) {
    const double harmless = 600000; /* a radius that keeps the bounds within 0.2% */
    size_t count = problem->points.count;
    normal middle = middle_of(problem->normals, count);
    if (problem->most_outliers == 0) {
        return middle;
    }
    double radius = radius_around(middle, problem->normals, count), squared = 0;
    if (radius <= harmless) {
        return middle;
    }
    size_t spared = problem->most_outliers < count / 2 ? problem->most_outliers : count / 2;
    normal most = middle_of_most(problem->normals, count, spared, &squared);
    bool better = greatest_distance(squared) < radius / 4 &&
                  radius_around(most, problem->normals, count) < 0.9 * FARTHEST;
    return better ? most : middle;
}

/* The place nearest to the origin is nearer to every point than any beyond twice their radius more.
 * A claimed center keeps the route around it, too. */
static bool project_places(ground *problem, double radius) {
    const double suspicious = 300000;
    double nearest = distance_to_route(&problem->flat, &problem->places, problem->parts);
    if (radius + nearest > FARTHEST) {
        return complain("%s: it is about %.0f km from the middle of the points, which is more than "
                        "one plane can hold; see to the systems of both, and the order of "
                        "their columns",
                        problem->places.name, nearest / 1000);
    }
    if (nearest > 10 * radius + suspicious) {
        complain("%s: warning: it is about %.0f km from the points; see to the systems of both, "
                 "and the order of their columns",
                 problem->places.name, nearest / 1000);
    }
    double reach = 2 * radius + nearest;
    for (size_t i = 0; i < problem->claimed.count; i++) {
        normal center = normal_at(problem->claimed.positions + 2 * i);
        reach =
            fmax(reach, fmin(radius_around(normal_at(problem->flat.origin), &center, 1), FARTHEST));
    }
    bool fine =
        project_route(&problem->image, &problem->flat, &problem->places, problem->parts, reach);
    problem->data.center_radius = problem->image.radius;
    return fine;
}

bool ground_project(ground *problem) {
    plane *flat = &problem->flat;
    size_t count = problem->points.count;
    bool on_line = problem->constraint == GROUND_LINE || problem->constraint == GROUND_SEGMENT;
    problem->least_weight = problem->greatest_weight = 1;
    if (problem->weights && !survey_weights(problem)) {
        return false;
    }
    problem->normals = reallocate(NULL, count, sizeof *problem->normals);
    run_in_parallel(find_normals, problem, count, flat->threads);
    double origin[2];
    position_of(choose_middle(problem), origin);
    ray line = on_line && !flat->given ? move_onto_line(problem, origin) : (ray){0};
    plane_set_origin(flat, origin, on_line ? LINE_ORIGIN_DECIMALS : ORIGIN_DECIMALS);
    double radius = radius_around(normal_at(flat->origin), problem->normals, count);
    if (radius > FARTHEST) {
        return complain("%s: no one plane can hold these points%s, as some are over %d km from the "
                        "middle; solve each region apart",
                        problem->points.name, on_line ? " with the line" : "", FARTHEST / 1000);
    }
    if (count >= MANY_POINTS) {
        plane_speed_up(flat, radius);
    }
    problem->plane_points = plane_points_of(flat, &problem->points);
    if (!problem->plane_points) {
        return false;
    }
    problem->data = footprint_of(flat, problem->plane_points, problem->constraint == GROUND_FREE);
    if (problem->claimed.count > 0) {
        problem->plane_claimed = plane_points_of(flat, &problem->claimed);
    }
    return (problem->claimed.count == 0 || problem->plane_claimed) &&
           (!on_line || project_line(problem, line)) &&
           (problem->constraint != GROUND_PLACES || project_places(problem, radius));
}

void ground_clear(ground *problem) {
    plane_clear(&problem->flat);
    free(problem->points.positions);
    free(problem->places.positions);
    free(problem->claimed.positions);
    free(problem->normals);
    kcl_points_free(problem->plane_points);
    kcl_points_free(problem->plane_claimed);
    route_image_clear(&problem->image);
}

/* A light point may be far from its center, but not farther than from every place. */
static double longest_reach(const ground *problem, double radius) {
    if (!problem->weights) {
        return radius;
    }
    const kcl_points *places = problem->image.shape.vertices;
    double farthest = 0;
    for (size_t i = 0; i < kcl_points_count(places); i++) {
        double xy[2], gap[2];
        (void)kcl_points_get_doubles(places, i, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            gap[axis] =
                fmax(xy[axis] - problem->data.low[axis], problem->data.high[axis] - xy[axis]);
        }
        farthest = fmax(farthest, hypot(gap[0], gap[1]));
    }
    /* On a whole line, the centers between the points' feet are at most a diagonal farther. */
    farthest += problem->constraint == GROUND_LINE ? box_diagonal(&problem->data) : 0;
    return fmin(radius / problem->least_weight, farthest);
}

scale_range ground_scale(const ground *problem, double radius) {
    double longest = fmin(longest_reach(problem, radius), M_PI * POLAR_RADIUS);
    return scale_within(&problem->flat, &problem->data,
                        fmin(radius / problem->greatest_weight, longest), longest);
}

double ground_slack(const ground *problem) {
    return problem->greatest_weight * (problem->image.sag + POSITION_ERROR);
}
