#include "api/route/draw.h"

#include <math.h>
#include <string.h>

#include "generator/random.h"
#include "generator/route_shapes.h"

#define PICK(state, array) ((array)[kcl_splitmix(state) % (sizeof(array) / sizeof *(array))])

const char *const layout_names[] = {"a given line",    "a segment",    "sites",
                                    "a path",          "hairpins",     "a ring",
                                    "a retraced path", "several parts"};
const char *const extras_names[] = {"plain", "with weights", "with outliers", "with both"};
const char *const disguise_names[] = {"far from the origin", "tiny", "huge", "in fractions",
                                      "nudged"};

static size_t count_between(uint64_t *state, int64_t low, int64_t high) {
    return (size_t)random_between(state, low, high);
}

static bool one_in(uint64_t *state, int64_t odds) {
    return random_between(state, 1, odds) == 1;
}

static void add_vertex(route_case *c, long x, long y, bool starts_part) {
    mpq_set_si(c->vertices[c->vertex_count][0], x, 1);
    mpq_set_si(c->vertices[c->vertex_count][1], y, 1);
    c->starts_part[c->vertex_count] = starts_part || c->vertex_count == 0;
    c->vertex_count++;
}

static void add_random_vertex(route_case *c, long size, bool starts_part, uint64_t *state) {
    const long x = random_between(state, -size, size);
    add_vertex(c, x, random_between(state, -size, size), starts_part);
}

static void repeat_vertex(route_case *c, size_t index, bool starts_part) {
    add_vertex(c, mpz_get_si(mpq_numref(c->vertices[index][0])),
               mpz_get_si(mpq_numref(c->vertices[index][1])), starts_part);
}

/* Up to `count` vertices; each but the first is an earlier one again, once in `repeat_odds`. */
static void add_walk(route_case *c, size_t count, long size, int64_t repeat_odds, uint64_t *state) {
    for (size_t i = 0; i < count; i++) {
        const bool starts_part = i == 0 || c->on == ON_SITES;
        if (c->vertex_count > 0 && one_in(state, repeat_odds)) {
            repeat_vertex(c, kcl_splitmix(state) % c->vertex_count, starts_part);
        } else {
            add_random_vertex(c, size, starts_part, state);
        }
    }
}

/* Half of them are level, where more distances are whole. */
static void add_straight(route_case *c, long size, uint64_t *state) {
    do {
        c->vertex_count = 0;
        add_walk(c, 2, size, 10, state);
        if (one_in(state, 2)) {
            mpq_set(c->vertices[1][1], c->vertices[0][1]);
        }
    } while (c->on == ON_LINE && mpq_equal(c->vertices[0][0], c->vertices[1][0]) &&
             mpq_equal(c->vertices[0][1], c->vertices[1][1]));
}

static void add_hairpins(route_case *c, long size, uint64_t *state) {
    const long gap = random_between(state, 1, 2);
    const long count = random_between(state, 4, 7);
    for (long i = 0; i < count; i++) {
        add_vertex(c, (i + 1) / 2 % 2 ? size : -size, gap * (i / 2 - 1), false);
    }
}

