/* The estimate of memory against counted allocations, and the searches when memory is short. */
#include "paper/footprint.h"
#include "host/heap.h"
#include "paper/families.h"
#include "paper/paper.h"
#include "paper/radius/curves.h"
#include "paper/radius/least_radius.h"
#include "paper/radius/vertices.h"
#include "wrap.h"

typedef struct row {
    const char *name;
    kcl_constraint constraint;
    kcl_norm norm;
    recipe from; /* family, coding, points, k, bits, digits */
    /* The arrays are nearly all that it takes, so the other parts must not hide an error there. */
    bool tight;
} row;

/* KCL_TEST_SCALE multiplies the points of a given line, and less so of the others. */
static const row rows[] = {
    {"given, L2", KCL_GIVEN_LINE, KCL_NORM_L2, {BAND, PLAIN, 4000, 5, 0, 15}, true},
    {"given, boxes", KCL_GIVEN_LINE, KCL_NORM_BOX, {BAND, PLAIN, 2000, 5, 0, 15}, true},
    {"given, L2, long", KCL_GIVEN_LINE, KCL_NORM_L2, {BAND, SHAKEN, 12, 3, 512, 15}, false},
    {"given, boxes, long", KCL_GIVEN_LINE, KCL_NORM_BOX, {GRID, SHAKEN, 20, 3, 1024, 15}, false},
    {"given, digits", KCL_GIVEN_LINE, KCL_NORM_L2, {BAND, PLAIN, 12, 2, 0, 5000}, false},
    {"direction, L2", KCL_GIVEN_DIRECTION, KCL_NORM_L2, {SCATTERED, PLAIN, 150, 5, 0, 15}, true},
    {"direction, boxes", KCL_GIVEN_DIRECTION, KCL_NORM_BOX, {ROWS, PLAIN, 120, 60, 0, 15}, true},
    {"direction, long", KCL_GIVEN_DIRECTION, KCL_NORM_L2, {CIRCLE, SHAKEN, 8, 2, 256, 15}, false},
    {"direction, digits", KCL_GIVEN_DIRECTION, KCL_NORM_L2, {GRID, PLAIN, 12, 2, 0, 3000}, false},
    {"free, L2, grid", KCL_FREE_LINE, KCL_NORM_L2, {GRID, PLAIN, 9, 2, 0, 15}, false},
    {"free, L2, circle", KCL_FREE_LINE, KCL_NORM_L2, {CIRCLE, PLAIN, 9, 3, 0, 15}, false},
    {"free, L2, long", KCL_FREE_LINE, KCL_NORM_L2, {ROWS, STRETCHED, 6, 2, 256, 15}, false},
    {"free, boxes, grid", KCL_FREE_LINE, KCL_NORM_BOX, {GRID, PLAIN, 16, 3, 0, 15}, false},
    {"free, boxes, long", KCL_FREE_LINE, KCL_NORM_BOX, {CIRCLE, SHAKEN, 5, 2, 128, 15}, false},
    {"given, Lp", KCL_GIVEN_LINE, KCL_NORM_LP, {GRID, PLAIN, 100, 3, 0, 3}, false},
    {"direction, Lp", KCL_GIVEN_DIRECTION, KCL_NORM_LP, {GRID, PLAIN, 9, 2, 0, 20}, false},
    {"free, Lp", KCL_FREE_LINE, KCL_NORM_LP, {GRID, PLAIN, 6, 2, 0, 2}, false},
};

