/* The filters for points in bulk, against exact numbers, for every way in which a point is stored;
 * and the pass that one check leaves to the next. */
#include <string.h>

#include "cover/check.h"
#include "cover/cover.h"
#include "cover/fine.h"
#include "cover/whole.h"
#include "problem/fixture.h"

enum {
    POINTS = 8
};

static uint64_t seed = 1;

/* Double-doubles resolve the first few. */
static const char *const forms[] = {
    "%d",    "%d.37",     "%d.000000000000000123", "%d/7",  "%de-30",
    "%de25", "0x%d.8p-3", "1000000000000000%03d",  "%de400"};
enum {
    RESOLVED_FORMS = 7,
    FORMS = sizeof forms / sizeof *forms
};

static void draw_points(fixture *s, size_t form) {
    fixture_open(s);
    for (size_t i = 0; i < POINTS; i++) {
        char texts[2][64];
        for (size_t axis = 0; axis < 2; axis++) {
            const char *digits = strstr(forms[form], "d") + 1;
            const int before = (int)strcspn(forms[form], "%");
            (void)snprintf(texts[axis], sizeof *texts, "%s%.*s%d%s",
                           before < 3 && random_between(&seed, 0, 1) ? "-" : "", before,
                           forms[form], (int)random_between(&seed, 100, 999), digits);
        }
        kcl_points_append_text(&s->context, &s->points, (const char *[]){texts[0], texts[1]},
                               (const size_t[]){strlen(texts[0]), strlen(texts[1])});
    }
    fixture_finish(s, random_between(&seed, 0, 2) == 0);
}

static bool reads_exactly(fixture *s) {
    kcl_whole_reader reader;
    kcl_whole_point point;
    mpq_t value;
    kcl_whole_reader_init(&reader, &s->view);
    kcl_whole_point_init(&point);
    mpq_init(value);
    bool equal = s->count == POINTS;
    for (size_t i = 0; i < 2 * s->count; i++) {
        kcl_whole_read(&reader, i / 2, &point);
        mpq_set_num(value, point.xy[i % 2]);
        mpq_set_den(value, point.below);
        kcl_rational_reduce(value);
        equal = equal && mpq_equal(value, s->xy[i / 2][i % 2]);
    }
    mpq_clear(value);
    kcl_whole_point_clear(&point);
    kcl_whole_reader_clear(&reader);
    return equal;
}

static kcl_real real_of(kcl_arena *arena, double head, double tail) {
    return kcl_add(kcl_real_d(arena, head), kcl_real_d(arena, tail));
}

static bool encloses(kcl_dd dd, kcl_real value) {
    kcl_arena *arena = kcl_real_arena(value);
    return !isfinite(dd.tail.error) ||
           kcl_real_compare(kcl_abs(kcl_sub(value, real_of(arena, dd.head, dd.tail.value))),
                            kcl_real_d(arena, dd.tail.error)) <= 0;
}

typedef struct tally {
    size_t wrong, chords, sharp, rims;
} tally;

/* For centers on either side of a chord's end, by far less than a double can tell. */
static void try_rim(kcl_fine *fine, size_t point, kcl_dd end, double step, tally *found) {
    const kcl_section *section = fine->section;
    kcl_arena *arena = section->disk.arena;
    for (int side = -1; side <= 1; side++) {
        const kcl_dd center = {end.head, kcl_ball_exact(end.tail.value + side * step)};
        kcl_real x = real_of(arena, center.head, center.tail.value);
        kcl_real d[2];
        kcl_chart_reals(section->view, section->chart, arena, point, d);
        d[0] = kcl_sub(d[0], x);
        d[1] = kcl_sub(d[1], kcl_add(kcl_mul(section->slope, x), section->intercept));
        const kcl_filtered sign = kcl_fine_covers(fine, center, point);
        if (sign != KCL_FILTERED_UNCERTAIN) {
            found->rims++;
            found->wrong += section->disk.metric->module->within(&section->disk, d) !=
                            (sign == KCL_FILTERED_POSITIVE ? KCL_FIT_YES : KCL_FIT_NO);
        }
    }
}

static void try_chords(const kcl_section *section, tally *found) {
    const double step = kcl_real_ball(section->disk.radius).value * 1e-22;
    kcl_fine fine = {.section = section};
    for (size_t point = 0; point < POINTS; point++) {
        kcl_dd ends[2];
        kcl_real exact[2];
        const kcl_filtered sign = kcl_fine_chord(&fine, point, ends);
        const int exact_sign = kcl_section_chord(section, point, exact);
        found->wrong += sign != KCL_FILTERED_UNCERTAIN && (int)sign != exact_sign;
        found->chords += exact_sign > 0;
        for (size_t end = 0; end < 2 && sign == KCL_FILTERED_POSITIVE && exact_sign > 0; end++) {
            found->wrong += !encloses(ends[end], exact[end]);
            found->sharp += ends[end].tail.error < step;
            try_rim(&fine, point, ends[end], step, found);
        }
    }
}

