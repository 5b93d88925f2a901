/* The bounds that tie the plane to the ellipsoid, against PROJ's geodesics. */
#include "earth.h"
#include "src/ground/scale.h"

#include <string.h>

static const geodesy_module *geodesy;
static uint64_t seed;

static plane random_plane(void) {
    plane flat = {.geodesy = geodesy, .threads = 1};
    double origin[2];
    random_position(&seed, origin);
    plane_set_origin(&flat, origin, 5);
    return flat;
}

static void test_normals(void) {
    size_t faults = 0;
    for (size_t round = 0; round < tap_rounds(20000); round++) {
        double a[2], b[2];
        random_position(&seed, a);
        random_near(geodesy, &seed, a, random_length(&seed, 1e-3, 2e7), b);
        normal first = normal_at(a), second = normal_at(b);
        double chord = squared_chord(&first, &second), length = geodesy->between(a, b).length;
        faults += !(least_distance(chord) <= length && length <= greatest_distance(chord));
    }
    tap_ok(faults == 0, "the normals enclose every geodesic: %zu faults", faults);
}

static void test_scale(void) {
    size_t longer = 0, shorter = 0;
    double tightest = 0;
    for (size_t round = 0; round < tap_rounds(20000); round++) {
        plane flat = random_plane();
        double xy[4], radius = random_length(&seed, 1e4, 8.9e6);
        random_near(geodesy, &seed, flat.origin, radius, xy);
        random_near(geodesy, &seed, xy, random_length(&seed, 1e3, 8.9e6), xy + 2);
        double length = geodesy->between(xy, xy + 2).length;
        plane_project(&flat, xy, 2);
        double chord = hypot(xy[0] - xy[2], xy[1] - xy[3]);
        const footprint data = {.point_radius = hypot(xy[0], xy[1]), .center_radius = INFINITY};
        double least = scale_within(&flat, &data, chord, chord).least * chord;
        longer += length > chord + POSITION_ERROR;
        shorter += length < least - POSITION_ERROR;
        tightest =
            chord - least > 1 ? fmax(tightest, (chord - length) / (chord - least)) : tightest;
        plane_clear(&flat);
    }
    tap_ok(longer == 0, "no geodesic is longer than its chord in the plane: %zu are", longer);
    tap_ok(shorter == 0, "nor shorter than the scale allows: %zu are", shorter);
    tap_ok(tightest > 0.99, "and that bound is reached: to %.4f", tightest);
}

static void test_sag(void) {
    double worst = 0;
    for (size_t round = 0; round < tap_rounds(10000); round++) {
        plane flat = random_plane();
        double xy[6], radius = random_length(&seed, 1e5, 1.82e7);
        random_near(geodesy, &seed, flat.origin, radius, xy);
        double azimuth = 360 * random_fraction(&seed);
        (void)geodesy->travel(xy, (geodesic){1000, azimuth}, xy + 2);
        (void)geodesy->travel(xy, (geodesic){500, azimuth}, xy + 4);
        plane_project(&flat, xy, 3);
        double sag = hypot(xy[4] - (xy[0] + xy[2]) / 2, xy[5] - (xy[1] + xy[3]) / 2);
        worst = fmax(worst, sag / greatest_sag(1000, hypot(xy[0], xy[1]) + 1000));
        plane_clear(&flat);
    }
    tap_ok(worst > 0.2 && worst < 1, "a piece of a route sags by %.2f of its bound", worst);
}

static void test_series(void) {
    enum {
        SAMPLES = 1000
    };
    static double exact[2 * SAMPLES], quick[2 * SAMPLES];
    double worst = 0;
    size_t fitted = 0, rounds = tap_rounds(40);
    for (size_t round = 0; round < rounds; round++) {
        plane flat = random_plane();
        double radius = random_length(&seed, round % 2 ? 1 : 1e5, 2.5e6);
        for (size_t i = 0; i < SAMPLES; i++) {
            random_near(geodesy, &seed, flat.origin, i % 10 ? 1.5 * radius : 2e7, exact + 2 * i);
        }
        memcpy(quick, exact, sizeof quick);
        plane_project(&flat, exact, SAMPLES);
        plane_speed_up(&flat, radius);
        fitted += flat.shortcut != NULL;
        plane_project(&flat, quick, SAMPLES);
        for (size_t i = 0; i < 2 * SAMPLES; i += 2) {
            worst = fmax(worst, hypot(exact[i] - quick[i], exact[i + 1] - quick[i + 1]));
        }
        plane_clear(&flat);
    }
    tap_ok(fitted == rounds, "the series fits up to 2,500 km: %zu of %zu", fitted, rounds);
    tap_ok(worst < POSITION_ERROR / 3, "and moves no image by more than %.1e m", worst);
}

static void test_definition(void) {
    double worst = 0;
    for (size_t round = 0; round < 8; round++) {
        plane flat = random_plane();
        crs *named = require(geodesy->crs_new(flat.definition, "the plane", true));
        double ours[2], theirs[2];
        random_near(geodesy, &seed, flat.origin, 1e6, ours);
        memcpy(theirs, ours, sizeof ours);
        plane_project(&flat, ours, 1);
        geodesy->from_positions(named, theirs, 1, 1);
        worst = fmax(worst, hypot(ours[0] - theirs[0], ours[1] - theirs[1]));
        geodesy->crs_free(named);
        plane_clear(&flat);
    }
    tap_ok(worst < 1e-4, "PROJ reads the definition as the same plane, to %.1e m", worst);
}

int main(void) {
    geodesy = test_geodesy();
    seed = tap_seed();
    test_normals();
    test_scale();
    test_sag();
    test_series();
    test_definition();
    return tap_done();
}
