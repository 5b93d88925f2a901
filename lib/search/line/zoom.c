/* Over so short a range of levels the ends of a chord move all but linearly. They are taken in
 * double-doubles at two levels, the times 0 and 1, and a bisection on the time needs only plain
 * doubles. Nothing here is proven. */
#include "search/line/zoom.h"

#include "cover/fine.h"
#include "sort/bucket_sort.h"

enum {
    LONGEST_TIME = 64,
    MOST_SCANS = 64
};

/* At the time t it is at head + tail + t * speed. */
typedef struct moving_end {
    double head, tail, speed;
} moving_end;

typedef struct moving_chord {
    moving_end left, right;
    uint32_t point;
} moving_chord;

/* The time from which a scan's answer no longer holds, and the link that then changes. */
typedef struct turn {
    double time;
    kcl_link link;
} turn;

static moving_end end_between(kcl_dd from, kcl_dd to) {
    return (moving_end){from.head, from.tail.value, kcl_dd_difference(to, from).value};
}

static bool load_chords(const kcl_setting *setting, const kcl_section sections[2], kcl_scope scope,
                        moving_chord *chords, kcl_entry *order) {
    kcl_fine fine[2] = {{.section = &sections[0]}, {.section = &sections[1]}};
    for (size_t i = 0; i < scope.count; ++i) {
        const uint32_t point = scope.points ? scope.points[i] : (uint32_t)i;
        kcl_dd ends[2][2];
        if (kcl_halted_at(setting->context, i) ||
            kcl_fine_chord(&fine[0], point, ends[0]) != KCL_FILTERED_POSITIVE ||
            kcl_fine_chord(&fine[1], point, ends[1]) != KCL_FILTERED_POSITIVE) {
            return false;
        }
        chords[i] = (moving_chord){end_between(ends[0][0], ends[1][0]),
                                   end_between(ends[0][1], ends[1][1]), point};
        order[i] = (kcl_entry){.key = ends[0][0].head + ends[0][1].head, .index = (uint32_t)i};
        if (isnan(order[i].key)) {
            return false;
        }
    }
    kcl_bucket_sort(order, order + scope.count, scope.count);
    return true;
}

static double lead(const moving_end *a, const moving_end *b, double time) {
    return (a->head - b->head) + (a->tail - b->tail) + time * (a->speed - b->speed);
}

/* Keeps the latest of the times at which two chords come to meet, or with `sign` -1 the first. */
static void note_meeting(turn *kept, int sign, const moving_chord *first,
                         const moving_chord *second) {
    const double time =
        lead(&second->left, &first->right, 0) / (first->right.speed - second->left.speed);
    if (time * sign > kept->time * sign) {
        *kept = (turn){time, {first->point, second->point}};
    }
}

/* The greedy scan of propose/bisection.c. Returns whether k centers suffice. */
static bool scan(const moving_chord *chords, const kcl_entry *order, size_t count, size_t k,
                 double time, turn *next) {
    turn parting = {.time = -INFINITY};
    turn meeting = {.time = INFINITY};
    const moving_chord *pin = &chords[order[0].index];
    const moving_chord *starter = pin;
    const moving_chord *previous = NULL;
    for (size_t i = 1, clusters = 1; i < count; ++i) {
        const moving_chord *chord = &chords[order[i].index];
        if (lead(&chord->left, &pin->right, time) > 0) {
            note_meeting(&parting, 1, pin, starter);
            if (previous) {
                note_meeting(&meeting, -1, previous, pin);
            }
            if (clusters++ == k) {
                note_meeting(&meeting, -1, pin, chord);
                *next = meeting;
                return false;
            }
            previous = pin;
            pin = starter = chord;
            continue;
        }
        starter = lead(&chord->left, &starter->left, time) > 0 ? chord : starter;
        if (lead(&chord->right, &pin->right, time) < 0) {
            if (!previous || lead(&chord->left, &previous->right, time) > 0) {
                pin = chord;
            } else {
                note_meeting(&parting, 1, previous, chord);
            }
        }
    }
    note_meeting(&parting, 1, pin, starter);
    *next = parting;
    return true;
}

/* Each scan moves an end of the bracket on to its turn, so the steps go by the number of links in
 * the bracket, and not by how close they are. */
static bool bisect(const kcl_setting *setting, const moving_chord *chords, const kcl_entry *order,
                   size_t count, kcl_link *link) {
    double low = -LONGEST_TIME;
    double high = LONGEST_TIME;
    turn next = {.time = INFINITY};
    for (size_t scans = 0; scans < MOST_SCANS && !kcl_halted(setting->context); ++scans) {
        const double time = (low + high) / 2;
        if (!(low < time && time < high)) {
            break;
        }
        if (scan(chords, order, count, setting->problem->k, time, &next)) {
            high = kcl_lesser(next.time, time);
        } else {
            low = kcl_greater(next.time, time);
        }
    }
    *link = next.link;
    return isfinite(next.time);
}

bool kcl_zoom_in(const kcl_setting *setting, const kcl_chart_line *line, kcl_scope scope,
                 mpq_srcptr level, mpfr_prec_t bits, kcl_link *link) {
    const size_t mark = kcl_arena_mark(setting->arena);
    mpq_t higher;
    mpq_init(higher);
    kcl_nudge(higher, level, 1, bits);
    kcl_section sections[2];
    for (size_t time = 0; time < 2; ++time) {
        const kcl_disk disk =
            kcl_setting_disk(setting, time ? higher : level, setting->precision, KCL_OUTWARD);
        sections[time] = kcl_section_of(setting->view, &disk, line);
    }
    moving_chord *chords = kcl_allocate(setting->context, scope.count, sizeof *chords);
    kcl_entry *order = kcl_allocate(setting->context, 2 * scope.count, sizeof *order);
    const bool found = chords && order && load_chords(setting, sections, scope, chords, order) &&
                       bisect(setting, chords, order, scope.count, link);
    kcl_release(order);
    kcl_release(chords);
    mpq_clear(higher);
    kcl_arena_rollback(setting->arena, mark);
    return found;
}
