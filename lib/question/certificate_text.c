#include "question/certificate_text.h"

#include "base/bitset.h"
#include "number/rational.h"
#include "problem/points.h"

typedef struct writer {
    kcl_context *context;
    kcl_text *text;
    const kcl_certified *content;
    size_t witness_count;
    uint32_t *rows; /* of the witnesses, rising */
    mpq_t x, y;     /* scratch, as are the next two */
    kcl_chart_line in_chart;
    kcl_line frame;
} writer;

static void put(writer *w, const char *words) {
    kcl_text_add(w->context, w->text, words);
}

/* What comes before an item of a list. */
static void separate(writer *w, size_t index, const char *space) {
    put(w, index > 0 ? "," : "");
    put(w, space);
}

static void put_number(writer *w, mpq_srcptr value) {
    put(w, "\"");
    kcl_text_add_exact(w->context, w->text, value);
    put(w, "\"");
}

static void put_scratch(writer *w, const char *before, const char *after) {
    put(w, before);
    put_number(w, w->x);
    put(w, ",");
    put_number(w, w->y);
    put(w, after);
}

static void put_question(writer *w) {
    const kcl_options *options = w->content->question->options;
    const kcl_line *given = &options->line;
    put(w, "{\"certificate\": 1,\n\"metric\": \"");
    put(w, options->norm == KCL_NORM_L2 ? "l2" : options->turned ? "l1" : "linf");
    put(w, "\",\n\"k\": ");
    kcl_text_add_count(w->context, w->text, w->content->k);
    if (options->constraint == KCL_GIVEN_LINE) {
        mpq_set(w->x, given->point[0]);
        mpq_set(w->y, given->point[1]);
        put_scratch(w, ",\n\"line\": [", ",");
        mpq_add(w->x, w->x, given->direction[0]);
        mpq_add(w->y, w->y, given->direction[1]);
        put_scratch(w, "", "]");
    } else if (options->constraint == KCL_GIVEN_DIRECTION) {
        mpq_set(w->x, given->direction[0]);
        mpq_set(w->y, given->direction[1]);
        put_scratch(w, ",\n\"direction\": [", "]");
    }
}

static void put_bounds(writer *w) {
    const kcl_answer *cover = w->content->cover;
    put(w, ",\n\"lower\": ");
    put_number(w, w->content->lower);
    put(w, ",\n\"upper\": ");
    put_number(w, cover->upper);
    put(w, ",\n\"centers\": [");
    mpq_t spare;
    mpq_init(spare);
    for (size_t i = 0; i < cover->center_count; i++) {
        separate(w, i, "\n ");
        kcl_line_point(w->x, w->y, &cover->line, kcl_answer_position(cover, i, spare));
        put_scratch(w, "[", "]");
    }
    mpq_clear(spare);
    put(w, "]");
}

/* ---- Witnesses ---- */

static void list_witnesses(writer *w) {
    const kcl_sectors *sectors = w->content->sectors;
    const size_t points = w->content->question->view.count;
    uint64_t *marks = kcl_allocate(w->context, points / 64 + 1, sizeof *marks);
    for (size_t i = 0; marks && i < sectors->count; i++) {
        for (size_t j = 0; j < sectors->items[i].band_count; j++) {
            const kcl_sector_band *band = &sectors->items[i].bands[j];
            for (size_t place = 0; place < band->length; place++) {
                kcl_set_bit(marks, band->chain[place]);
            }
        }
    }
    w->rows = marks ? kcl_list_bits(w->context, marks, points, &w->witness_count) : NULL;
    kcl_release(marks);
}

static size_t witness_of(const writer *w, uint32_t row) {
    size_t low = 0;
    for (size_t high = w->witness_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(w->rows[middle] <= row ? &low : &high) = middle;
    }
    return low;
}

static void put_witnesses(writer *w) {
    put(w, ",\n\"witnesses\": [");
    for (size_t i = 0; i < w->witness_count; i++) {
        separate(w, i, "\n ");
        kcl_points_get(w->content->question->view.points, w->rows[i], w->x, w->y);
        put_scratch(w, "[", "]");
    }
    put(w, "],\n\"rows\": [");
    for (size_t i = 0; i < w->witness_count; i++) {
        separate(w, i, "");
        kcl_text_add_count(w->context, w->text, w->rows[i]);
    }
    put(w, "]");
}

/* ---- Sectors ---- */

/* Sets w->frame for one end of a sector, in the input: its direction, and as its point the step
 * from one intercept to the next, before scaling. */
