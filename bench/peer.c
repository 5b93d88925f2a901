/* The rows beside CGAL. */
#include "peer.h"

#include <dlfcn.h>
#include <kcline/predicates.h>
#include <stdlib.h>

#include "sections.h"
#include "table.h"

const cgal_peer *load_cgal(void) {
    void *module = dlopen(built_file("bench/cgal.so"), RTLD_NOW);
    const cgal_peer *peer = module ? dlsym(module, "cgal") : NULL;
    if (!peer) {
        row_skipped("needs libcgal-dev and a C++ compiler", "CGAL");
    }
    return peer;
}

typedef struct trial {
    peer_function *function;
    const point *points;
    size_t count;
} trial;

static measurement run_trial(const void *data) {
    const trial *asked = data;
    measurement taken = {0};
    taken.value = asked->function(&asked->points->x, asked->count, &taken.seconds);
    return taken;
}

static measurement median_trial(const void *data) {
    return median_run(run_trial, data);
}

measurement time_peer(peer_function *function, workload work) {
    point *points = family_points(family_named(work.family), work.n, workload_is_turned(&work));
    const measurement peer = isolated(median_trial, &(trial){function, points, work.n}, 120);
    free(points);
    return peer;
}

static void beside_cgal(peer_function *function, size_t n, size_t k) {
    const workload work = {.family = "corridor", .n = n, .k = k, .kind = FREE_LINE};
    const measurement peer = time_peer(function, work);
    row_beside(agreeing(time_library(work), peer), "CGAL", peer, 1.0 / 3,
               "Free line, corridor, n = %zu, k = %zu", n, k);
}

void section_cgal(void) {
    const cgal_peer *peer = load_cgal();
    if (peer) {
        beside_cgal(peer->smallest_circle, 1000000, 1);
        beside_cgal(peer->half_width, 1000000, 1000000);
    }
}

static double orientation(const double *xy, size_t count, double *seconds) {
    const double start = kcl_now();
    long sum = 0;
    for (size_t i = 0; i + 3 <= count; i += 3) {
        const double *run = xy + 2 * i;
        sum += (long)i * kcl_orientation(run, run + 2, run + 4, NULL);
    }
    *seconds = kcl_now() - start;
    return (double)sum;
}

static double in_circle(const double *xy, size_t count, double *seconds) {
    const double start = kcl_now();
    long sum = 0;
    for (size_t i = 0; i + 4 <= count; i += 4) {
        const double *run = xy + 2 * i;
        sum += (long)i * kcl_in_circle(run, run + 2, run + 4, run + 6, NULL);
    }
    *seconds = kcl_now() - start;
    return (double)sum;
}

/* Too many calls for the processor to learn their branches; few enough to stay in its cache. */
static void predicate_row(const char *title, size_t arity, peer_function *function,
                          peer_function *peer_version, const char *family_name) {
    const size_t calls = 100000;
    const family *source = family_named(family_name);
    point *points = family_points(source, calls * arity, false);
    measurement ours = isolated(median_trial, &(trial){function, points, calls * arity}, 60);
    measurement peer = isolated(median_trial, &(trial){peer_version, points, calls * arity}, 60);
    free(points);
    ours.seconds /= (double)calls;
    peer.seconds /= (double)calls;
    row_beside(agreeing(ours, peer), "CGAL", peer, 1, "%s, points %s", title, source->description);
}

void level_predicate_rows(const cgal_peer *peer) {
    predicate_row("Orientation", 3, orientation, peer->orientation, "level");
    predicate_row("In-circle", 4, in_circle, peer->in_circle, "level");
}

void section_predicates(void) {
    const cgal_peer *peer = load_cgal();
    if (!peer) {
        return;
    }
    predicate_row("Orientation", 3, orientation, peer->orientation, "disk");
    predicate_row("Orientation", 3, orientation, peer->orientation, "line");
    predicate_row("Orientation", 3, orientation, peer->orientation, "collinear");
    predicate_row("In-circle", 4, in_circle, peer->in_circle, "disk");
    predicate_row("In-circle", 4, in_circle, peer->in_circle, "circle");
    predicate_row("In-circle", 4, in_circle, peer->in_circle, "cocircular");
    level_predicate_rows(peer);
}
