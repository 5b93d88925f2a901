/* Segments, routes, sites, weights and outliers against an exact brute force that shares nothing
 * with the library. KCL_TEST_SCALE=N runs N times the cases, and KCL_TEST_SEED=S other ones. */
#include <string.h>

#include "api/route/brute.h"
#include "api/route/draw.h"
#include "api/route/trial.h"
#include "tap.h"

enum {
    MOST_REPORTS = 3 /* for each test point */
};

typedef struct campaign {
    route_case c;
    mpq_t radius; /* a multiple of half the grid's step, so that disks often touch */
    uint64_t state;
    coverage seen;
    size_t failures;
} campaign;

/* Removes a point, or a vertex of a route or sites; false if it is the only one. */
static bool remove_item(route_case *c, size_t item) {
    const bool is_point = item < c->n;
    if (is_point ? c->n == 1 : c->on < ON_ROUTE || c->vertex_count == 1) {
        return false;
    }
    const size_t first = is_point ? item : item - c->n;
    const size_t count = is_point ? --c->n : --c->vertex_count;
    mpq_t(*places)[2] = is_point ? c->points : c->vertices;
    for (size_t i = first; i < count; i++) {
        mpq_swap(places[i][0], places[i + 1][0]);
        mpq_swap(places[i][1], places[i + 1][1]);
        if (is_point) {
            mpq_swap(c->weights[i], c->weights[i + 1]);
        } else {
            c->starts_part[i] = c->starts_part[i + 1] || (i == first && c->starts_part[i]);
        }
    }
    return true;
}

/* Prints the case, less every point and vertex that the fault does not need. */
static void report(campaign *run, finding found) {
    route_case smaller;
    route_case_init(&smaller);
    coverage ignored = {0};
    for (size_t item = run->c.n + run->c.vertex_count; item-- > 0;) {
        route_case_copy(&smaller, &run->c);
        if (remove_item(&smaller, item)) {
            const finding again = try_case(&smaller, run->radius, &ignored);
            if (again.fault && strcmp(again.fault, found.fault) == 0) {
                found = again;
                route_case_copy(&run->c, &smaller);
            }
        }
    }
    route_case_clear(&smaller);
    printf("# %s (%s):\n", found.fault, found.question);
    route_case_print(&run->c);
}

/* `how` is DISGUISE_COUNT for none. */
static void try_disguised(campaign *run, disguise how) {
    mpq_set_si(run->radius, random_between(&run->state, 0, 10), 2);
    mpq_canonicalize(run->radius);
    if (how != DISGUISE_COUNT) {
        put_in_disguise(&run->c, how, run->radius, &run->state);
    }
    const finding found = try_case(&run->c, run->radius, &run->seen);
    if (found.fault && ++run->failures <= MOST_REPORTS) {
        report(run, found);
    }
}

/* Ends a test point. */
static bool passed(campaign *run) {
    const size_t failures = run->failures;
    if (failures > 0) {
        printf("# %zu cases failed\n", failures);
    }
    run->failures = 0;
    return failures == 0;
}

static void test_layouts(campaign *run) {
    for (layout shape = 0; shape < LAYOUT_COUNT; shape++) {
        for (extras with = 0; with < EXTRAS_COUNT; with++) {
            for (size_t round = 0; round < tap_rounds(60); round++) {
                draw_small(&run->c, shape, &run->state);
                draw_extras(&run->c, with, &run->state);
                /* Few digits must not change any answer but the enclosure. */
                run->c.digits = round % 10 == 9 ? 3 : 30;
                try_disguised(run, DISGUISE_COUNT);
            }
            tap_ok(passed(run), "%s, %s", layout_names[shape], extras_names[with]);
        }
    }
    run->c.digits = 30;
}

static void test_disguises(campaign *run) {
    for (disguise how = 0; how < DISGUISE_COUNT; how++) {
        const size_t rounds = how == DISGUISE_TINY || how == DISGUISE_HUGE ? 64 : 160;
        for (size_t round = 0; round < tap_rounds(rounds); round++) {
            draw_small(&run->c, (layout)(round % LAYOUT_COUNT), &run->state);
            draw_extras(&run->c, (extras)(round / LAYOUT_COUNT % EXTRAS_COUNT), &run->state);
            try_disguised(run, how);
        }
        tap_ok(passed(run), "all of those, %s", disguise_names[how]);
    }
}