static void find_frame(writer *w, const kcl_sector *sector, size_t end) {
    const kcl_question *question = w->content->question;
    kcl_line *frame = &w->frame;
    w->in_chart.chart = sector->chart;
    mpq_set(w->in_chart.slope, sector->slopes[end]);
    mpq_set_ui(w->in_chart.intercept, 1, 1);
    kcl_chart_line_leave(frame, &w->in_chart);
    kcl_view_leave_direction(&question->view, frame->point[0], frame->point[1]);
    if (question->options->constraint == KCL_FREE_LINE) {
        kcl_view_leave_direction(&question->view, frame->direction[0], frame->direction[1]);
    } else {
        mpq_set(frame->direction[0], question->options->line.direction[0]);
        mpq_set(frame->direction[1], question->options->line.direction[1]);
    }
}

static void put_directions(writer *w) {
    const kcl_sectors *sectors = w->content->sectors;
    put(w, ",\n\"directions\": [");
    for (size_t i = 0; sectors->count > 0 && i <= sectors->count; i++) {
        separate(w, i, "\n ");
        find_frame(w, &sectors->items[i > 0 ? i - 1 : 0], i > 0);
        mpq_set(w->x, w->frame.direction[0]);
        mpq_set(w->y, w->frame.direction[1]);
        put_scratch(w, "[", "]");
    }
    put(w, "]");
}

/* At one end of a sector, the chart's intercept c is the cut base + gain * c. */
typedef struct cut_map {
    mpq_t base, gain;
} cut_map;

/* Of the frame's direction with (x, y). */
static void cross_product(writer *w, mpq_ptr out, mpq_srcptr x, mpq_srcptr y) {
    mpq_mul(w->y, w->frame.direction[0], y);
    mpq_mul(w->x, w->frame.direction[1], x);
    mpq_sub(out, w->y, w->x);
}

static void cut_map_init(writer *w, cut_map *map, const kcl_sector *sector, size_t end) {
    const kcl_view *view = &w->content->question->view;
    mpq_inits(map->base, map->gain, NULL);
    find_frame(w, sector, end);
    cross_product(w, map->base, view->origin[0], view->origin[1]);
    cross_product(w, map->gain, w->frame.point[0], w->frame.point[1]);
    kcl_rational_scale10(map->gain, map->gain, view->exponent);
}

static void put_cuts(writer *w, const kcl_sector *sector, const cut_map maps[2], bool falling) {
    const size_t count = sector->band_count - 1;
    for (size_t i = 0; i < count; i++) {
        const kcl_sector_band *band = &sector->bands[falling ? count - 1 - i : i];
        for (size_t end = 0; end < 2; end++) {
            mpq_ptr cut = end ? w->y : w->x;
            mpq_mul(cut, band->top[end], maps[end].gain);
            mpq_add(cut, cut, maps[end].base);
        }
        separate(w, i, "");
        put_scratch(w, "[", "]");
    }
}

static void put_chain(writer *w, const kcl_sector_band *band, bool backward) {
    put(w, "[");
    for (size_t i = 0; i < band->length; i++) {
        separate(w, i, "");
        kcl_text_add_count(w->context, w->text,
                           witness_of(w, band->chain[backward ? band->length - 1 - i : i]));
    }
    put(w, "]");
}

static void put_sector(writer *w, const kcl_sector *sector) {
    cut_map maps[2];
    cut_map_init(w, &maps[0], sector, 0);
    cut_map_init(w, &maps[1], sector, 1);
    /* A reflection reverses the bands. A given direction that points against the chart's reverses
     * them too, and the chains. */
    const bool falling = mpq_sgn(maps[0].gain) < 0;
    const bool reflected =
        (sector->chart.swapped != sector->chart.mirrored) != w->content->question->view.turned;
    put(w, "{\"cuts\": [");
    put_cuts(w, sector, maps, falling);
    put(w, "],\n  \"chains\": [");
    for (size_t i = 0; i < sector->band_count; i++) {
        separate(w, i, "");
        put_chain(w, &sector->bands[falling ? sector->band_count - 1 - i : i],
                  falling != reflected);
    }
    put(w, "]}");
    mpq_clears(maps[0].base, maps[0].gain, maps[1].base, maps[1].gain, NULL);
}

void kcl_write_certificate(kcl_context *context, kcl_text *text, const kcl_certified *content) {
    writer w = {.context = context, .text = text, .content = content};
    list_witnesses(&w);
    if (!w.rows) {
        return;
    }
    mpq_inits(w.x, w.y, NULL);
    kcl_chart_line_init(&w.in_chart);
    kcl_line_init(&w.frame);
    put_question(&w);
    put_bounds(&w);
    put_witnesses(&w);
    put_directions(&w);
    put(&w, ",\n\"sectors\": [");
    for (size_t i = 0; i < content->sectors->count && !kcl_failed(context); i++) {
        separate(&w, i, "\n ");
        put_sector(&w, &content->sectors->items[i]);
        kcl_fail_if_stopped(context);
    }
    put(&w, "]}\n");
    kcl_line_clear(&w.frame);
    kcl_chart_line_clear(&w.in_chart);
    mpq_clears(w.x, w.y, NULL);
    kcl_release(w.rows);
}
