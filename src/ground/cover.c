#include "cover.h"

#include "../support/numbers.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
    FINEST_EXPONENT = -7,  /* of the step to which centers are rounded, in metres */
    DEGREES_PER_METRE = -5 /* roughly, as an exponent */
};

/* The rounding of weights, and of a few products. */
static const double ARITHMETIC_ERROR = 1e-14;

typedef struct measurement {
    ground_cover *cover;
    const ground *problem;
    const kcl_result *result;
    double *exact;     /* the centers' positions before rounding */
    double *positions; /* and after */
    double *printed;   /* those of the centers in the points' system */
    double *shifts;    /* from `positions` to `printed` */
} measurement;

static void set_rounded(mpq_t pair[2], const double xy[2], long exponent) {
    mpq_t step;
    mpq_init(step);
    set_power_of_ten(step, exponent);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_set_d(pair[axis], xy[axis]);
        round_to_step(pair[axis], step, ROUND_NEAREST);
    }
    mpq_clear(step);
}

static void get_doubles(mpq_t pair[2], double xy[2]) {
    xy[0] = mpq_get_d(pair[0]);
    xy[1] = mpq_get_d(pair[1]);
}

static void find_sources(const measurement *job) {
    const route_image *image = &job->problem->image;
    for (size_t i = 0; i < job->cover->count; i++) {
        size_t part = 0, segment = 0;
        const char *along = NULL;
        (void)kcl_result_place(job->result, i, &part, &segment, &along);
        vertex_source *place = &job->cover->centers[i].source;
        const double *start = job->problem->places.positions;
        if (job->problem->constraint == GROUND_PLACES) {
            *place = image->sources[image->first_vertices[part] + segment];
            start = image->positions + 2 * (image->first_vertices[part] + segment);
        }
        double rest = job->problem->flat.geodesy->between(start, job->exact + 2 * i).length;
        place->along += rest > POSITION_ERROR ? rest : 0;
    }
}

/* Sites keep the coordinates that they were given with. */
static bool round_centers(const measurement *job, long exponent) {
    const ground *problem = job->problem;
    const geodesy_module *geodesy = problem->flat.geodesy;
    const crs *system = problem->points.system;
    size_t count = job->cover->count;
    bool at_sites = problem->constraint == GROUND_PLACES && problem->parts->parts == 0;
    bool as_given = at_sites && geodesy->crs_equal(system, problem->places.system), fine = true;
    exponent = at_sites || exponent < FINEST_EXPONENT ? FINEST_EXPONENT : exponent;
    double *own = memcpy(job->printed, job->exact, count * 2 * sizeof *own);
    geodesy->from_positions(system, own, count, 1);
    for (size_t i = 0; i < count; i++) {
        ground_center *center = &job->cover->centers[i];
        double *xy = own + 2 * i;
        if (!isfinite(xy[0] + xy[1] + job->exact[2 * i] + job->exact[2 * i + 1])) {
            fine = complain("center %zu lies outside what the system %s can hold", i, system->name);
            break;
        }
        xy[0] += problem->points.eastward && xy[0] < 0 ? round(360 / system->unit) : 0;
        set_rounded(center->position, job->exact + 2 * i, exponent + DEGREES_PER_METRE);
        set_rounded(center->own, xy,
                    exponent +
                        (system->geographic ? DEGREES_PER_METRE : -lround(log10(system->unit))));
        if (as_given) {
            get_short_point(problem->places.points, center->source.vertex, center->own[0],
                            center->own[1]);
        }
        get_doubles(center->position, job->positions + 2 * i);
        get_doubles(center->own, xy);
    }
    geodesy->to_positions(system, own, count, 1);
    for (size_t i = 0; fine && i < count; i++) {
        job->shifts[i] =
            geodesy->between(job->positions + 2 * i, own + 2 * i).length + POSITION_ERROR;
    }
    return fine;
}

