/* Whole problems on the ground, against a brute force along geodesics. */
#include "earth.h"
#include "src/ground/cover.h"

enum {
    POINTS = 12,
    PLACES = 4,
    STEPS = 400 /* at which the brute force tries each edge */
};

static const geodesy_module *geodesy;
static uint64_t seed;

typedef struct trial {
    double points[POINTS][2], places[PLACES][2], weights[POINTS];
    double middle[2], radius;
    bool weighted, on_route;
    size_t k;
} trial;

typedef struct tally {
    size_t missed, loose, above, astray;
    double spread;
} tally;

static trial random_trial(size_t round) {
    trial made = {.weighted = round % 3 == 0, .on_route = round % 2 == 0};
    random_position(&seed, made.middle);
    made.radius = round % 4 < 2 ? 5e5 : random_length(&seed, 10, 5e5);
    made.k = made.on_route ? 1 : (size_t)random_between(&seed, 1, PLACES);
    for (size_t i = 0; i < POINTS; i++) {
        random_near(geodesy, &seed, made.middle, made.radius, made.points[i]);
        made.weights[i] = made.weighted ? (double)random_between(&seed, i == 0, 9) : 1;
    }
    for (size_t i = 0; i < PLACES; i++) { /* the last runs far beyond the points */
        random_near(geodesy, &seed, made.middle, (i + 1 < PLACES ? 1 : 8) * made.radius,
                    made.places[i]);
    }
    return made;
}

static double radius_of(const trial *asked, const double *centers, unsigned chosen) {
    double radius = 0;
    for (size_t i = 0; i < POINTS; i++) {
        double nearest = INFINITY;
        for (size_t j = 0; chosen >> j; j++) {
            if (chosen >> j & 1) {
                nearest = fmin(nearest, geodesy->between(asked->points[i], centers + 2 * j).length);
            }
        }
        radius = fmax(radius, asked->weights[i] * nearest);
    }
    return radius;
}

/* The least radius at sites; on a route, one a little above it. */
static double brute_force(const trial *asked) {
    double best = INFINITY;
    for (unsigned chosen = 1; !asked->on_route && chosen < 1U << PLACES; chosen++) {
        if ((size_t)__builtin_popcount(chosen) <= asked->k) {
            best = fmin(best, radius_of(asked, (const double *)asked->places, chosen));
        }
    }
    for (size_t i = 0; asked->on_route && i + 1 < PLACES; i++) {
        geodesic edge = geodesy->between(asked->places[i], asked->places[i + 1]);
        for (int step = 0; step <= STEPS; step++) {
            double center[2];
            (void)geodesy->travel(asked->places[i],
                                  (geodesic){edge.length * step / STEPS, edge.azimuth}, center);
            best = fmin(best, radius_of(asked, center, 1));
        }
    }
    return best;
}

/* How far the center is from where its place says that it is. */
static double astray(const trial *asked, const ground_center *center, const double position[2]) {
    vertex_source place = center->source;
    if (!asked->on_route) {
        return geodesy->between(asked->places[place.part], position).length;
    }
    for (size_t i = 0; i < place.segment; i++) {
        place.along -= geodesy->between(asked->places[i], asked->places[i + 1]).length;
    }
    const double *start = asked->places[place.segment];
    double expected[2], azimuth = geodesy->between(start, asked->places[place.segment + 1]).azimuth;
    (void)geodesy->travel(start, (geodesic){place.along, azimuth}, expected);
    return geodesy->between(expected, position).length;
}

static void judge(const trial *asked, const kcl_result *result, const ground_cover *cover,
                  tally *seen) {
    double lower = mpq_get_d(cover->lower), upper = mpq_get_d(cover->upper), needed = 0;
    for (size_t i = 0; i < POINTS; i++) {
        const ground_center *center = &cover->centers[kcl_result_label(result, i)];
        const double position[2] = {mpq_get_d(center->position[0]), mpq_get_d(center->position[1])};
        needed =
            fmax(needed, asked->weights[i] * geodesy->between(asked->points[i], position).length);
        seen->astray += astray(asked, center, position) > 0.05;
    }
    seen->missed += needed > upper;
    seen->loose += upper > needed * (1 + 1e-7) + 1e-4;
    seen->above += lower > brute_force(asked);
    seen->spread = fmax(seen->spread, upper / lower - 1);
}