static void try_section(fixture *s, kcl_norm norm, const char *p_text, tally *found) {
    mpq_t p, radius;
    mpq_inits(p, radius, NULL);
    mpq_set_str(p, p_text, 10);
    const kcl_metric metric = kcl_metric_of(&s->context, &(kcl_problem){.norm = norm, .p = p});
    kcl_line line;
    kcl_chart_line charted;
    kcl_line_init(&line);
    kcl_chart_line_init(&charted);
    fixture_line(s, &seed, &line);
    kcl_chart_line_enter(&charted, &line);
    kcl_rational_set_double(radius, (s->view.high[0] - s->view.low[0]) * random_fraction(&seed));
    mpz_mul_ui(mpq_denref(radius), mpq_denref(radius), 3);
    mpq_canonicalize(radius);
    kcl_arena *arena = kcl_arena_new(&s->context, NULL);
    kcl_disk disk = kcl_disk_of_radius(&metric, arena, radius, 15);
    disk.bias = random_between(&seed, 0, 1) ? KCL_INWARD : KCL_OUTWARD;
    const kcl_section section = kcl_section_of(&s->view, &disk, &charted);
    try_chords(&section, found);
    kcl_arena_free(arena);
    kcl_chart_line_clear(&charted);
    kcl_line_clear(&line);
    mpq_clears(p, radius, NULL);
}

static bool test_metric(const char *name, kcl_norm norm, const char *p) {
    tally found[2] = {{0}, {0}};
    bool exact = true;
    for (size_t round = 0; round < tap_rounds(norm == KCL_NORM_LP ? 2 * FORMS : 10 * FORMS);
         round++) {
        fixture s;
        draw_points(&s, round % FORMS);
        try_section(&s, norm, p, &found[round % FORMS < RESOLVED_FORMS]);
        exact = exact && reads_exactly(&s) && !kcl_failed(&s.context);
        fixture_clear(&s);
    }
    tap_ok(found[0].wrong + found[1].wrong == 0, "%s: double-doubles agree with exact numbers",
           name);
    tap_ok(found[1].sharp > found[1].chords * 3 / 2 && found[1].rims > found[1].chords * 3,
           "and resolve 10^-22 of the radius at %zu ends of %zu chords", found[1].sharp,
           found[1].chords);
    return exact;
}

/* Checks one center at x = 5 with a record, moves it, and checks again. The points are 0 to 10. */
static bool holds_again(fixture *s, const char *position, unsigned long radius, uint64_t *passes) {
    kcl_answer answer;
    kcl_chart_line axis;
    mpq_t size;
    kcl_answer_init(&answer);
    kcl_chart_line_init(&axis);
    mpq_init(size);
    const kcl_problem problem = {.view = &s->view, .k = 1, .digits = 15};
    const kcl_metric metric = kcl_metric_of(&s->context, &problem);
    kcl_arena *arena = kcl_arena_new(&s->context, NULL);
    mpq_set_ui(size, 6, 1);
    const kcl_disk disk = kcl_disk_of_radius(&metric, arena, size, 15);
    const kcl_section section = kcl_section_of(&s->view, &disk, &axis);
    kcl_answer_reset_centers(&s->context, &answer, 1);
    mpq_set_ui(answer.positions[0], 5, 1);
    answer.clearance.labels = kcl_allocate(&s->context, s->count, sizeof(uint32_t));
    kcl_check_points(&section, &(kcl_check_task){.answer = &answer,
                                                 .labels = answer.clearance.labels,
                                                 .record = &answer.clearance});
    mpq_set_str(answer.positions[0], position, 10);
    mpq_set_ui(size, radius, 1);
    uint32_t *labels = NULL;
    s->context.counters[KCL_COUNTER_PASSES] = 0;
    const bool holds = kcl_check_cleared_cover(&s->context, &problem, size, &answer, &labels);
    *passes = s->context.counters[KCL_COUNTER_PASSES];
    kcl_release(labels);
    kcl_arena_free(arena);
    mpq_clear(size);
    kcl_chart_line_clear(&axis);
    kcl_answer_clear(&answer);
    return holds;
}

static void test_clearance(void) {
    fixture s;
    fixture_open(&s);
    for (int i = 0; i <= 10; i++) {
        kcl_points_append_doubles(&s.context, &s.points, &(double){i}, &(double){0}, 1, 1);
    }
    fixture_finish(&s, false);
    uint64_t passes = 0;
    tap_ok(holds_again(&s, "5", 6, &passes) && passes == 0, "the same centers need no second pass");
    tap_ok(holds_again(&s, "6", 6, &passes) && passes == 1, "a center that has moved does");
    tap_ok(!holds_again(&s, "601/100", 6, &passes) && !holds_again(&s, "5", 4, &passes),
           "an earlier pass hides no point that is now missed");
    fixture_clear(&s);
}

int main(void) {
    seed += tap_seed();
    bool exact = test_metric("l2", KCL_NORM_L2, "2");
    exact &= test_metric("box", KCL_NORM_BOX, "1");
    exact &= test_metric("l3", KCL_NORM_LP, "3");
    exact &= test_metric("l1.5", KCL_NORM_LP, "3/2");
    exact &= test_metric("l12.2", KCL_NORM_LP, "61/5");
    tap_ok(exact, "whole numbers give the view's coordinates");
    test_clearance();
    return tap_done();
}