static void test_row(const row *given) {
    static const double powers[] = {
        [KCL_GIVEN_LINE] = 1, [KCL_GIVEN_DIRECTION] = 0.5, [KCL_FREE_LINE] = 0.2};
    recipe from = given->from;
    from.count =
        (size_t)((double)from.count * pow((double)tap_rounds(1), powers[given->constraint]));
    specimen s;
    specimen_init(&s, &from, given->constraint, given->norm, tap_seed());
    kcl_context *context = &s.points.context;
    kcl_answer solved;
    kcl_answer counted;
    kcl_answer_init(&solved);
    kcl_answer_init(&counted);

    heap_start_peak();
    kcl_paper_solve(context, &s.problem, &solved);
    const double solving = heap_peak_bytes();
    const kcl_footprint to_solve = kcl_paper_footprint(&s.problem, NULL);

    /* The least radius has the closest calls, and no count of 0 ends the sweep early. */
    const bool rational =
        solved.outcome == KCL_OUTCOME_OPTIMAL && kcl_algebraic_is_point(&solved.radius);
    mpq_srcptr radius = rational ? solved.radius.low : solved.upper;
    heap_start_peak();
    const size_t count = kcl_paper_count(context, &s.problem, radius, 0, &counted);
    const double counting = heap_peak_bytes();
    const double to_count = kcl_footprint_total(kcl_paper_footprint(&s.problem, radius));

    const double arrays = to_solve.arrays + to_solve.copies;
    /* A given line always fills its arrays; a sweep need not list any crossing. */
    const double least = given->constraint == KCL_GIVEN_LINE ? 0.75 * arrays : 0;
    const bool close = !given->tight || (solving > least && solving <= 1.25 * arrays);
    tap_ok(!kcl_failed(context) && count > 0 && count <= from.k && close &&
               solving <= kcl_footprint_total(to_solve) && counting <= to_count,
           "%s: solving takes %.3f of its estimate (%.2f of the arrays), counting %.3f",
           given->name, solving / kcl_footprint_total(to_solve), solving / arrays,
           counting / to_count);
    kcl_answer_clear(&solved);
    kcl_answer_clear(&counted);
    specimen_clear(&s);
}

/* Whether the estimate is within the limit for so many points like these. */
static bool fits(kcl_constraint constraint, kcl_norm norm, size_t count, bool solves) {
    specimen s;
    specimen_init(&s, &(recipe){SCATTERED, PLAIN, 9, 1, 0, 15}, constraint, norm, 0);
    s.points.view.count = count;
    const kcl_footprint parts = kcl_paper_footprint(&s.problem, solves ? NULL : s.points.xy[0][0]);
    specimen_clear(&s);
    return kcl_footprint_total(parts) <= (double)KCL_PAPER_MEMORY_LIMIT;
}

static void test_limits(kcl_norm norm, size_t on_a_line, const char *name) {
    tap_ok(fits(KCL_GIVEN_LINE, norm, on_a_line, true) &&
               fits(KCL_GIVEN_LINE, norm, 40000000, false) &&
               !fits(KCL_GIVEN_LINE, norm, 43000000, false) &&
               fits(KCL_GIVEN_DIRECTION, norm, 4300, true) &&
               fits(KCL_GIVEN_DIRECTION, norm, 5400, false) &&
               fits(KCL_FREE_LINE, norm, 410, true) && fits(KCL_FREE_LINE, norm, 4800, false),
           "%s: the documented numbers of points are accepted", name);
}

static void test_lp_limits(void) {
    static const size_t most[][2] = {[KCL_GIVEN_LINE] = {22000, 54000},
                                     [KCL_GIVEN_DIRECTION] = {3600, 4300},
                                     [KCL_FREE_LINE] = {2600, 450}};
    bool right = true;
    for (kcl_constraint kind = KCL_GIVEN_LINE; kind <= KCL_FREE_LINE; kind++) {
        right = right && fits(kind, KCL_NORM_LP, most[kind][0], false) &&
                fits(kind, KCL_NORM_LP, most[kind][1], true) &&
                !fits(kind, KCL_NORM_LP, 3 * most[kind][1], true);
    }
    tap_ok(right, "Lp: the documented numbers of points are accepted");
}

static void test_long_numbers_are_refused(void) {
    specimen s;
    specimen_init(&s, &(recipe){GRID, PLAIN, 4, 1, 0, 15}, KCL_FREE_LINE, KCL_NORM_L2, 0);
    s.points.points.longest = UINT64_C(1) << 24;
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_count(&s.points.context, &s.problem, s.line.direction[0], 0, &answer);
    tap_ok(s.points.context.status == KCL_ERROR_PAPER_SIZE, "numbers of 2^24 bits are refused");
    kcl_answer_clear(&answer);
    specimen_clear(&s);
}

/* ---- Short of memory ---- */

enum {
    FEW = 4,
    LITTLE_ROOM = FEW * KCL_CANDIDATE_BYTES
};

/* Rounds go through the norms, the families, and a few sizes. */
static void small_specimen(specimen *s, kcl_constraint constraint, size_t count, size_t round) {
    const recipe from = {.shape = (family)(round / 2 % FAMILY_COUNT),
                         .count = count + round / 2 / FAMILY_COUNT % 4,
                         .k = 1 + round % 3};
    specimen_init(s, &from, constraint, round % 2 ? KCL_NORM_BOX : KCL_NORM_L2, tap_seed() + round);
}