static located located_at(const crs *wgs84, const double *xy, size_t count, kcl_points *points) {
    located set = {.name = "test", .noun = "point", .system = wgs84, .points = points};
    if (kcl_points_add_doubles(points, xy, xy + 1, count, 2) != KCL_OK ||
        !locate(&set, geodesy, 1)) {
        abort();
    }
    return set;
}

static void run_trial(const trial *asked, const crs *wgs84, const crs *given, tally *seen) {
    kcl_points *points = require(kcl_points_new()), *places = require(kcl_points_new());
    kcl_options *options = require(kcl_options_new());
    const route parts = {.sizes = &(size_t){PLACES}, .parts = asked->on_route};
    ground problem = {.flat = {.geodesy = geodesy, .threads = 1, .given = given},
                      .constraint = GROUND_PLACES,
                      .points = located_at(wgs84, (const double *)asked->points, POINTS, points),
                      .places = located_at(wgs84, (const double *)asked->places, PLACES, places),
                      .parts = &parts,
                      .weights = asked->weighted ? asked->weights : NULL};
    const route *image = &problem.image.shape;
    kcl_result *result = NULL;
    ground_cover cover;
    if (!ground_project(&problem) ||
        (asked->weighted && kcl_options_set_weights(options, asked->weights, POINTS) != KCL_OK) ||
        (asked->on_route
             ? kcl_options_set_route(options, image->vertices, image->sizes, image->parts)
             : kcl_options_set_sites(options, image->vertices)) != KCL_OK ||
        kcl_solve(&result, problem.plane_points, asked->k, options) != KCL_OK ||
        !measure_cover(&cover, &problem, result, true, GROUND_DIGITS)) {
        abort();
    }
    judge(asked, result, &cover, seen);
    ground_cover_clear(&cover);
    kcl_result_free(result);
    ground_clear(&problem);
    kcl_options_free(options);
    kcl_points_free(places);
    kcl_points_free(points);
}

static void report(const char *where, const tally *seen, double most_spread) {
    tap_ok(seen->missed == 0, "%s: every point is within upper: %zu faults", where, seen->missed);
    tap_ok(seen->loose == 0, "%s: and one needs it: %zu faults", where, seen->loose);
    tap_ok(seen->above == 0, "%s: no cover beats lower: %zu faults", where, seen->above);
    tap_ok(seen->astray == 0, "%s: centers are at their places: %zu faults", where, seen->astray);
    tap_ok(seen->spread < most_spread, "%s: the bounds are at most %.2f%% apart", where,
           100 * seen->spread);
}

int main(void) {
    geodesy = test_geodesy();
    seed = tap_seed();
    crs *wgs84 = require(geodesy->crs_new("EPSG:4326", "test", false));
    tally own = {0}, given = {0};
    for (size_t round = 0; round < tap_rounds(96); round++) {
        trial asked = random_trial(round);
        run_trial(&asked, wgs84, NULL, &own);
    }
    for (size_t round = 0; round < tap_rounds(12); round++) {
        trial asked = random_trial(round);
        char *definition = format_text("+proj=%s +lon_0=%f +lat_0=%f +datum=WGS84 +units=%s",
                                       round % 5 < 2 ? "laea" : "stere +k=0.9", asked.middle[0],
                                       asked.middle[1], round % 5 == 1 ? "ft" : "m");
        crs *flat = require(geodesy->crs_new(definition, "test", true));
        run_trial(&asked, wgs84, flat, &given);
        geodesy->crs_free(flat);
        free(definition);
    }
    report("own plane, 1,000 km across", &own, 0.002);
    report("given plane", &given, 0.02);
    geodesy->crs_free(wgs84);
    return tap_done();
}
