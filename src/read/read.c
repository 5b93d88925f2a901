/* Threads take turns to read a block, parse their blocks side by side, and add the points in the
 * order of the file. So the points, and the first error, do not depend on the threads. */
#include "reader.h"

#include "rows.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 1 << 18,
    MAX_THREADS = 8
};

typedef struct reader {
    layout plan;
    size_t block_size;
    const side_taker *sides; /* may be NULL */

    pthread_mutex_t input_lock; /* guards the next three */
    source *in;
    size_t blocks_taken;
    bool input_done;

    pthread_mutex_t output_lock; /* guards the rest */
    pthread_cond_t turn;
    size_t blocks_added;
    kcl_points *points;
    size_t skipped, halves; /* rows without coordinates, and those of them that have one */
    unsigned long srid;
    size_t line; /* where the next block starts */
    section_end end;
    bool failed;
    excerpt total_label; /* of the last row so far, if that looks like a total */
    size_t total_line;
} reader;

static bool complain_of_number(const reader *state, const batch *rows, const spelled_point *point,
                               kcl_status status) {
    mpq_t value;
    mpq_init(value);
    size_t axis = kcl_parse_number(value, rows->respelled.bytes + point->offset[0],
                                   point->offset[1] - point->offset[0] - 1) == KCL_OK;
    mpq_clear(value);
    return complain("%s: line %zu: %s = '%s': %s", state->plan.name, state->line + point->line,
                    axis ? "y" : "x", excerpt_of(point->written[axis]).text,
                    kcl_status_message(status));
}

static bool add_decimals(reader *state, const batch *rows, size_t from, size_t to) {
    kcl_status status = from == to
                            ? KCL_OK
                            : kcl_points_add_decimals(state->points, rows->mantissas + 2 * from,
                                                      rows->exponents + 2 * from, to - from);
    return status == KCL_OK || complain("%s: %s", state->plan.name, kcl_status_message(status));
}

static bool take_sides(const reader *state, const batch *rows, size_t from, size_t to) {
    for (size_t i = from; state->sides && i < to; i++) {
        if (!state->sides->take(state->sides->data, &state->plan, state->line + rows->side_lines[i],
                                rows->side_cells + i * state->plan.side.count)) {
            return false;
        }
    }
    return true;
}

/* A row's side columns come after its point and before the next, so the first fault is reported. */
static bool add_points(reader *state, const batch *rows) {
    size_t added = 0, taken = 0;
    for (size_t i = 0; i < rows->spelled_count; i++) {
        const spelled_point *point = &rows->spelled[i];
        const size_t *at = point->offset;
        const char *text = rows->respelled.bytes;
        if (!add_decimals(state, rows, added, point->after) ||
            !take_sides(state, rows, taken, point->after + i)) {
            return false;
        }
        added = point->after;
        taken = added + i;
        kcl_status status = kcl_points_add_text(state->points, text + at[0], at[1] - at[0] - 1,
                                                text + at[1], at[2] - at[1] - 1);
        if (status != KCL_OK) {
            return complain_of_number(state, rows, point, status);
        }
    }
    return add_decimals(state, rows, added, rows->count) &&
           take_sides(state, rows, taken, rows->count + rows->spelled_count);
}

static void note_last_row(reader *state, const batch *rows) {
    span field;
    state->total_line = 0;
    field_cursor cursor = fields_of(span_trim(rows->last_row), &state->plan.style);
    while (take_field(&cursor, &field)) {
        if (span_is_any(field, "total|total:|totals|grand total|sum|summe|gesamt|mean|average")) {
            state->total_label = excerpt_of(field);
            state->total_line = state->line + rows->last_line;
        }
    }
}

static bool add_batch(reader *state, const batch *rows) {
    if (state->end == SECTION_EOF &&
        (rows->last_row.begin || rows->skipped || rows->error || rows->end)) {
        return complain("%s: more text follows EOF", state->plan.name);
    }
    if (!add_points(state, rows)) {
        return false;
    }
    if (rows->error) {
        return complain("%s: line %zu: %s", state->plan.name, state->line + rows->lines,
                        rows->error);
    }
    if (rows->last_row.begin) {
        note_last_row(state, rows);
    }
    if (rows->end != SECTION_CONTINUES) {
        state->end = rows->end;
    }
    state->skipped += rows->skipped;
    state->halves += rows->halves;
    state->srid = rows->srid ? rows->srid : state->srid;
    state->line += rows->lines;
    return true;
}

/* `last` ends the reading for every thread. */
static bool take_block(reader *state, bool last, block *text, size_t *ticket) {
    pthread_mutex_lock(&state->input_lock);
    state->input_done = last || state->input_done ||
                        !source_next(state->in, &state->plan.style, state->block_size, text);
    bool taken = !state->input_done;
    *ticket = state->blocks_taken;
    state->blocks_taken += taken;
    pthread_mutex_unlock(&state->input_lock);
    return taken;
}

