#include "host/scenario.h"

#include <string.h>

#include "host/digest.h"
#include "tap.h"

#define TINY 0x1p-1074
#define VAST 0x1p1021

static const double plain[] = {0.1, 0.7, 2.3, 2.9, 4.7, -0.3, 7.1, 3.3, 9.9, 1.1};
static const double lattice[] = {0, 0, 0, 2, 2, 0, 2, 2, 4, 0, 2, 2};
static const double subnormal[] = {0,     TINY,     2 * TINY, 3 * TINY,  5 * TINY,
                                   -TINY, 7 * TINY, 4 * TINY, 11 * TINY, TINY};
static const double huge[] = {-7 * VAST, VAST,     -4 * VAST, 3 * VAST, 0,
                              -VAST,     3 * VAST, 4 * VAST,  7 * VAST, 0};

enum {
    LARGE_COUNT = 300000,
    WEIGHT_CYCLE = 6
};

static const struct {
    const char *name;
    const double *xy;
    size_t count;
    const char *radius; /* for the commands that take one: enough for a cover, but not by far */
} inputs[] = {{"plain", plain, 5, "4.5"},
              {"lattice", lattice, 6, "7/2"},
              {"subnormal", subnormal, 5, "0x6p-1074"},
              {"huge", huge, 5, "0x6p1021"},
              {"text", NULL, 5, "4.5"},
              {"corridor", NULL, 300, "3e4"},
              {"large", NULL, LARGE_COUNT, "3e4"}};

static const char *const metrics[] = {"l2", "l1", "linf", "l3"};

/* The same weights in both forms. The last, which only the larger inputs reach, is 0; the huge
 * input has subnormal ones, which denormals-are-zero would remove. */
static const double weights[2][WEIGHT_CYCLE] = {{1, 0.75, 1.25, 1, 0.5, 0},
                                                {4 * TINY, 3 * TINY, 5 * TINY, 4 * TINY, TINY, 0}};
static const char *const weight_texts[2][WEIGHT_CYCLE] = {
    {"1", "3/4", "1.25", "1e0", "0x1p-1", "0"},
    {"0x4p-1074", "0x3p-1074", "0x5p-1074", "0x4p-1074", "0x1p-1074", "0"}};

const char *scenario_weight(const scenario *asked, size_t point) {
    return asked->with == WEIGHTS ? weight_texts[asked->points == INPUT_HUGE][point % WEIGHT_CYCLE]
                                  : "1";
}

bool scenario_is_certified(const scenario *asked) {
    return asked->question == SOLVE && asked->method == KCL_METHOD_AUTO && !asked->approximate &&
           asked->kind <= FREE_LINE && asked->with == NO_EXTRA && strcmp(asked->metric, "l3") != 0;
}

bool scenario_bisects(const scenario *asked) {
    return asked->method == KCL_METHOD_PAPER && !asked->approximate &&
           strcmp(asked->metric, "l3") == 0;
}

static bool has_an_answer(const scenario *asked) {
    if ((asked->kind >= GIVEN_ROUTE || asked->with != NO_EXTRA) &&
        (asked->kind == GIVEN_DIRECTION || asked->kind == FREE_LINE ||
         strcmp(asked->metric, "l2") != 0 || asked->method != KCL_METHOD_AUTO)) {
        return false;
    }
    if (asked->method == KCL_METHOD_QUICK) {
        return asked->kind == FREE_LINE && asked->question == SOLVE && !asked->approximate;
    }
    return !asked->approximate || asked->question == SOLVE;
}

/* An odometer; returns false once it has gone all the way round. */
static bool advance(scenario *current) {
    if (current->question++ < VERIFY) {
        return true;
    }
    current->question = SOLVE;
    current->approximate = !current->approximate;
    if (current->approximate || current->method++ < KCL_METHOD_QUICK) {
        return true;
    }
    current->method = KCL_METHOD_AUTO;
    if (current->with++ < OUTLIERS) {
        return true;
    }
    current->with = NO_EXTRA;
    if (current->kind++ < GIVEN_SITES) {
        return true;
    }
    current->kind = GIVEN_LINE;
    for (size_t i = 1; i < sizeof metrics / sizeof *metrics; i++) {
        if (current->metric == metrics[i - 1]) {
            current->metric = metrics[i];
            return true;
        }
    }
    return false;
}

bool scenario_next(scenario *current) {
    if (!current->metric) {
        current->metric = metrics[0];
        return true;
    }
    while (advance(current)) {
        if (has_an_answer(current)) {
            return true;
        }
    }
    return false;
}