static void test_full_list(void) {
    specimen s;
    kcl_instance instance;
    small_specimen(&s, KCL_FREE_LINE, 3, 0);
    kcl_instance_init(&s.points.context, &instance, &s.problem);
    kcl_candidates list = {.room = LITTLE_ROOM};
    for (size_t i = 0; i < 100; i++) {
        kcl_candidates_add(&list, instance.sets, NULL, 0);
    }
    const size_t equal = list.count;
    for (size_t i = 0; i < 10; i++) {
        kcl_algebraic_set_q(&kcl_candidates_add(&list, instance.sets, NULL, 0)->level,
                            s.line.direction[0]);
    }
    tap_ok(equal <= FEW && list.count >= equal + 9,
           "a full list takes no more of its own level, but every other");
    kcl_candidates_clear(&list);
    kcl_instance_clear(&instance);
    specimen_clear(&s);
}

/* Returns how many candidates are left. A `room` of 0 is no limit. */
static size_t search_within(const kcl_instance *instance, size_t room, kcl_algebraic *level) {
    kcl_strip strip;
    kcl_candidates list = {0};
    kcl_strip_init(&strip, instance);
    strip.room = room;
    instance->context->random_state = tap_seed();
    (instance->problem->line ? kcl_search_direction : kcl_search_free_line)(&strip, &list);
    const size_t count = list.count;
    kcl_algebraic_init(level);
    if (count > 0) {
        kcl_algebraic_set(instance->context, level, &list.items[0].level);
    }
    kcl_candidates_clear(&list);
    kcl_strip_clear(&strip);
    return count;
}

static void test_little_room(kcl_constraint constraint, size_t count, const char *name) {
    bool agrees = true;
    size_t thinned = 0;
    for (size_t round = 0; round < tap_rounds(2 * (size_t)FAMILY_COUNT); round++) {
        specimen s;
        kcl_instance instance;
        small_specimen(&s, constraint, count, round);
        kcl_context *context = &s.points.context;
        kcl_instance_init(context, &instance, &s.problem);
        kcl_algebraic levels[2];
        const size_t all = search_within(&instance, 0, &levels[0]);
        const size_t few = search_within(&instance, LITTLE_ROOM, &levels[1]);
        agrees = agrees && few > 0 && kcl_algebraic_compare(context, &levels[0], &levels[1]) == 0 &&
                 !kcl_failed(context);
        thinned += few < all;
        kcl_algebraic_clear(&levels[0]);
        kcl_algebraic_clear(&levels[1]);
        kcl_instance_clear(&instance);
        specimen_clear(&s);
    }
    tap_ok(agrees && thinned > 0, "%s: room for %d candidates gives the same level (%zu thinned)",
           name, FEW, thinned);
}

/* Numbers said to be this long leave room for only a few contacts to keep theirs. */
static void keep_few_contacts(specimen *s, mpq_srcptr level) {
    for (s->points.points.longest = 64; kcl_kept_contacts(&s->points.view, level) > FEW;) {
        s->points.points.longest *= 2;
    }
}

static void test_few_kept_crossings(void) {
    bool agrees = true;
    size_t events = 0;
    for (size_t round = 0; round < tap_rounds(2 * (size_t)FAMILY_COUNT); round++) {
        specimen s;
        small_specimen(&s, KCL_FREE_LINE, 8, round);
        kcl_context *context = &s.points.context;
        mpq_t radius;
        mpq_init(radius);
        kcl_rational_set_double(radius, (s.points.view.high[1] - s.points.view.low[1]) * 0.625);
        size_t counts[2];
        uint64_t passed[2];
        for (size_t i = 0; i < 2; i++) {
            kcl_answer answer;
            kcl_answer_init(&answer);
            context->counters[KCL_COUNTER_EVENTS] = 0;
            counts[i] = kcl_paper_count_swept(context, &s.problem, radius, 0, &answer);
            passed[i] = context->counters[KCL_COUNTER_EVENTS];
            kcl_answer_clear(&answer);
            keep_few_contacts(&s, radius);
        }
        agrees = agrees && counts[0] == counts[1] && passed[0] == passed[1] && !kcl_failed(context);
        events += (size_t)passed[0];
        mpq_clear(radius);
        specimen_clear(&s);
    }
    tap_ok(agrees && events > 0, "crossings that keep no exact numbers give the same %zu events",
           events);
}

typedef struct enumerations {
    size_t thinned, paused, wrong;
} enumerations;