/* At radius 0 each center is one of the points, which no way back from the plane would hit. */
static void snap_to_points(const measurement *job) {
    const located *points = &job->problem->points;
    for (size_t i = 0; i < points->count; i++) {
        size_t label = kcl_result_label(job->result, i);
        if (label == SIZE_MAX || ground_weight(job->problem, i) == 0 || job->shifts[label] == 0) {
            continue;
        }
        ground_center *center = &job->cover->centers[label];
        get_short_point(points->points, i, center->own[0], center->own[1]);
        for (size_t axis = 0; axis < 2; axis++) {
            double degrees = job->positions[2 * label + axis] = points->positions[2 * i + axis];
            mpq_set_d(center->position[axis], degrees);
            shorten_double(center->position[axis]);
            char *given = exact_text(center->own[axis]);
            if (points->system->wgs84 && !strchr(given, '/') && fabs(strtod(given, NULL)) <= 180) {
                mpq_set(center->position[axis], center->own[axis]);
            }
            free(given);
        }
        job->shifts[label] = 0;
    }
}

static double distance_to_center(const measurement *job, size_t point, size_t label) {
    const ground *problem = job->problem;
    double length = problem->flat.geodesy
                        ->between(problem->points.positions + 2 * point, job->positions + 2 * label)
                        .length;
    return length + job->shifts[label] + (length > 0 ? POSITION_ERROR : 0);
}

/* Sets each center's greatest distance to a point of its own, times the weight if `weighted`. The
 * normals propose that point, and then rule out nearly all others without a geodesic. */
