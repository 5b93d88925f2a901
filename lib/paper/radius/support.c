/* Doubles only choose here, among candidates that are equal. Each takes O(log n). */
#include "paper/radius/support.h"

#include "sort/bucket_sort.h"

typedef struct chord {
    double ends[2];
    double inner[2]; /* shortened */
    double depth;    /* how far the line can move away before it misses the disk */
} chord;

typedef struct gauge {
    const kcl_layout *sites;
    kcl_arena *arena;
    kcl_size size;
    kcl_real_line line;
    size_t k;
    /* Greedy piercing from the start (0) and from the end (1) of the line: positions, negated for
     * the latter, and how many there are. */
    double *piercings[2];
    size_t lengths[2];
} gauge;

/* Chords are shortened by this part of the radius, so that those which barely overlap are apart. */
static const double shortening = 1e-6;

static double estimate(kcl_real value) {
    return kcl_real_ball(value).value;
}

static chord chord_of(const gauge *self, uint32_t point) {
    const kcl_shape *shape = self->sites->shape;
    const kcl_real *d = self->line.direction;
    const size_t mark = kcl_arena_mark(self->arena);
    kcl_real center[2];
    kcl_layout_reals(self->sites, self->arena, point, center);
    kcl_real ends[2];
    shape->chord(ends, center, self->size, &self->line, (kcl_chord_hint){0});
    const double reach =
        estimate(self->size.radius) *
        shape->breadth((const kcl_ball[]){kcl_real_ball(d[0]), kcl_real_ball(d[1])}).value;
    const double height = estimate(kcl_real_across(center, self->line.point, d));
    const double first = estimate(ends[0]);
    const double last = estimate(ends[1]);
    kcl_arena_rollback(self->arena, mark);
    const double cut = fmin(shortening * reach, (last - first) / 4);
    return (chord){{first, last}, {first + cut, last - cut}, reach - fabs(height)};
}

/* The shortened chord as seen from one end of the line, as a range of positions. */
static void seen_from(const chord *c, size_t end, double out[2]) {
    const double sign = end == 0 ? 1 : -1;
    out[0] = sign * c->inner[end];
    out[1] = sign * c->inner[1 - end];
}

static void pierce(gauge *self, const chord *chords, size_t end) {
    const size_t count = self->sites->count;
    kcl_entry *entries = kcl_allocate(self->sites->context, count, 2 * sizeof *entries);
    if (!entries) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        double range[2];
        seen_from(&chords[i], end, range);
        entries[i] = (kcl_entry){.key = isnan(range[1]) ? INFINITY : range[1], .value = range[0]};
    }
    kcl_bucket_sort(entries, entries + count, count);
    double pierced = -INFINITY;
    for (size_t i = 0; i < count && entries[i].key < INFINITY; i++) {
        if (entries[i].value > pierced) {
            pierced = self->piercings[end][self->lengths[end]++] = entries[i].key;
        }
    }
    kcl_release(entries);
}

/* The most disjoint chords from one end of the line up to and with this one. */
static size_t chain_to(const gauge *self, const chord *c, size_t end) {
    double range[2];
    seen_from(c, end, range);
    size_t before = 0;
    for (size_t after = self->lengths[end]; before < after;) {
        const size_t middle = before + (after - before) / 2;
        if (self->piercings[end][middle] < range[0]) {
            before = middle + 1;
        } else {
            after = middle;
        }
    }
    return before + 1;
}

/* A point forces the radius if its disk touches the line, or if its chord meets another's end to
 * end, and more than k disks are needed once they part. */
static double looseness(const gauge *self, const kcl_candidate *candidate) {
    const size_t count = candidate->point_count;
    chord chords[KCL_MAX_CAUSE];
    size_t chains[KCL_MAX_CAUSE][2];
    double least[KCL_MAX_CAUSE];
    for (size_t i = 0; i < count; i++) {
        chords[i] = chord_of(self, candidate->points[i]);
        chains[i][0] = chain_to(self, &chords[i], 0);
        chains[i][1] = chain_to(self, &chords[i], 1);
        least[i] = chords[i].depth;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            if (chains[i][0] + chains[j][1] > self->k) {
                const double overlap = fabs(chords[i].ends[1] - chords[j].ends[0]);
                least[i] = fmin(least[i], overlap);
                least[j] = fmin(least[j], overlap);
            }
        }
    }
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        worst = fmax(worst, least[i]);
    }
    return worst;
}

static void pierce_both_ways(gauge *self) {
    const kcl_layout *sites = self->sites;
    chord *chords = kcl_allocate(sites->context, sites->count, sizeof *chords);
    for (size_t i = 0; chords && i < sites->count; i++) {
        chords[i] = chord_of(self, sites->points[i]);
    }
    for (size_t end = 0; end < 2; end++) {
        self->piercings[end] = kcl_allocate(sites->context, sites->count, sizeof(double));
        if (chords && self->piercings[end]) {
            pierce(self, chords, end);
        }
    }
    kcl_release(chords);
}

static const kcl_candidate *tightest(kcl_arrangement *arrangement, const kcl_candidates *list,
                                     const kcl_line *line, size_t k) {
    const kcl_heading heading =
        kcl_arrangement_heading(arrangement, line->direction[0], line->direction[1]);
    kcl_real y = kcl_real_q(arrangement->arena, line->point[1]);
    gauge self = {.sites = arrangement->sites,
                  .arena = arrangement->arena,
                  .size = arrangement->size,
                  .k = k};
    self.line = (kcl_real_line){{kcl_real_q(arrangement->arena, line->point[0]),
                                 arrangement->sites->mirrored ? kcl_neg(y) : y},
                                {heading.direction[0], heading.direction[1]}};
    pierce_both_ways(&self);
    const kcl_candidate *best = &list->items[0];
    double least = INFINITY;
    for (size_t i = 0; i < list->count && !kcl_halted(arrangement->context); i++) {
        const double value = looseness(&self, &list->items[i]);
        if (value < least) {
            least = value;
            best = &list->items[i];
        }
    }
    kcl_release(self.piercings[0]);
    kcl_release(self.piercings[1]);
    return best;
}

void kcl_choose_support(const kcl_instance *instance, const kcl_candidates *list,
                        kcl_answer *answer) {
    const kcl_candidate *best = &list->items[0];
    const kcl_line *line = &answer->line;
    const bool falls = mpq_sgn(line->direction[0]) * mpq_sgn(line->direction[1]) < 0;
    mpq_t level;
    mpq_init(level);
    kcl_instance_level(instance, level, answer->upper);
    kcl_arrangement arrangement;
    if (kcl_arrangement_init_q(&arrangement, &instance->sets[falls ? instance->set_count - 1 : 0],
                               level)) {
        best = tightest(&arrangement, list, line, instance->problem->k);
    }
    kcl_arrangement_clear(&arrangement);
    mpq_clear(level);
    for (size_t i = 0; i < best->point_count; i++) {
        kcl_answer_add_support(answer, best->points[i]);
    }
}
