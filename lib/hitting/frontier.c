/* Every solution hits the first open row or gives it up, so those are a state's only moves. States
 * with as many columns and as many rows given up form a layer, in which a state is useless if
 * another has settled every row that it has. */
#include "hitting/frontier.h"

#include <stdlib.h>
#include <string.h>

#include "base/bitset.h"
#include "base/keys.h"
#include "hitting/row_sets.h"

#define NONE UINT32_MAX

enum {
    NARROWEST = 2,
    WIDTH_GROWTH = 4
};

/* A column that was chosen, and the choice before it. */
typedef struct choice {
    uint32_t column, previous;
} choice;

/* The rows that are settled, which is hit or given up: all those ranked before `open`, and those in
 * its words. These begin no earlier than the word of `open`, whose lower bits are set. */
typedef struct state {
    uint32_t open, settled;
    choice latest; /* no column if it is already in the history, at `previous` */
    size_t begin, end;
} state;

typedef struct layer {
    state *states;
    size_t count, capacity;
    kcl_words words;
} layer;

typedef struct scan {
    kcl_attempt *attempt;
    const kcl_run_table *table;
    kcl_row_sets sets;
    size_t width;
    bool dropped;
    layer *layers; /* by the number of rows given up */
    layer fresh;
    uint64_t *settled; /* the words of the state at hand, and otherwise zero */
    choice *history;
    size_t history_count, history_capacity;
} scan;

static bool make_room(kcl_context *context, layer *to, size_t words) {
    state *grown = kcl_reserve(context, to->states, &to->capacity, to->count + 1, sizeof *grown);
    if (grown) {
        to->states = grown;
    }
    return grown && kcl_words_reserve(context, &to->words, words);
}

/* Adds to the fresh layer the state that also settles the rows in [more, more_end). */
static void add_child(scan *s, const layer *from, const state *parent, const kcl_word *more,
                      const kcl_word *more_end, uint32_t column) {
    const size_t most = parent->end - parent->begin + (size_t)(more_end - more);
    if (!kcl_spend(s->attempt, 16 + most) || !make_room(s->attempt->context, &s->fresh, most)) {
        return;
    }
    kcl_words *out = &s->fresh.words;
    size_t full = parent->open / 64;
    size_t bits = 0;
    const size_t begin = out->count;
    for (size_t own = parent->begin; own < parent->end || more < more_end;) {
        const size_t own_index = own < parent->end ? from->words.items[own].index : SIZE_MAX;
        kcl_word word = {0, more < more_end && more->index < own_index ? more->index : own_index};
        word.bits |= own_index == word.index ? from->words.items[own++].bits : 0;
        word.bits |= more < more_end && more->index == word.index ? more++->bits : 0;
        if (word.index == full && word.bits == UINT64_MAX) {
            full++;
        } else if (word.index >= full) {
            out->items[out->count++] = word;
            bits += (size_t)__builtin_popcountll(word.bits);
        }
    }
    const bool begun = out->count > begin && out->items[begin].index == full;
    const size_t open = 64 * full + (begun ? (size_t)__builtin_ctzll(~out->items[begin].bits) : 0);
    s->fresh.states[s->fresh.count++] = (state){(uint32_t)open,
                                                (uint32_t)(64 * full + bits),
                                                {column, parent->latest.previous},
                                                begin,
                                                out->count};
}

static bool has_open_row(const scan *s, const state *at, const kcl_run_ends *ends, size_t column) {
    for (size_t i = ends->starts[column]; i < ends->starts[column + 1]; i++) {
        if (ends->ranks[i] >= at->open && !kcl_bit(s->settled, ends->ranks[i])) {
            return true;
        }
    }
    return false;
}

/* The first column of a run at which an open row ends. None ends for good before the first does. */
static uint32_t next_end(const scan *s, const state *at, kcl_run run) {
    uint32_t column = s->sets.pauses[run.first];
    while (column < run.last && !has_open_row(s, at, &s->sets.lasts, column)) {
        column = s->sets.pauses[column + 1];
        kcl_spend(s->attempt, 1);
    }
    return column < run.last ? column : run.last;
}