const char *scenario_name(const scenario *asked, char name[SCENARIO_NAME_SIZE]) {
    static const char *const commands[] = {"solve", "decide", "count", "verify"};
    static const char *const kinds[] = {"line", "direction", "free", "segment", "route", "sites"};
    static const char *const extras[] = {"", " weights", " outliers"};
    static const char *const methods[] = {"auto", "paper", "quick"};
    snprintf(name, SCENARIO_NAME_SIZE, "%s %s%s %s %s%s, %s points", commands[asked->question],
             kinds[asked->kind], extras[asked->with], asked->metric, methods[asked->method],
             asked->approximate ? " epsilon" : "", inputs[asked->points].name);
    return name;
}

static kcl_status add_text(kcl_points *points) {
    static const char *const texts[][2] = {{"0.1", "7/3"},
                                           {"2.3000000000000000000000000000000000000001", "-0.9"},
                                           {"0x1.3p2", "125e-2"}};
    kcl_status status = KCL_OK;
    for (size_t i = 0; i < 3 && status == KCL_OK; i++) {
        status = kcl_points_add_text(points, texts[i][0], strlen(texts[i][0]), texts[i][1],
                                     strlen(texts[i][1]));
    }
    if (status == KCL_OK) {
        status = kcl_points_add_decimals(points, (const int64_t[]){71, 333333333333333333},
                                         (const int16_t[]){-1, -17}, 1);
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpq_set_ui(x, 69, 7);
    mpq_set_ui(y, 1, 11);
    status = status == KCL_OK ? kcl_points_add_mpq(points, x, y) : status;
    mpq_clears(x, y, NULL);
    return status;
}

static kcl_status add_corridor(kcl_points *points, size_t count) {
    uint64_t random = 1;
    kcl_status status = KCL_OK;
    for (size_t i = 0; i < count && status == KCL_OK; i++) {
        const long along = random_between(&random, 0, 100000000);
        const long across = random_between(&random, -2000000, 2000000);
        status = kcl_points_add_decimals(points, (const int64_t[]){along, along / 4 + across},
                                         (const int16_t[]){-3, -3}, 1);
    }
    return status;
}

kcl_status scenario_points(kcl_points **points, input which) {
    const double *xy = inputs[which].xy;
    *points = kcl_points_new();
    if (!*points) {
        return KCL_ERROR_MEMORY;
    }
    if (xy) {
        return kcl_points_add_doubles(*points, xy, xy + 1, inputs[which].count, 2);
    }
    return which == INPUT_TEXT ? add_text(*points) : add_corridor(*points, inputs[which].count);
}

static kcl_status set_segment(kcl_options *options, const kcl_points *points) {
    double from[2];
    double to[2];
    kcl_status status = kcl_points_get_doubles(points, 1, from);
    status = status == KCL_OK ? kcl_points_get_doubles(points, 2, to) : status;
    return status == KCL_OK ? kcl_options_set_segment(options, from[0], from[1], to[0], to[1])
                            : status;
}

/* A path that crosses itself and repeats a vertex, a ring, and a single vertex; or those vertices
 * as sites. The first point is none of them. */
static kcl_status set_route(kcl_options *options, line_kind kind, const kcl_points *points) {
    static const size_t order[] = {0, 2, 1, 1, 3, 4, 5, 6, 4, 7};
    static const size_t sizes[] = {5, 4, 1};
    kcl_points *vertices = kcl_points_new();
    kcl_status status = vertices ? KCL_OK : KCL_ERROR_MEMORY;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < sizeof order / sizeof *order && status == KCL_OK; i++) {
        status = kcl_points_get_mpq(points, 1 + order[i] % (kcl_points_count(points) - 1), x, y);
        status = status == KCL_OK ? kcl_points_add_mpq(vertices, x, y) : status;
    }
    if (status == KCL_OK) {
        status = kind == GIVEN_SITES ? kcl_options_set_sites(options, vertices)
                                     : kcl_options_set_route(options, vertices, sizes, 3);
    }
    mpq_clears(x, y, NULL);
    kcl_points_free(vertices);
    return status;
}

static kcl_status set_weights(kcl_options *options, const scenario *asked) {
    static double repeated[LARGE_COUNT];
    const size_t count = inputs[asked->points].count;
    if (asked->points == INPUT_TEXT) {
        return kcl_options_set_weights_text(options, weight_texts[0], count);
    }
    for (size_t i = 0; i < count; i++) {
        memcpy(&repeated[i], &weights[asked->points == INPUT_HUGE][i % WEIGHT_CYCLE],
               sizeof *repeated);
    }
    return kcl_options_set_weights(options, repeated, count);
}