/* Returns whether later blocks matter. */
static bool add_in_turn(reader *state, const block *text, batch *rows, size_t ticket) {
    pthread_mutex_lock(&state->output_lock);
    while (state->blocks_added != ticket) {
        pthread_cond_wait(&state->turn, &state->output_lock);
    }
    if (!state->failed && state->end != SECTION_OTHER) {
        if (state->srid && rows->srid && rows->srid != state->srid) { /* to find the first fault */
            parse_rows(&state->plan, text, state->srid, rows);
        }
        state->failed = !add_batch(state, rows);
    }
    bool more = !state->failed && state->end != SECTION_OTHER;
    state->blocks_added++;
    pthread_cond_broadcast(&state->turn);
    pthread_mutex_unlock(&state->output_lock);
    return more;
}

static void *work(void *shared) {
    reader *state = shared;
    block text = {0};
    batch rows = {.keeps_sides = state->sides != NULL};
    size_t ticket = 0;
    for (bool more = true; take_block(state, !more, &text, &ticket);) {
        parse_rows(&state->plan, &text, 0, &rows);
        more = add_in_turn(state, &text, &rows, ticket);
    }
    batch_clear(&rows);
    free(text.bytes);
    return NULL;
}

static void run_threads(reader *state, size_t wanted) {
    if (state->in->at_end && state->in->pending.size <= state->block_size) {
        wanted = 1;
    } else if (wanted == 0) {
        wanted = kcl_processor_count();
    }
    pthread_t threads[MAX_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && started + 1 < MAX_THREADS &&
           pthread_create(&threads[started], NULL, work, state) == 0) {
        started++;
    }
    (void)work(state);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}

/* A last row labelled "Total" may be a place of that name, unless the sums bear the label out. */
static bool check_total(const reader *state, size_t count) {
    double sum[2] = {0, 0}, xy[2] = {0, 0};
    for (size_t i = 0; i < count; i++) {
        sum[0] += xy[0];
        sum[1] += xy[1];
        (void)kcl_points_get_doubles(state->points, i, xy);
    }
    bool sums = count > 2 && fabs(sum[0] - xy[0]) <= 1e-3 * fabs(xy[0]) &&
                fabs(sum[1] - xy[1]) <= 1e-3 * fabs(xy[1]);
    complain(sums ? "%s: line %zu: the row '%s' holds the sums of the rows above; delete it, or "
                    "rename it if it is a point"
                  : "%s: line %zu: warning: the row '%s' is read as a point",
             state->plan.name, state->total_line, state->total_label.text);
    return !sums;
}

static bool check_whole(const reader *state) {
    const layout *plan = &state->plan;
    const size_t points = kcl_points_count(state->points), count = points + state->skipped;
    if (plan->count_line && plan->count != count && plan->tsplib) {
        return complain("%s: line %zu: DIMENSION is %llu, but there are %zu points", plan->name,
                        plan->count_line, plan->count, count);
    }
    if (plan->count_line && plan->count != count) {
        return complain("%s: line %zu: the lone number %llu is neither a point nor the count of "
                        "the %zu below it; to ignore it, give --skip=%zu%s",
                        plan->name, plan->count_line, plan->count, count, plan->count_line,
                        advice_caveat(plan));
    }
    if (state->halves > 0) {
        complain("%s: left out %zu row%s without coordinates; %zu had one of the two", plan->name,
                 state->skipped, plural(state->skipped), state->halves);
    } else if (state->skipped > 0) {
        complain("%s: left out %zu row%s without coordinates", plan->name, state->skipped,
                 plural(state->skipped));
    }
    if (points == 0) {
        return complain("%s: there are no points in the file", plan->name);
    }
    return !state->total_line || check_total(state, points);
}

kcl_points *read_rows(input_file *file, const read_settings *settings, const side_taker *sides,
                      system_hint *system) {
    source *in = &file->in;
    const char *name = file->name;
    reader state = {.plan = {.name = name},
                    .sides = sides,
                    .in = in,
                    .block_size = settings->block_size ? settings->block_size : BLOCK_BYTES,
                    .input_lock = PTHREAD_MUTEX_INITIALIZER,
                    .output_lock = PTHREAD_MUTEX_INITIALIZER,
                    .turn = PTHREAD_COND_INITIALIZER,
                    .points = require(kcl_points_new())};
    bool fine = find_layout(in, settings, &state.plan);
    if (fine) {
        state.line = state.plan.first_line;
        run_threads(&state, settings->threads);
        fine = !state.failed && source_is_sound(in, name, state.line) && check_whole(&state);
    }
    if (fine) {
        *system = (system_hint){state.plan.system.degrees || state.srid == WGS84_SRID, state.srid,
                                state.plan.angles.swapped};
        return state.points;
    }
    kcl_points_free(state.points);
    return NULL;
}

bool input_open(input_file *file, const char *path) {
    file->owned = strcmp(path, "-") != 0;
    file->name = file->owned ? path : "standard input";
    int descriptor = file->owned ? open(path, O_RDONLY) : STDIN_FILENO;
    if (descriptor < 0) {
        complain("%s: %s", path, strerror(errno));
        return false;
    }
    source_open(&file->in, descriptor);
    return true;
}

void input_open_text(input_file *file, const char *name, span text) {
    *file = (input_file){.name = name};
    source_open_text(&file->in, text);
}

void input_close(input_file *file) {
    source_close(&file->in);
    if (file->owned) {
        (void)close(file->in.descriptor);
    }
}
