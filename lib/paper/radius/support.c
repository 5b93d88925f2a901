/* Doubles only choose here, among contacts that all bind or nearly so. Each takes O(log n). */
#include "paper/radius/support.h"

#include "number/rational.h"
#include "sort/bucket_sort.h"

enum {
    /* Under Lp the chords are blurred by 2^-this of the enclosure's width. */
    LP_BLUR_BITS = 10
};

typedef struct chord {
    double ends[2];
    double inner[2]; /* shortened */
    double depth;    /* how far the line can move away before it misses the disk */
} chord;

typedef struct ruler {
    const kcl_layout *sites;
    kcl_arrangement disks;
    kcl_real_line line;
    double reach; /* the most height at which a disk meets the line */
    size_t k;
    double shortening; /* the part of the radius by which chords that barely overlap are parted */
    chord *chords;     /* of the sites */
    /* Greedy piercing from the start (0) and from the end (1) of the line: positions, negated for
     * the latter, and how many there are. */
    double *piercings[2];
    size_t lengths[2];
} ruler;

static const double exact_shortening = 1e-6;
static const double least_shortening = 1e-9;

static double estimate(kcl_real value) {
    return kcl_real_ball(value).value;
}

static chord chord_of(const ruler *self, uint32_t point) {
    const kcl_real *d = self->line.direction;
    const size_t mark = kcl_arena_mark(self->disks.arena);
    kcl_real center[2];
    kcl_layout_reals(self->sites, self->disks.arena, point, center);
    kcl_real ends[2];
    self->sites->shape->chord(ends, center, self->disks.size, &self->line, (kcl_chord_hint){0});
    const double height = estimate(kcl_real_across(center, self->line.point, d));
    const double first = estimate(ends[0]);
    const double last = estimate(ends[1]);
    kcl_arena_rollback(self->disks.arena, mark);
    const double cut = fmin(self->shortening * self->reach, (last - first) / 4);
    return (chord){{first, last}, {first + cut, last - cut}, self->reach - fabs(height)};
}

/* The shortened chord as seen from one end of the line, as a range of positions. */
static void seen_from(const chord *c, size_t end, double out[2]) {
    const double sign = end == 0 ? 1 : -1;
    out[0] = sign * c->inner[end];
    out[1] = sign * c->inner[1 - end];
}

static void pierce(ruler *self, size_t end) {
    const size_t count = self->sites->count;
    kcl_entry *entries = kcl_allocate(self->sites->context, count, 2 * sizeof *entries);
    if (!entries) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        double range[2];
        seen_from(&self->chords[i], end, range);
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
static size_t chain_to(const ruler *self, const chord *c, size_t end) {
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
static double looseness(const ruler *self, const kcl_candidate *candidate) {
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

/* For the answer's line and its upper bound. False if the context halts; clear it either way. */
static bool ruler_init(ruler *self, const kcl_instance *instance, const kcl_answer *answer,
                       double shortening) {
    kcl_context *context = instance->context;
    const kcl_line *line = &answer->line;
    const bool falls = mpq_sgn(line->direction[0]) * mpq_sgn(line->direction[1]) < 0;
    const kcl_layout *sites = &instance->sets[falls ? instance->set_count - 1 : 0];
    *self = (ruler){.sites = sites, .k = instance->problem->k, .shortening = shortening};
    mpq_t level;
    mpq_t blur;
    mpq_inits(level, blur, NULL);
    kcl_instance_level(instance, level, answer->upper);
    mpq_sub(blur, answer->upper, answer->lower);
    mpq_div_2exp(blur, blur, LP_BLUR_BITS);
    kcl_arrangement *disks = &self->disks;
    const bool ready = kcl_arrangement_init_q(disks, sites, level) &&
                       (instance->problem->norm != KCL_NORM_LP ||
                        kcl_arrangement_blur(disks, instance->problem->p, level, blur, 0));
    mpq_clears(level, blur, NULL);
    if (!ready) {
        return false;
    }
    self->line = kcl_arrangement_line(disks, line);
    if (sites->shape->prepare) {
        sites->shape->prepare(&self->line, disks->size);
    }
    self->reach = estimate(sites->shape->reach(self->line.direction, disks->size));
    self->chords = kcl_allocate(context, sites->count, sizeof *self->chords);
    for (size_t i = 0; self->chords && i < sites->count && (i % 64 != 63 || !kcl_halted(context));
         i++) {
        self->chords[i] = chord_of(self, sites->points[i]);
    }
    for (size_t end = 0; end < 2; end++) {
        self->piercings[end] = kcl_allocate(context, sites->count, sizeof(double));
        if (self->chords && self->piercings[end]) {
            pierce(self, end);
        }
    }
    return !kcl_halted(context);
}

static void ruler_clear(ruler *self) {
    kcl_arrangement_clear(&self->disks);
    kcl_release(self->chords);
    kcl_release(self->piercings[0]);
    kcl_release(self->piercings[1]);
}

void kcl_choose_support(const kcl_instance *instance, const kcl_candidates *list,
                        kcl_answer *answer) {
    const kcl_candidate *best = &list->items[0];
    ruler self;
    if (ruler_init(&self, instance, answer, exact_shortening)) {
        double least = INFINITY;
        for (size_t i = 0; i < list->count && !kcl_halted(instance->context); i++) {
            const double value = looseness(&self, &list->items[i]);
            if (value < least) {
                least = value;
                best = &list->items[i];
            }
        }
    }
    ruler_clear(&self);
    for (size_t i = 0; i < best->point_count; i++) {
        kcl_answer_add_support(answer, best->points[i]);
    }
}

/* Whether more than k shortened chords are apart with this one among them, and fewer once it is
 * lengthened twice as much. */
static bool is_linked(const ruler *self, const chord *c) {
    const double cut = 2 * self->shortening * self->reach;
    const chord whole = {.inner = {c->ends[0] - cut, c->ends[1] + cut}};
    const size_t parted = chain_to(self, c, 0) + chain_to(self, c, 1) - 1;
    return parted > self->k && chain_to(self, &whole, 0) + chain_to(self, &whole, 1) - 1 < parted;
}

/* A contact that binds within the enclosure's width has a chord or a depth that does so within
 * about the root of it. */
void kcl_find_tight_points(const kcl_instance *instance, kcl_answer *answer) {
    mpq_t ratio;
    mpq_init(ratio);
    mpq_sub(ratio, answer->upper, answer->lower);
    mpq_div(ratio, ratio, answer->upper);
    const double margin = fmax(sqrt(kcl_rational_double(ratio, MPFR_RNDU)), least_shortening);
    mpq_clear(ratio);
    ruler self;
    if (ruler_init(&self, instance, answer, margin)) {
        for (size_t i = 0; i < self.sites->count; i++) {
            if (self.chords[i].depth <= margin * self.reach || is_linked(&self, &self.chords[i])) {
                kcl_answer_add_support(answer, self.sites->points[i]);
            }
        }
    }
    ruler_clear(&self);
}