static kcl_status constrain(kcl_options *options, const scenario *asked, const kcl_points *points) {
    if (asked->kind >= GIVEN_SEGMENT) {
        return asked->kind == GIVEN_SEGMENT ? set_segment(options, points)
                                            : set_route(options, asked->kind, points);
    }
    /* Subnormal arguments, which denormals-are-zero would turn into no line at all. */
    if (asked->kind == GIVEN_LINE) {
        return kcl_options_set_line(options, 0, 0, 4 * TINY, TINY);
    }
    return asked->kind == GIVEN_DIRECTION ? kcl_options_set_direction(options, 4 * TINY, TINY)
                                          : kcl_options_set_free_line(options);
}

kcl_status scenario_options(kcl_options **options, const scenario *asked,
                            const kcl_points *points) {
    *options = kcl_options_new();
    if (!*options) {
        return KCL_ERROR_MEMORY;
    }
    const size_t lp_digits = scenario_bisects(asked) ? 1 : 6;
    const size_t few_digits = strcmp(asked->metric, "l3") == 0 ? lp_digits : 25;
    const kcl_status statuses[] = {
        constrain(*options, asked, points),
        asked->with == WEIGHTS ? set_weights(*options, asked) : KCL_OK,
        kcl_options_set_outliers(*options, asked->with == OUTLIERS ? SCENARIO_OUTLIERS : 0),
        kcl_options_set_metric(*options, asked->metric),
        kcl_options_set_method(*options, asked->method),
        kcl_options_set_epsilon(*options, asked->approximate ? 0.5 : 0),
        kcl_options_set_digits(*options, asked->digits ? asked->digits : few_digits),
        kcl_options_set_threads(*options, asked->threads ? asked->threads : 1),
        kcl_options_set_time_limit(*options, 1e9),
        kcl_options_set_progress(*options, asked->progress, asked->progress_data)};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        if (statuses[i] != KCL_OK) {
            return statuses[i];
        }
    }
    return KCL_OK;
}

/* The claim's centers are the points of the lattice input: wrong, so that a reason is written. */
static kcl_status verify(kcl_result **result, const kcl_points *points, mpq_srcptr radius,
                         const kcl_options *options) {
    kcl_points *centers = kcl_points_new();
    kcl_status status = centers
                            ? kcl_points_add_doubles(centers, lattice, lattice + 1, SCENARIO_K, 2)
                            : KCL_ERROR_MEMORY;
    if (status == KCL_OK) {
        status = kcl_verify(result, points, SCENARIO_K, radius, centers, NULL, options);
    }
    kcl_points_free(centers);
    return status;
}

kcl_status scenario_ask(kcl_result **result, const scenario *asked, const kcl_points *points,
                        const kcl_options *options) {
    *result = NULL;
    if (asked->question == SOLVE) {
        return kcl_solve(result, points, SCENARIO_K, options);
    }
    const char *text = inputs[asked->points].radius;
    mpq_t radius;
    mpq_init(radius);
    kcl_status status = kcl_parse_number(radius, text, strlen(text));
    if (status == KCL_OK && asked->question == DECIDE) {
        status = kcl_decide(result, points, SCENARIO_K, radius, options);
    } else if (status == KCL_OK && asked->question == COUNT) {
        status = kcl_count(result, points, radius, options);
    } else if (status == KCL_OK) {
        status = verify(result, points, radius, options);
    }
    mpq_clear(radius);
    return status;
}

kcl_status scenario_run_on(const scenario *asked, const kcl_points *points, uint64_t *digest) {
    kcl_options *options = NULL;
    kcl_result *result = NULL;
    kcl_status status = scenario_options(&options, asked, points);
    if (status == KCL_OK) {
        status = scenario_ask(&result, asked, points, options);
    }
    if (status == KCL_OK) {
        status = digest_result(digest, result, kcl_points_count(points));
    }
    if (status == KCL_OK && scenario_is_certified(asked)) {
        status = digest_certificate(digest, result, points, SCENARIO_K, options);
    }
    kcl_result_free(result);
    kcl_options_free(options);
    return status;
}

static bool is_first(const scenario *asked) {
    return asked->metric == metrics[0] && asked->kind == GIVEN_LINE && asked->with == NO_EXTRA &&
           asked->method == KCL_METHOD_AUTO && !asked->approximate && asked->question == SOLVE;
}

kcl_status scenario_run(const scenario *asked, uint64_t *digest) {
    kcl_points *points = NULL;
    kcl_status status = scenario_points(&points, asked->points);
    /* What depends on the points alone is asked once for each input. */
    if (status == KCL_OK && is_first(asked)) {
        status = digest_points(digest, points);
        status = status == KCL_OK ? digest_shapes(digest, points) : status;
    }
    if (status == KCL_OK) {
        status = scenario_run_on(asked, points, digest);
    }
    kcl_points_free(points);
    return status;
}