static bool has_irrational_square(const route_case *c) {
    brute table;
    surd least;
    surd_init(&least);
    brute_init(&table, c, NULL);
    brute_least(&least, &table);
    const bool irrational = mpq_sgn(least.b) != 0;
    brute_clear(&table);
    surd_clear(&least);
    return irrational;
}

/* Few of the cases above have their radius fixed by two points of unequal weight. */
static void test_irrational(campaign *run) {
    for (size_t round = 0; round < tap_rounds(140); round++) {
        const layout shape = (layout)(round % (LAYOUT_COUNT - 1));
        do {
            draw_small(&run->c, shape == LAYOUT_SITES ? LAYOUT_PARTS : shape, &run->state);
            draw_extras(&run->c, round % 3 ? WITH_WEIGHTS : WITH_BOTH, &run->state);
            run->c.k = 1 + run->c.n / 6;
        } while (!has_irrational_square(&run->c));
        try_disguised(run, round % 4 ? DISGUISE_COUNT : (disguise)(round / 4 % DISGUISE_COUNT));
    }
    tap_ok(passed(run), "weights that make the squared radius irrational");
}

static void test_segments(campaign *run, const char *metric, kcl_method method, size_t rounds) {
    run->c.metric = metric;
    run->c.method = method;
    run->c.digits = has_exact_metric(&run->c) ? 30 : 10;
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        draw_small(&run->c, LAYOUT_SEGMENT, &run->state);
        try_disguised(run, round % 2 ? (disguise)(round / 2 % DISGUISE_COUNT) : DISGUISE_COUNT);
    }
    tap_ok(passed(run), "a segment, %s, %s method", metric,
           method == KCL_METHOD_AUTO ? "the default" : "the paper's");
}

static void test_medium(campaign *run) {
    for (ground on = ON_ROUTE; on <= ON_SITES; on++) {
        for (extras with = 0; with < EXTRAS_COUNT; with++) {
            for (size_t round = 0; round < tap_rounds(on == ON_SITES ? 3 : 1); round++) {
                draw_medium(&run->c, on, &run->state);
                draw_extras(&run->c, with, &run->state);
                try_disguised(run, DISGUISE_COUNT);
            }
            tap_ok(passed(run), "some 60 points on %s, %s", on == ON_SITES ? "sites" : "a network",
                   extras_names[with]);
        }
    }
}

int main(void) {
    campaign run = {.state = tap_seed()};
    route_case_init(&run.c);
    mpq_init(run.radius);
    test_layouts(&run);
    test_disguises(&run);
    test_irrational(&run);
    test_medium(&run);
    for (size_t i = 0; i < 3; i++) {
        test_segments(&run, exact_metrics[i], KCL_METHOD_AUTO, 60);
        test_segments(&run, exact_metrics[i], KCL_METHOD_PAPER, 40);
    }
    test_segments(&run, "l3", KCL_METHOD_AUTO, 20);
    test_segments(&run, "l8", KCL_METHOD_AUTO, 10);
    const coverage *seen = &run.seen;
    tap_ok(seen->irrational_squares >= 100 && seen->rational_radii >= 200 && seen->zero_radii >= 50,
           "of %zu least radii, %zu have an irrational square, %zu are rational and %zu are 0",
           seen->cases, seen->irrational_squares, seen->rational_radii, seen->zero_radii);
    tap_ok(seen->unreachable >= 200, "%zu counts had points out of reach", seen->unreachable);
    tap_ok(seen->verdicts[0] >= 200 && seen->verdicts[1] >= 200 && seen->verdicts[2] >= 200,
           "%zu claims were optimal, %zu suboptimal and %zu invalid", seen->verdicts[0],
           seen->verdicts[1], seen->verdicts[2]);
    mpq_clear(run.radius);
    route_case_clear(&run.c);
    return tap_done();
}