static void add_ring(route_case *c, long size, uint64_t *state) {
    static const long square[4][2] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    static const long diamond[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const size_t kind = count_between(state, 0, 2);
    for (size_t i = 0; kind < 2 && i < 4; i++) {
        const long *corner = kind ? diamond[i] : square[i];
        add_vertex(c, size * corner[0], size * corner[1], false);
    }
    add_walk(c, kind == 2 ? count_between(state, 3, 5) : 0, size, 20, state);
    repeat_vertex(c, 0, false);
}

static void add_layout(route_case *c, layout shape, long size, uint64_t *state) {
    switch (shape) {
    case LAYOUT_LINE:
    case LAYOUT_SEGMENT:
        add_straight(c, size, state);
        break;
    case LAYOUT_SITES:
        add_walk(c, count_between(state, 1, 8), size, 5, state);
        break;
    case LAYOUT_PATH:
        add_walk(c, count_between(state, 2, 6), size, 20, state);
        break;
    case LAYOUT_HAIRPINS:
        add_hairpins(c, size, state);
        break;
    case LAYOUT_RING:
        add_ring(c, size, state);
        break;
    case LAYOUT_RETRACED:
        add_walk(c, count_between(state, 3, 7), size, 2, state);
        break;
    default:
        for (size_t parts = count_between(state, 1, 4); parts > 0; parts--) {
            add_walk(c, count_between(state, 1, 3), size, 5, state);
        }
    }
}

static void start_case(route_case *c, ground on, size_t n, uint64_t *state) {
    c->on = on;
    c->n = n;
    c->vertex_count = 0;
    c->outliers = 0;
    c->weighted = false;
    c->seed = kcl_splitmix(state) % 1000;
    for (size_t i = 0; i < n; i++) {
        mpq_set_ui(c->weights[i], 1, 1);
    }
}

static void scatter_points(route_case *c, long low, long high, uint64_t *state) {
    for (size_t slot = 0; slot < 2 * c->n; slot++) {
        mpq_set_si(c->points[slot / 2][slot % 2], random_between(state, low, high), 1);
    }
}

void draw_small(route_case *c, layout shape, uint64_t *state) {
    static const ground grounds[] = {ON_LINE, ON_SEGMENT, ON_SITES, ON_ROUTE};
    static const long sizes[] = {1, 2, 2, 3, 3, 4, 6, 12};
    const long size = PICK(state, sizes);
    const size_t n = count_between(state, 1, has_exact_metric(c) ? MOST_SMALL_POINTS : 5);
    start_case(c, grounds[shape < LAYOUT_PATH ? shape : LAYOUT_PATH], n, state);
    add_layout(c, shape, size, state);
    const long reach = size + random_between(state, 0, 1);
    scatter_points(c, -reach, reach, state);
    c->k = count_between(state, 1, one_in(state, 5) ? (long)n + 2 : 1 + (long)n / 3);
    /* Points on the vertices make a radius of 0 likely. */
    const bool on_vertices = one_in(state, 10);
    for (size_t i = 0; on_vertices && i < n; i++) {
        const size_t vertex = kcl_splitmix(state) % c->vertex_count;
        mpq_set(c->points[i][0], c->vertices[vertex][0]);
        mpq_set(c->points[i][1], c->vertices[vertex][1]);
    }
}

/* The route is dense enough that k decides the radius, and not the point farthest from it. */
void draw_medium(route_case *c, ground on, uint64_t *state) {
    static const route_id routes[] = {ROUTE_STREETS, ROUTE_STREETS,   ROUTE_HAIRPINS,
                                      ROUTE_SPIRAL,  ROUTE_CROSSINGS, ROUTE_FRAGMENTS};
    static const long sides[] = {12, 20, 200};
    const route_id shape = on == ON_SITES ? ROUTE_CROSSINGS : PICK(state, routes);
    const size_t count = shape == ROUTE_HAIRPINS ? 12 : on == ON_SITES ? MAX_VERTICES : 50;
    const long side = PICK(state, sides);
    const uint64_t seed = kcl_splitmix(state);
    start_case(c, on, count_between(state, 50, MAX_CASE_POINTS), state);
    for (size_t i = 0; i < count; i++) {
        const route_vertex vertex = route_shapes[shape].vertex(i, count, seed);
        add_vertex(c, lround(vertex.at.x * (double)side / 1000),
                   lround(vertex.at.y * (double)side / 1000), vertex.starts_part || on == ON_SITES);
    }
    scatter_points(c, side / 10, side - side / 10, state);
    c->k = count_between(state, 6, 12);
}

static void draw_weights(route_case *c, uint64_t *state) {
    static const char *const pools[][4] = {{"1", "1", "2", "3"},       {"0", "1", "2", "0.5"},
                                           {"1/3", "2/3", "7/5", "1"}, {"7/3", "7/3", "7/3", "7/3"},
                                           {"0", "0", "0", "5"},       {"1", "2", "3", "4"},
                                           {"1", "1", "1e-20", "1e9"}, {"0", "0.1", "0.1", "0.3"}};
    const char *const *pool = PICK(state, pools);
    c->weighted = true;
    for (size_t i = 0; i < c->n; i++) {
        set_number(c->weights[i], pool[kcl_splitmix(state) % 4]);
    }
}

void draw_extras(route_case *c, extras with, uint64_t *state) {
    if (with & WITH_WEIGHTS) {
        draw_weights(c, state);
    }
    if (with & WITH_OUTLIERS) {
        const bool any = c->n <= MOST_SMALL_POINTS && one_in(state, 5);
        c->outliers = count_between(state, 1, any ? (long)c->n + 2 : 1 + (c->n > 5));
    }
}

/* The coordinates of the points, and then those of the vertices. */
static mpq_t *place_of(route_case *c, size_t index) {
    return index < c->n ? c->points[index] : c->vertices[index - c->n];
}

/* By the angle whose cosine is 4/5. */
static void turn(mpq_t xy[2]) {
    mpq_t factor, x_part, y_part;
    mpq_inits(factor, x_part, y_part, NULL);
    mpq_set_ui(factor, 3, 5);
    mpq_mul(x_part, xy[0], factor);
    mpq_mul(y_part, xy[1], factor);
    mpq_set_ui(factor, 4, 5);
    mpq_mul(xy[0], xy[0], factor);
    mpq_mul(xy[1], xy[1], factor);
    mpq_sub(xy[0], xy[0], y_part);
    mpq_add(xy[1], xy[1], x_part);
    mpq_clears(factor, x_part, y_part, NULL);
}

void put_in_disguise(route_case *c, disguise how, mpq_ptr length, uint64_t *state) {
    /* Each has a factor and a shift. The last in each row leaves what doubles can hold. */
    static const char *const choices[DISGUISE_COUNT][3][2] = {
        [DISGUISE_FAR] = {{"1", "0x1p50"}, {"0.01", "6700000.01"}, {"1", "1e30"}},
        [DISGUISE_TINY] = {{"0x1p-600", "0"}, {"0x1p-1074", "0"}, {"1e-330", "0"}},
        [DISGUISE_HUGE] = {{"0x1p600", "0"}, {"0x1p1015", "0"}, {"1e40", "1"}},
        [DISGUISE_FRACTIONS] = {{"1/3", "1/7"}, {"0.1", "0"}, {"22/7", "-100/3"}},
        [DISGUISE_NUDGED] = {{"1", "0x1p-30"}, {"1", "0x1p-48"}, {"1", "1e-25"}}};
    const char *const *choice = PICK(state, choices[how]);
    mpq_t factor, shift, step;
    mpq_inits(factor, shift, step, NULL);
    set_number(factor, choice[0]);
    set_number(shift, choice[1]);
    for (size_t i = 0; i < c->n + c->vertex_count; i++) {
        mpq_t *xy = place_of(c, i);
        if (how == DISGUISE_FRACTIONS && strcmp(c->metric, "l2") == 0) {
            turn(xy);
        }
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_set_si(step, how == DISGUISE_NUDGED ? random_between(state, -1, 1) : 1, 1);
            mpq_mul(step, step, shift);
            mpq_mul(xy[axis], xy[axis], factor);
            (axis ? mpq_sub : mpq_add)(xy[axis], xy[axis], step);
        }
    }
    mpq_mul(length, length, factor);
    mpq_clears(factor, shift, step, NULL);
}
