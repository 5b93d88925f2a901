#include "normals.h"

#include "../support/support.h"

#include <stdlib.h>

void heading_of(double azimuth, double heading[2]) {
    int quarters = 0;
    double rest = remquo(azimuth, 90, &quarters) * DEGREE;
    const double turned[4] = {sin(rest), cos(rest), -sin(rest), -cos(rest)};
    heading[0] = turned[(unsigned)quarters % 4];
    heading[1] = turned[((unsigned)quarters + 1) % 4];
}

normal normal_at(const double position[2]) {
    double longitude = position[0] * DEGREE, latitude = position[1] * DEGREE;
    return (normal){
        {cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)}};
}

void position_of(normal direction, double position[2]) {
    position[0] = atan2(direction.v[1], direction.v[0]) / DEGREE;
    position[1] = atan2(direction.v[2], hypot(direction.v[0], direction.v[1])) / DEGREE;
}

static double angle_of(double squared_chord) {
    return 2 * asin(fmin(sqrt(squared_chord) / 2, 1));
}

double least_distance(double squared_chord) {
    return angle_of(squared_chord) * LEAST_CURVATURE_RADIUS - POSITION_ERROR;
}

double greatest_distance(double squared_chord) {
    return angle_of(squared_chord) * GREATEST_CURVATURE_RADIUS + POSITION_ERROR;
}

size_t farthest_from(const normal *from, const normal *normals, size_t count) {
    size_t farthest = 0;
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        double chord = squared_chord(from, &normals[i]);
        if (chord > longest) {
            longest = chord;
            farthest = i;
        }
    }
    return farthest;
}

/* Badoiu and Clarkson's steps toward the center of the smallest ball, which points to the middle of
 * the smallest cap. */
static normal middle_of_few(const normal *normals, size_t count) {
    enum {
        STEPS = 4000
    };
    normal center = normals[0];
    for (int step = 2; step <= STEPS; step++) {
        const normal *farthest = &normals[farthest_from(&center, normals, count)];
        for (size_t i = 0; i < 3; i++) {
            center.v[i] += (farthest->v[i] - center.v[i]) / step;
        }
    }
    double position[2];
    position_of(center, position);
    return normal_at(position);
}

/* The cap of a few points grows by the one that is farthest outside it. */
normal middle_of(const normal *normals, size_t count) {
    enum {
        MOST_HELD = 16
    };
    const double near_enough = 1.004; /* of squared chords */
    normal held[MOST_HELD] = {normals[0]}, middle = normals[0];
    for (size_t size = 1; size < MOST_HELD; size++) {
        double inside = squared_chord(&middle, &held[farthest_from(&middle, held, size)]);
        held[size] = normals[farthest_from(&middle, normals, count)];
        if (squared_chord(&middle, &held[size]) <= inside * near_enough) {
            break;
        }
        middle = middle_of_few(held, size + 1);
    }
    return middle;
}

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

normal middle_of_most(const normal *normals, size_t count, size_t spared, double *squared_radius) {
    normal mean = {{0}};
    for (size_t i = 0; i < 3 * count; i++) {
        mean.v[i % 3] += normals[i / 3].v[i % 3] / (double)count;
    }
    double *chords = allocate(count, sizeof *chords);
    for (size_t i = 0; i < count; i++) {
        chords[i] = squared_chord(&mean, &normals[i]);
    }
    qsort(chords, count, sizeof *chords, compare_doubles);
    normal *kept = allocate(count, sizeof *kept);
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        kept[size] = normals[i];
        size += squared_chord(&mean, &normals[i]) <= chords[count - 1 - spared];
    }
    normal middle = middle_of(kept, size);
    *squared_radius = squared_chord(&middle, &kept[farthest_from(&middle, kept, size)]);
    free(kept);
    free(chords);
    return middle;
}
