/* The swept piercing number against the greedy one, at and after every event, and the decisions
 * against every line through two contacts. The radii are those at which events coincide. */
#include "paper/decision/sweep.h"
#include "paper/instances.h"

enum {
    MOST = 12
};

/* With no hints, no sorting and no structure; 0 if the line misses a disk. */
static size_t greedy(const kcl_arrangement *disks, const kcl_real_line *line) {
    const uint32_t count = disks->sites->count;
    kcl_real ends[MOST][2];
    for (uint32_t i = 0; i < count; i++) {
        if (!disks->sites->shape->chord(ends[i], disks->disks[i].center, disks->size, line,
                                        (kcl_chord_hint){0})) {
            return 0;
        }
    }
    kcl_real pierced = NULL;
    for (size_t number = 0;; number++) {
        kcl_real next = NULL;
        for (uint32_t i = 0; i < count; i++) {
            if ((!pierced || kcl_real_compare(ends[i][0], pierced) > 0) &&
                (!next || kcl_real_compare(ends[i][1], next) < 0)) {
                next = ends[i][1];
            }
        }
        if (!next) {
            return number;
        }
        pierced = next;
    }
}

typedef struct checker {
    kcl_visitor visitor;
    size_t lines, wrong;
} checker;

static void check_line(kcl_visitor *visitor, const kcl_arrangement *disks,
                       const kcl_real_line *line, size_t number) {
    checker *self = (checker *)visitor;
    self->lines++;
    self->wrong += greedy(disks, line) != number;
}

static void check_sweeps(const trial *t, mpq_srcptr level, checker *check) {
    kcl_arrangement disks;
    kcl_sweeper sweeper;
    kcl_arrangement_init_q(&disks, &t->instance.sets[t->instance.set_count - 1], level);
    kcl_sweeper_init(&sweeper, &disks, &check->visitor);
    if (t->problem.line) {
        const kcl_heading heading =
            kcl_arrangement_heading(&disks, t->line.direction[0], t->line.direction[1]);
        kcl_sweep_parallels(&sweeper, &heading);
    } else {
        kcl_arrangement_find_crossings(&disks, true);
        kcl_sweep_bitangents(&sweeper);
        for (size_t i = 0; i < disks.crossing_count; i++) {
            kcl_sweep_pencil(&sweeper, &disks.crossings[i]);
        }
    }
    kcl_sweeper_clear(&sweeper);
    kcl_arrangement_clear(&disks);
}

static size_t fewer(size_t a, size_t b) {
    return a == 0 || (b != 0 && b < a) ? b : a;
}

/* The line of this direction that has the contact, if it rises. */
static size_t pierce_through(const kcl_arrangement *disks, kcl_real_contact contact, kcl_real x,
                             kcl_real y) {
    const int signs[2] = {kcl_real_sign(x), kcl_real_sign(y)};
    if (signs[0] * signs[1] < 0 || signs[0] + signs[1] == 0) {
        return 0;
    }
    const int turn = signs[0] + signs[1] > 0 ? 1 : -1;
    kcl_real_line line = {.point = {contact.point[0], contact.point[1]},
                          .direction = {kcl_scale(x, turn), kcl_scale(y, turn)}};
    if (contact.side != 0) {
        kcl_real length2 = kcl_real_dot(line.direction, line.direction);
        kcl_real shift = kcl_scale(kcl_sqrt(kcl_div(disks->size.level, length2)), contact.side);
        line.point[0] = kcl_add(line.point[0], kcl_mul(shift, y));
        line.point[1] = kcl_sub(line.point[1], kcl_mul(shift, x));
    }
    return greedy(disks, &line);
}

static size_t pierce_from(const trial *t, const kcl_arrangement *disks,
                          const kcl_real_contact *contacts, size_t last) {
    const kcl_real_contact *a = &contacts[last];
    if (t->problem.line) {
        const kcl_heading heading =
            kcl_arrangement_heading(disks, t->line.direction[0], t->line.direction[1]);
        return pierce_through(disks, *a, heading.direction[0], heading.direction[1]);
    }
    kcl_real zero = kcl_real_d(disks->arena, 0);
    kcl_real one = kcl_real_d(disks->arena, 1);
    size_t best = fewer(pierce_through(disks, *a, one, zero), pierce_through(disks, *a, zero, one));
    const size_t mark = kcl_arena_mark(disks->arena);
    for (const kcl_real_contact *b = contacts; b < a; b++) {
        if (kcl_real_sign(kcl_real_contact_span2(a, b, disks->size.level)) >= 0) {
            kcl_real d[2];
            kcl_real_contact_direction(d, a, b, disks->size.level, disks->size.radius);
            best = fewer(best, pierce_through(disks, *a, d[0], d[1]));
        }
        kcl_arena_rollback(disks->arena, mark);
    }
    return best;
}

static size_t fewest_by_trying(const trial *t, const kcl_layout *sites, mpq_srcptr level) {
    kcl_arrangement disks;
    kcl_arrangement_init_q(&disks, sites, level);
    kcl_arrangement_find_crossings(&disks, true);
    kcl_real_contact contacts[MOST * (MOST + 1)];
    const size_t tangents = 2 * (size_t)sites->count;
    size_t best = 0;
    for (uint32_t i = 0; i < tangents + disks.crossing_count; i++) {
        contacts[i] =
            i < tangents
                ? kcl_arrangement_locate(&disks, kcl_tangent_contact(i / 2, i % 2), disks.size)
                : kcl_arrangement_crossing(&disks, &disks.crossings[i - tangents]);
        best = fewer(best, pierce_from(t, &disks, contacts, i));
    }
    kcl_arrangement_clear(&disks);
    return best;
}

static bool decision_agrees(trial *t, mpq_srcptr level) {
    size_t expected = 0;
    for (size_t i = 0; i < t->instance.set_count; i++) {
        expected = fewer(expected, fewest_by_trying(t, &t->instance.sets[i], level));
    }
    kcl_line line;
    kcl_line_init(&line);
    const kcl_query query = {.level = level, .limit = SIZE_MAX, .enough = 1};
    const size_t found = kcl_instance_decide(&t->instance, &query, &line).disks;
    kcl_line_clear(&line);
    return found == expected;
}

static void test(kcl_constraint constraint, size_t rounds, long most, const char *name) {
    uint64_t state = 5 + (uint64_t)constraint;
    checker check = {{SIZE_MAX, check_line}, 0, 0};
    uint64_t events = 0;
    bool agrees = true;
    mpq_t level;
    mpq_init(level);
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        trial t;
        trial_init(&t, &state, round, (size_t)random_between(&state, 3, most), constraint);
        critical_level(&t, &state, level);
        check_sweeps(&t, level, &check);
        events += t.points.context.counters[KCL_COUNTER_EVENTS];
        agrees = decision_agrees(&t, level) && agrees;
        agrees = trial_clear(&t) && agrees;
    }
    mpq_clear(level);
    tap_ok(check.wrong == 0 && events > rounds, "%s: %zu of %zu swept numbers differ from greedy",
           name, check.wrong, check.lines);
    tap_ok(agrees, "%s: the count is the least over all lines with the most contacts", name);
}

int main(void) {
    test(KCL_GIVEN_DIRECTION, 700, MOST, "given direction");
    test(KCL_FREE_LINE, 70, 6, "free line");
    return tap_done();
}
