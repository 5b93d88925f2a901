/* Disks and lines in degrees, as a map program reads them. */
#include "earth.h"
#include "src/ground/outline.h"

#include <string.h>

static const geodesy_module *geodesy;

static bool holds(const outline *shape, const double position[2]) {
    bool inside = false;
    for (size_t piece = 0, i = 0; piece < shape->pieces; i = shape->ends[piece++]) {
        for (; i + 1 < shape->ends[piece]; i++) {
            const double *a = shape->positions + 2 * i, *b = a + 2;
            inside ^= (a[0] > position[0]) != (b[0] > position[0]) &&
                      position[1] < a[1] + (b[1] - a[1]) * (position[0] - a[0]) / (b[0] - a[0]);
        }
    }
    return inside;
}

/* Closed, counterclockwise and on the map. */
static bool has_sound_rings(const outline *shape) {
    bool sound = shape->pieces == 1 || shape->pieces == 2;
    for (size_t piece = 0, i = 0; piece < shape->pieces; i = shape->ends[piece++]) {
        const double *first = shape->positions + 2 * i;
        double area = 0;
        for (; i + 1 < shape->ends[piece]; i++) {
            const double *a = shape->positions + 2 * i, *b = a + 2;
            area += (a[0] - first[0]) * (b[1] - first[1]) - (b[0] - first[0]) * (a[1] - first[1]);
            sound = sound && fabs(a[0]) <= 180 && fabs(a[1]) <= 90;
        }
        const double *last = shape->positions + 2 * i;
        sound = sound && area > 0 && first[0] == last[0] && first[1] == last[1];
    }
    return sound;
}

static void test_disks(void) {
    uint64_t seed = tap_seed();
    size_t unsound = 0, missed = 0, excess = 0, cut = 0;
    for (size_t round = 0; round < tap_rounds(300); round++) {
        double near[2], center[2], rim[2], radius = random_length(&seed, 0.1, 9e6);
        random_position(&seed, near);
        random_near(geodesy, &seed, near, round % 3 ? 1.3 * radius : 0, center);
        outline shape = {0};
        outline_disk(&shape, geodesy, center, radius);
        unsound += !has_sound_rings(&shape);
        cut += shape.pieces == 2;
        for (int i = 0; i < 60; i++) {
            double azimuth = 360 * random_fraction(&seed);
            (void)geodesy->travel(center, (geodesic){radius, azimuth}, rim);
            missed += !holds(&shape, rim);
            (void)geodesy->travel(center, (geodesic){1.001 * radius + 0.02, azimuth}, rim);
            excess += holds(&shape, rim);
        }
        outline_clear(&shape);
    }
    tap_ok(unsound == 0 && cut > 0, "rings are sound, and %zu disks are cut in two", cut);
    tap_ok(missed == 0, "they hold their circle: %zu points are outside", missed);
    tap_ok(excess == 0, "and little more: %zu points beyond are inside", excess);
}

static bool has_positions(const outline *shape, const double *expected, size_t count) {
    bool same = 2 * shape->count == count;
    for (size_t i = 0; same && i < count; i++) {
        same = shape->positions[i] == expected[i];
    }
    return same;
}

static void test_lines(void) {
    const double across[] = {179, 0, -179, 2, -178, 2};
    const double cut[] = {179, 0, 180, 1, -180, 1, -179, 2, -178, 2};
    outline shape = {0}, touching = {0}, lone = {0};
    outline_line(&shape, across, 3);
    tap_ok(shape.pieces == 2 && shape.ends[0] == 2 && has_positions(&shape, cut, LENGTH_OF(cut)),
           "a line is cut at the antimeridian");
    outline_line(&touching, (const double[]){180, 5, -179, 6}, 2);
    tap_ok(touching.pieces == 1 && has_positions(&touching, (const double[]){-180, 5, -179, 6}, 4),
           "one that starts on it stays whole");
    outline_line(&lone, across, 1);
    tap_ok(lone.pieces == 0, "a lone vertex is no line");
    outline_clear(&shape);
    outline_clear(&touching);
    outline_clear(&lone);
}

int main(void) {
    geodesy = test_geodesy();
    test_disks();
    test_lines();
    return tap_done();
}