static void find_farthest(const measurement *job, bool weighted, double *farthest) {
    const ground *problem = job->problem;
    size_t count = job->cover->count;
    normal *centers = allocate(count, sizeof *centers);
    size_t *proposed = allocate(count, sizeof *proposed);
    for (size_t i = 0; i < count; i++) {
        centers[i] = normal_at(job->positions + 2 * i);
        farthest[i] = 0;
    }
    for (size_t i = 0; i < problem->points.count; i++) {
        size_t label = kcl_result_label(job->result, i);
        double weight = weighted ? ground_weight(problem, i) : 1;
        double key = label == SIZE_MAX
                         ? 0
                         : weight * weight * squared_chord(&centers[label], &problem->normals[i]);
        if (key > 0 && key > farthest[label]) {
            farthest[label] = key;
            proposed[label] = i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        double weight = weighted ? ground_weight(problem, proposed[i]) : 1;
        farthest[i] = farthest[i] > 0 ? weight * distance_to_center(job, proposed[i], i) : 0;
    }
    for (size_t i = 0; i < problem->points.count; i++) {
        size_t label = kcl_result_label(job->result, i);
        double weight = weighted ? ground_weight(problem, i) : 1;
        if (label != SIZE_MAX &&
            weight * (greatest_distance(squared_chord(&centers[label], &problem->normals[i])) +
                      job->shifts[label] + POSITION_ERROR) >
                farthest[label]) {
            farthest[label] = fmax(farthest[label], weight * distance_to_center(job, i, label));
        }
    }
    free(proposed);
    free(centers);
}

static void bound_on_ground(const measurement *job) {
    ground_cover *cover = job->cover;
    double *farthest = allocate(cover->count, sizeof *farthest), upper = 0;
    if (cover->count > 0 && job->problem->weights) {
        find_farthest(job, false, farthest);
        for (size_t i = 0; i < cover->count; i++) {
            cover->centers[i].reach = farthest[i];
        }
    }
    if (cover->count > 0) {
        find_farthest(job, true, farthest);
    }
    for (size_t i = 0; i < cover->count; i++) {
        upper = fmax(upper, farthest[i]);
    }
    free(farthest);
    double lower = fmin(mpq_get_d(cover->lower), DBL_MAX) - ground_slack(job->problem);
    mpq_set_d(cover->lower, fmax(lower, 0) * cover->scale.least * (1 - ARITHMETIC_ERROR));
    mpq_set_d(cover->upper, upper * (1 + ARITHMETIC_ERROR));
}

/* No metric makes a move longer than the sum of its two parts. */
static void bound_in_plane(const measurement *job) {
    double moved = 0;
    plane_project(&job->problem->flat, job->printed, job->cover->count);
    for (size_t i = 0; mpq_sgn(job->cover->upper) > 0 && i < job->cover->count; i++) {
        double xy[2];
        (void)kcl_result_center(job->result, i, xy);
        moved = fmax(moved, fabs(xy[0] - job->printed[2 * i]) +
                                fabs(xy[1] - job->printed[2 * i + 1]) + POSITION_ERROR);
    }
    mpq_t extra;
    mpq_init(extra);
    mpq_set_d(extra, fmin(moved, DBL_MAX));
    mpq_add(job->cover->upper, job->cover->upper, extra);
    mpq_clear(extra);
}

static double line_azimuth(const measurement *job) {
    const double step = 100;
    double xy[4], point[2], direction[2];
    if (kcl_result_center(job->result, 0, xy) != KCL_OK ||
        kcl_result_line(job->result, point, direction) != KCL_OK) {
        return 0;
    }
    double slant = atan2(direction[1], direction[0]);
    xy[2] = xy[0] + step * cos(slant);
    xy[3] = xy[1] + step * sin(slant);
    plane_unproject(&job->problem->flat, xy, 2);
    return fmod(job->problem->flat.geodesy->between(xy, xy + 2).azimuth + 360, 360);
}

/* The step is a tenth of the radius's last digit, for the heaviest point. */
static long step_exponent(const ground *problem, double radius, size_t digits) {
    const double coarsest = 1e6;
    double length = fmin(radius / problem->greatest_weight, coarsest);
    return length > 0 ? lround(floor(log10(length))) - (long)digits : FINEST_EXPONENT;
}

/* The radius at which the plane's scale matters. A "yes" has no lower bound, and its radius may be
 * far more than the points need. */
static double telling_radius(const ground *problem, const ground_cover *cover) {
    double across = box_diagonal(&problem->data) * problem->greatest_weight;
    return mpq_sgn(cover->lower) > 0 ? mpq_get_d(cover->lower)
                                     : fmin(mpq_get_d(cover->upper), across);
}

bool measure_cover(ground_cover *cover, const ground *problem, const kcl_result *result,
                   bool euclidean, size_t digits) {
    size_t count = kcl_result_center_count(result);
    *cover = (ground_cover){.count = count};
    cover->centers = allocate(count, sizeof *cover->centers);
    mpq_inits(cover->lower, cover->upper, NULL);
    kcl_result_enclosure(result, cover->lower, cover->upper);
    double *work = allocate(count, 7 * sizeof *work), radius = mpq_get_d(cover->upper);
    const measurement job = {
        cover, problem, result, work, work + 2 * count, work + 4 * count, work + 6 * count};
    for (size_t i = 0; i < count; i++) {
        ground_center *center = &cover->centers[i];
        mpq_inits(center->own[0], center->own[1], center->position[0], center->position[1], NULL);
        (void)kcl_result_center(result, i, job.exact + 2 * i);
    }
    plane_unproject(&problem->flat, job.exact, count);
    if (problem->constraint == GROUND_SEGMENT || problem->constraint == GROUND_PLACES) {
        find_sources(&job);
    }
    digits = digits < GROUND_DIGITS ? digits : GROUND_DIGITS;
    bool fine = round_centers(&job, step_exponent(problem, radius, digits));
    if (fine) {
        if (mpq_sgn(cover->upper) == 0) {
            snap_to_points(&job);
        }
        cover->scale = ground_scale(problem, telling_radius(problem, cover));
        cover->azimuth = line_azimuth(&job);
        (euclidean ? bound_on_ground : bound_in_plane)(&job);
        round_to_digits(cover->lower, digits, ROUND_DOWN);
        round_to_digits(cover->upper, digits, ROUND_UP);
    }
    free(work);
    return fine;
}

void ground_cover_clear(ground_cover *cover) {
    for (size_t i = 0; i < cover->count; i++) {
        ground_center *center = &cover->centers[i];
        mpq_clears(center->own[0], center->own[1], center->position[0], center->position[1], NULL);
    }
    free(cover->centers);
    mpq_clears(cover->lower, cover->upper, NULL);
}