/* Of the open row's columns, only those need trying at which an open row ends after one began:
 * each of the others has a neighbour that hits all its open rows. */
static void hit_run(scan *s, const layer *from, const state *parent, kcl_run run) {
    while (run.first <= run.last) {
        const uint32_t column = next_end(s, parent, run);
        add_child(s, from, parent, s->sets.words.items + s->sets.starts[column],
                  s->sets.words.items + s->sets.starts[column + 1], column);
        run.first = column + 1;
        while (run.first <= run.last && !has_open_row(s, parent, &s->sets.firsts, run.first)) {
            run.first++;
        }
        kcl_spend(s->attempt, run.first - column);
    }
}

static void hit_open_row(scan *s, const layer *from, const state *parent) {
    for (size_t i = parent->begin; i < parent->end; i++) {
        s->settled[from->words.items[i].index] = from->words.items[i].bits;
    }
    const uint32_t row = s->sets.rows[parent->open];
    for (size_t i = s->table->starts[row]; i < s->table->starts[row + 1]; i++) {
        hit_run(s, from, parent, s->table->runs[i]);
    }
    for (size_t i = parent->begin; i < parent->end; i++) {
        s->settled[from->words.items[i].index] = 0;
    }
}

static void give_up_open_row(scan *s, const layer *from, const state *parent) {
    const kcl_word row = {UINT64_C(1) << parent->open % 64, parent->open / 64};
    add_child(s, from, parent, &row, &row + 1, NONE);
}

static bool includes(const kcl_word *words, const state *a, const kcl_word *b_words,
                     const state *b) {
    if (a->open < b->open) {
        return false;
    }
    size_t at = a->begin;
    for (size_t i = b->begin; i < b->end; i++) {
        while (at < a->end && words[at].index < b_words[i].index) {
            at++;
        }
        const uint64_t bits =
            at < a->end && words[at].index == b_words[i].index ? words[at].bits : 0;
        if (b_words[i].index >= a->open / 64 && (b_words[i].bits & ~bits) != 0) {
            return false;
        }
    }
    return true;
}

/* A state comes before those that it includes. The last key makes the order total. */
static int by_progress(const void *first, const void *second) {
    const state *a = first;
    const state *b = second;
    if (a->settled != b->settled) {
        return a->settled > b->settled ? -1 : 1;
    }
    if (a->open != b->open) {
        return a->open > b->open ? -1 : 1;
    }
    const uint64_t x = kcl_key(a->latest.previous, a->latest.column);
    const uint64_t y = kcl_key(b->latest.previous, b->latest.column);
    return x != y ? (x > y) - (x < y) : (a->begin > b->begin) - (a->begin < b->begin);
}

static void keep(scan *s, layer *to, state kept) {
    kcl_context *context = s->attempt->context;
    const size_t words = kept.end - kept.begin;
    choice *history = kcl_reserve(context, s->history, &s->history_capacity, s->history_count + 1,
                                  sizeof *history);
    s->history = history ? history : s->history;
    if (s->history_count == NONE) {
        kcl_fail(context, KCL_ERROR_MEMORY);
    }
    if (!history || !make_room(context, to, words)) {
        return;
    }
    if (kept.latest.column != NONE) {
        history[s->history_count] = kept.latest;
        kept.latest = (choice){NONE, (uint32_t)s->history_count++};
    }
    if (words > 0) {
        memcpy(to->words.items + to->words.count, s->fresh.words.items + kept.begin,
               words * sizeof *to->words.items);
    }
    kept.begin = to->words.count;
    kept.end = to->words.count += words;
    to->states[to->count++] = kept;
}