static size_t count_levels(kcl_context *context, kcl_candidates *list) {
    list->room = 0;
    kcl_candidates_thin(context, list, 1, NULL);
    return list->count;
}

/* Fills the list with the level zero but for so many bytes, so that it is thinned, and every vertex
 * moves, while events wait. */
static void crowd(kcl_candidates *list, const kcl_layout *sites, size_t room, size_t left) {
    kcl_candidates_clear(list);
    list->room = room - left;
    while (!kcl_candidates_are_full(list) && kcl_candidates_append(list, sites, NULL, 0)) {
    }
    list->room = room;
}

/* With ever more room, until an enumeration ends. It must then have met the same events. */
static void enumerate_in_turn(specimen *s, const kcl_surfaces *surfaces, enumerations *tally) {
    kcl_context *context = &s->points.context;
    uint64_t *events = &context->counters[KCL_COUNTER_EVENTS];
    kcl_candidates list = {0};
    *events = 0;
    kcl_surfaces_enumerate(surfaces, &list);
    const uint64_t all_events = *events;
    const size_t all = list.count;
    kcl_candidates_are_full(&list);
    const size_t weight = list.weight;
    const size_t levels = count_levels(context, &list);
    for (size_t part = 1; part < 4; part++) {
        crowd(&list, surfaces->arrangement.sites, 8 * weight + LITTLE_ROOM, weight * part / 4);
        *events = 0;
        kcl_surfaces_enumerate(surfaces, &list);
        tally->wrong += count_levels(context, &list) != levels + 1 || *events != all_events;
    }
    keep_few_contacts(s, surfaces->strip->low);
    bool ended = false;
    for (size_t room = LITTLE_ROOM; !ended && !kcl_failed(context); room *= 8) {
        kcl_candidates_clear(&list);
        list.room = room;
        *events = 0;
        ended = kcl_surfaces_enumerate(surfaces, &list) == surfaces->crossing_count;
        /* One event examines three pairs, each with at most 8 roots. */
        tally->wrong += list.count > room / (size_t)KCL_CANDIDATE_BYTES + 24;
        tally->paused += !ended;
        tally->thinned += ended && list.count < all;
        const size_t found = count_levels(context, &list);
        tally->wrong += ended ? found != levels || *events != all_events : found < 3;
    }
    tally->wrong += kcl_failed(context);
    kcl_candidates_clear(&list);
}

static void test_enumeration(void) {
    enumerations tally = {0};
    for (size_t round = 0; round < tap_rounds(2 * (size_t)FAMILY_COUNT); round++) {
        specimen s;
        kcl_instance instance;
        kcl_strip strip;
        kcl_surfaces surfaces;
        kcl_candidates list = {0};
        small_specimen(&s, KCL_FREE_LINE, 5, round);
        kcl_instance_init(&s.points.context, &instance, &s.problem);
        kcl_strip_init(&strip, &instance);
        kcl_strip_narrow_rational(&strip, true, &list);
        mpq_t bottom;
        mpq_init(bottom);
        kcl_strip_middle(&strip, bottom);
        mpq_swap(strip.low, bottom);
        if (kcl_surfaces_init(&surfaces, &strip, &instance.sets[0])) {
            enumerate_in_turn(&s, &surfaces, &tally);
        }
        mpq_clear(bottom);
        kcl_surfaces_clear(&surfaces);
        kcl_candidates_clear(&list);
        kcl_strip_clear(&strip);
        kcl_instance_clear(&instance);
        specimen_clear(&s);
    }
    tap_ok(tally.wrong == 0 && tally.thinned > 0 && tally.paused > 0,
           "an enumeration in little room loses no level (%zu thinned, %zu paused)", tally.thinned,
           tally.paused);
}

static void test_rows(void) {
#ifdef __linux__
    if (!skipped_without_wrap("counted allocations")) {
        for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
            test_row(&rows[i]);
        }
    }
#else
    (void)test_row;
    tap_ok(true, "%zu rows # SKIP blocks are of unknown size", sizeof rows / sizeof *rows);
#endif
}

int main(void) {
    heap_watch();
    test_rows();
    test_limits(KCL_NORM_L2, 23000000, "L2");
    test_limits(KCL_NORM_BOX, 9900000, "boxes");
    test_lp_limits();
    test_long_numbers_are_refused();
    test_full_list();
    test_little_room(KCL_GIVEN_DIRECTION, 16, "direction");
    test_little_room(KCL_FREE_LINE, 5, "free line");
    test_few_kept_crossings();
    test_enumeration();
    return tap_done();
}
