/* The rows beside CGAL. */
#include <dlfcn.h>
#include <stdlib.h>

#include "cgal.h"
#include "sections.h"
#include "table.h"
#include "workload.h"

/* NULL, with a row that says so, if the module is missing or was built without CGAL. */
static const cgal_peer *load_cgal(void) {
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

static measurement best_trial(const void *data) {
    return fastest(run_trial, data);
}

static void beside_cgal(peer_function *function, size_t n, size_t k) {
    const workload work = {.family = "corridor", .n = n, .k = k, .kind = FREE_LINE};
    point *points = family_points(family_named(work.family), n, workload_is_turned(&work));
    const measurement peer = isolated(best_trial, &(trial){function, points, n}, 120);
    free(points);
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