/* Replaces a layer by the useful states of the fresh one, which is left empty. */
static void sift(scan *s, layer *to) {
    to->count = to->words.count = 0;
    if (s->fresh.count > 1) {
        qsort(s->fresh.states, s->fresh.count, sizeof *s->fresh.states, by_progress);
    }
    for (size_t i = 0; i < s->fresh.count; i++) {
        const state *next = &s->fresh.states[i];
        size_t other = 0;
        while (other < to->count &&
               !includes(to->words.items, &to->states[other], s->fresh.words.items, next)) {
            other++;
        }
        if (!kcl_spend(s->attempt, 16 + other) || other == s->width) {
            s->dropped = true;
            break;
        }
        if (other == to->count) {
            keep(s, to, *next);
        }
    }
    s->fresh.count = s->fresh.words.count = 0;
}

static void read_history(scan *s, const state *last, size_t depth) {
    s->attempt->chosen_count = depth;
    for (uint32_t at = last->latest.previous; at != NONE; at = s->history[at].previous) {
        s->attempt->chosen[--depth] = s->history[at].column;
    }
}

/* Gives every layer one more column, unless the depth is 0. Returns whether a state is complete. */
static bool advance(scan *s, size_t depth) {
    for (size_t lost = 0; lost <= s->attempt->spare && kcl_spend(s->attempt, 1); lost++) {
        layer *own = &s->layers[lost];
        for (size_t i = 0; i < own->count; i++) {
            hit_open_row(s, own, &own->states[i]);
        }
        for (size_t i = 0; lost > 0 && i < own[-1].count; i++) {
            give_up_open_row(s, &own[-1], &own[-1].states[i]);
        }
        sift(s, own);
        if (own->count > 0 &&
            s->table->row_count - own->states[0].settled <= s->attempt->spare - lost) {
            read_history(s, &own->states[0], depth);
            return true;
        }
    }
    return false;
}

static void clear_layer(layer *old) {
    kcl_release(old->states);
    kcl_release(old->words.items);
}

static kcl_hit_finding scan_at(scan *s, size_t width) {
    kcl_attempt *attempt = s->attempt;
    s->width = width;
    s->dropped = false;
    s->history_count = 0;
    for (size_t lost = 0; lost <= attempt->spare; lost++) {
        s->layers[lost].count = 0;
    }
    if (make_room(attempt->context, &s->fresh, 1)) {
        s->fresh.states[s->fresh.count++] = (state){.latest = {NONE, NONE}};
    }
    for (size_t depth = 0; depth <= attempt->k && kcl_spend(attempt, 1); depth++) {
        if (advance(s, depth)) {
            return KCL_FOUND_ONE;
        }
    }
    return s->dropped || !kcl_spend(attempt, 0) ? KCL_FOUND_NOTHING_YET : KCL_FOUND_NONE;
}

/* Where there are columns to spare, a narrow scan finds a set for far less. */
static kcl_hit_finding scan_ever_wider(scan *s) {
    kcl_hit_finding finding = KCL_FOUND_NOTHING_YET;
    for (size_t width = NARROWEST; finding == KCL_FOUND_NOTHING_YET && kcl_spend(s->attempt, 0);
         width *= WIDTH_GROWTH) {
        finding = scan_at(s, width);
    }
    return finding;
}

kcl_hit_finding kcl_scan_frontier(kcl_attempt *attempt, const kcl_run_table *table) {
    kcl_context *context = attempt->context;
    scan s = {.attempt = attempt, .table = table};
    s.layers = kcl_allocate(context, attempt->spare + 1, sizeof *s.layers);
    s.settled = kcl_allocate(context, table->row_count / 64 + 1, sizeof *s.settled);
    const kcl_hit_finding finding =
        kcl_row_sets_init(&s.sets, attempt, table) && s.layers && s.settled ? scan_ever_wider(&s)
                                                                            : KCL_FOUND_NOTHING_YET;
    for (size_t lost = 0; s.layers && lost <= attempt->spare; lost++) {
        clear_layer(&s.layers[lost]);
    }
    clear_layer(&s.fresh);
    kcl_row_sets_clear(&s.sets);
    kcl_release(s.layers);
    kcl_release(s.settled);
    kcl_release(s.history);
    return finding;
}
