/* A point is covered exactly if its nearest center covers it. Each cell passes on to its children
 * the centers that may be the nearest to one of its points. */
#include "route/survey.h"

enum {
    OCTANTS = 8,
    POLLED_STEPS = 1 << 16,
    /* A cell is remote if it is beyond the disks by so many times its own extent. */
    REMOTE_EXTENTS = 8
};

typedef struct recruit {
    double level;
    uint32_t point;
    bool found;
} recruit;

typedef struct walk {
    kcl_scene *scene;
    const kcl_disks *disks;
    const kcl_survey *survey;
    kcl_ball level;
    kcl_extent *boxes; /* of the centers, with the points' margin */
    uint32_t *stack;   /* the candidates of the cells from the root down */
    size_t stack_capacity;
    recruit *recruits; /* by center and octant */
    uint32_t *sample;  /* of the points that could be recruits: one for each outlier */
    size_t sampled, missed, steps;
    bool ended;
} walk;

typedef struct candidates {
    size_t begin, end;
} candidates;

static bool goes_on(walk *w, size_t steps) {
    w->steps += steps;
    if (w->steps >= POLLED_STEPS) {
        w->steps = 0;
        w->ended = w->ended || (w->survey->stoppable && kcl_halted(w->disks->context));
    }
    return !w->ended && !kcl_failed(w->disks->context);
}

static void sample_point(walk *w, uint32_t point) {
    const size_t size = w->scene->outliers;
    const uint64_t place = w->sampled < size || size == 0
                               ? w->sampled
                               : kcl_random_below(w->disks->context, w->sampled + 1);
    w->sampled++;
    if (place < size) {
        w->sample[place] = point;
    }
}

static void consider_recruit(walk *w, const kcl_slot *slot, uint32_t center, double square) {
    if (!w->recruits || kcl_bit(w->scene->witnesses.members, slot->point)) {
        return;
    }
    sample_point(w, slot->point);
    const double dx = slot->xy[0] - w->boxes[center].low[0];
    const double dy = slot->xy[1] - w->boxes[center].low[1];
    const size_t octant = (dx > 0 ? 4U : 0U) + (dy > 0 ? 2U : 0U) + (fabs(dx) > fabs(dy));
    recruit *best = &w->recruits[(size_t)center * OCTANTS + octant];
    const double weight = kcl_rough_weight(&w->scene->demand, slot->point);
    const double level = weight * weight * square;
    if (!best->found || level > best->level) {
        *best = (recruit){level, slot->point, true};
    }
}

/* For a point that the filter does not place in its nearest center's disk. */
static uint32_t find_center(walk *w, const kcl_slot *slot, candidates list, uint32_t nearest,
                            kcl_reach reach) {
    const kcl_demand *demand = &w->scene->demand;
    if (kcl_is_weightless(demand, slot->point)) {
        return nearest;
    }
    const kcl_extent point = kcl_extent_at(slot->xy[0], slot->xy[1]);
    for (size_t i = list.begin; i <= list.end; i++) {
        const uint32_t center = i == list.begin ? nearest : w->stack[i - 1];
        if ((i > list.begin && center == nearest) ||
            kcl_least_square(&point, &w->boxes[center]) > reach.outer) {
            continue;
        }
        w->steps += POLLED_STEPS / 256;
        if (kcl_disk_holds(demand, w->disks, slot->point, w->survey->centers[center].xy)) {
            return center;
        }
    }
    return KCL_NO_CENTER;
}

static void visit_point(walk *w, size_t index, candidates list, kcl_reach reach) {
    const kcl_demand *demand = &w->scene->demand;
    const kcl_slot *slot = &w->scene->tree.slots[index];
    const kcl_extent point = kcl_extent_at(slot->xy[0], slot->xy[1]);
    uint32_t nearest = w->stack[list.begin];
    double square = INFINITY;
    for (size_t j = list.begin; j < list.end; j++) {
        const double other = kcl_greatest_square(&point, &w->boxes[w->stack[j]]);
        nearest = other < square ? w->stack[j] : nearest;
        square = kcl_lesser(other, square);
    }
    uint32_t label = nearest;
    if (!(square < reach.inner)) {
        const kcl_reach own = kcl_reach_of(
            kcl_squared_radius(demand, w->level, kcl_rough_weight(demand, slot->point)));
        label = square < own.inner ? nearest : find_center(w, slot, list, nearest, own);
    }
    if (label == KCL_NO_CENTER) {
        w->missed++;
        consider_recruit(w, slot, nearest, square);
    }
    if (w->survey->labels) {
        w->survey->labels[index] = label;
    }
}

/* Of up to 64 slots, the bits of those that a center does not surely cover. */
static uint64_t find_doubtful(const kcl_slot *slots, size_t count, const kcl_extent *center,
                              kcl_reach reach) {
    const kcl_extent box = *center;
    uint64_t doubtful = 0;
    for (size_t i = 0; i < count; i++) {
        const kcl_extent point = kcl_extent_at(slots[i].xy[0], slots[i].xy[1]);
        doubtful |= (uint64_t) !(kcl_greatest_square(&point, &box) < reach.inner) << i;
    }
    return doubtful;
}

/* Unless all need labels, one center clears most of them without a branch. */
static void visit_leaf(walk *w, const kcl_cell *cell, candidates list, uint32_t best,
                       kcl_reach reach) {
    for (size_t begin = cell->begin; begin < cell->end; begin += 64) {
        const size_t count = cell->end - begin < 64 ? cell->end - begin : 64;
        if (!goes_on(w, count * (list.end - list.begin))) {
            return;
        }
        uint64_t left = w->survey->labels ? UINT64_MAX >> (64 - count)
                                          : find_doubtful(w->scene->tree.slots + begin, count,
                                                          &w->boxes[best], reach);
        for (; left != 0; left &= left - 1) {
            visit_point(w, begin + (size_t)__builtin_ctzll(left), list, reach);
        }
    }
}

/* The centers have failed, and it only remains to find good witnesses. */
static bool only_recruits(const walk *w) {
    return w->recruits && w->missed > w->scene->outliers;
}

static void visit(walk *w, const kcl_cell *cell, candidates given) {
    double square = INFINITY;
    uint32_t best = w->stack[given.begin];
    for (size_t i = given.begin; i < given.end; i++) {
        const double other = kcl_greatest_square(&cell->box, &w->boxes[w->stack[i]]);
        best = other < square ? w->stack[i] : best;
        square = kcl_lesser(other, square);
    }
    const kcl_reach reach =
        kcl_reach_of(kcl_squared_radius(&w->scene->demand, w->level, cell->heaviest));
    const bool covered = square < reach.inner;
    if ((covered && !w->survey->labels) || !goes_on(w, given.end - given.begin)) {
        return;
    }
    const size_t needed = 2 * given.end - given.begin;
    if (needed > w->stack_capacity) {
        uint32_t *stack =
            kcl_reserve(w->disks->context, w->stack, &w->stack_capacity, needed, sizeof *stack);
        if (!stack) {
            return;
        }
        w->stack = stack;
    }
    candidates own = {given.end, given.end};
    double nearest = square;
    for (size_t i = given.begin; i < given.end; i++) {
        const double least = kcl_least_square(&cell->box, &w->boxes[w->stack[i]]);
        w->stack[own.end] = w->stack[i];
        own.end += least <= square;
        nearest = kcl_lesser(least, nearest);
    }
    if (covered && own.end - own.begin == 1) {
        for (size_t i = cell->begin; i < cell->end; i++) {
            w->survey->labels[i] = w->stack[own.begin];
        }
    } else if (only_recruits(w) && nearest - reach.outer > REMOTE_EXTENTS * (square - nearest)) {
        visit_point(w, cell->begin, own, reach);
    } else if (cell->children) {
        visit(w, &w->scene->tree.cells[cell->children], own);
        visit(w, &w->scene->tree.cells[cell->children + 1], own);
    } else {
        visit_leaf(w, cell, own, best, reach);
    }
}

static void enlist(const walk *w) {
    for (size_t i = 0; i < w->survey->center_count * OCTANTS; i++) {
        if (w->recruits[i].found) {
            kcl_add_witness(w->disks->context, w->scene, w->recruits[i].point);
        }
    }
    for (size_t i = 0; i < w->sampled && i < w->scene->outliers; i++) {
        kcl_add_witness(w->disks->context, w->scene, w->sample[i]);
    }
}

size_t kcl_survey_points(kcl_scene *scene, const kcl_disks *disks, const kcl_survey *survey) {
    kcl_context *context = disks->context;
    const size_t count = survey->center_count;
    walk w = {scene, disks, survey, kcl_real_ball(disks->level), .stack_capacity = count};
    w.boxes = kcl_allocate(context, count, sizeof *w.boxes);
    w.stack = kcl_allocate(context, count, sizeof *w.stack);
    if (survey->recruits) {
        w.recruits = kcl_allocate(context, count, OCTANTS * sizeof *w.recruits);
        w.sample = kcl_allocate(context, scene->outliers, sizeof *w.sample);
    }
    if (w.boxes && w.stack && !kcl_failed(context)) {
        for (size_t i = 0; i < count; i++) {
            const kcl_real *xy = survey->centers[i].xy;
            w.boxes[i] =
                kcl_extent_of((const kcl_ball[]){kcl_real_ball(xy[0]), kcl_real_ball(xy[1])},
                              scene->demand.margin);
            w.stack[i] = (uint32_t)i;
        }
        visit(&w, scene->tree.cells, (candidates){0, count});
    }
    if (only_recruits(&w)) {
        enlist(&w);
    }
    context->counters[KCL_COUNTER_PASSES]++;
    kcl_release(w.boxes);
    kcl_release(w.stack);
    kcl_release(w.recruits);
    kcl_release(w.sample);
    return w.missed;
}
