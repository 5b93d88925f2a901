#include "sniff.h"

#include "names.h"
#include "pair.h"
#include "request.h"

#include <stdlib.h>
#include <string.h>

field_list header_fields(const sample *top, size_t index) {
    const record *row = &top->rows[index].row;
    span text = row->text, rest = {text.begin + row->mark, text.end};
    size_t next_width = index + 1 < top->count ? top->rows[index + 1].width : 0;
    if (row->mark && !(top->rows[index].width == next_width &&
                       span_length(field_at(text, &top->style, 0)) == row->mark)) {
        text = rest;
    }
    return split_fields(text, &top->style);
}

static bool has_separator(span text) {
    for (; !span_empty(text); text.begin++) {
        if (strchr(",;|\t ", *text.begin)) {
            return true;
        }
    }
    return false;
}

/* A name with separators in it may be a title or several names, as "id,xy" is. */
static bool has_pair_name(const sample *top, size_t below, const field_list *header) {
    for (size_t i = 0; i < header->count; i++) {
        const pair_name name = pair_name_of(header->fields[i]);
        if (name.first_axis == AXIS_NONE) {
            continue;
        }
        const span cell =
            below < top->count ? field_at(top->rows[below].row.text, &top->style, i) : span_of("");
        if (!has_separator(header->fields[i]) ||
            ((name.bare || header->count > 1) &&
             (is_missing(cell) || split_pair(cell, &(cell_pair){0})))) {
            return true;
        }
    }
    return false;
}

enum {
    NEAR_TOP = 8
};

/* How surely a row names the columns. */
typedef enum naming {
    NAMING_NONE,
    NAMING_WEAK, /* by words that titles and rows of data have too, such as N and E */
    NAMING_SURE
} naming;

/* In a row with numbers, north and east may be hemispheres; they are names only above numbers. */
static naming naming_by_match(const sample *top, size_t index, const field_list *header) {
    const sample_row *entry = &top->rows[index];
    const size_t below = next_row(top, index + 1);
    /* Further down, rarer names are found only if they stand right above the data. */
    const bool is_near_top =
        index < NEAR_TOP ||
        (below < top->count && top->rows[below].numeric_bytes && !entry->numeric_bytes);
    const name_match match = is_near_top && (index == 0 || !entry[-1].numeric_bytes)
                                 ? match_names(header, false)
                                 : match_common_names(header);
    if (match.rank == RANK_NONE) {
        return top->pairs && is_near_top && !entry->numeric_bytes &&
                       has_pair_name(top, below, header)
                   ? NAMING_SURE
                   : NAMING_NONE;
    }
    bool is_sure = match.rank <= RANK_DEGREES || match.rank == RANK_PARTS;
    if (entry->numeric_bytes &&
        (!is_sure || hemisphere_of(header->fields[match.column[0]]) != HEMISPHERE_NONE) &&
        (below == top->count ||
         !is_numeric(field_at(top->rows[below].row.text, &top->style, match.column[0])))) {
        return NAMING_NONE;
    }
    if (is_sure) {
        return NAMING_SURE;
    }
    return below == top->count ||
                   (top->rows[below].width >= entry->filled - (entry->row.mark > 0) &&
                    top->rows[below].filled <= header->count + 1)
               ? NAMING_WEAK
               : NAMING_NONE;
}

static naming naming_of(const sample *top, size_t index, const char *request) {
    const sample_row *entry = &top->rows[index];
    if (entry->numeric_bytes && !entry->row.mark && entry->width < 4) {
        return NAMING_NONE;
    }
    field_list header = header_fields(top, index);
    request_fit fit = request ? fit_request(request, &header) : REQUEST_BY_NUMBER;
    naming named = fit == REQUEST_BY_NUMBER ? naming_by_match(top, index, &header)
                   : fit == REQUEST_NAMED   ? NAMING_SURE
                                            : NAMING_NONE;
    /* A comment is a header only if it fits the rows right below it. */
    if (entry->row.mark &&
        !(index + 1 < top->count && entry[1].numeric_bytes && entry[1].width == header.count)) {
        named = NAMING_NONE;
    }
    free(header.fields);
    return named;
}

size_t find_named_header(const sample *top, const char *request) {
    enum {
        MOST_DATA_ABOVE = 20
    };
    size_t header = NO_ROW, data_above = 0;
    for (size_t i = 0; i < top->count && data_above < MOST_DATA_ABOVE; i++) {
        const sample_row *entry = &top->rows[i];
        if (header != NO_ROW && entry->numeric_bytes) {
            break;
        }
        if (entry->row.mark && (header != NO_ROW || data_above > 0)) {
            continue;
        }
        naming named = naming_of(top, i, request);
        if (named == NAMING_SURE || (named == NAMING_WEAK && header == NO_ROW && data_above == 0)) {
            header = i;
        }
        data_above += entry->numeric_bytes > 0;
    }
    return header;
}

/* How well one separator explains the sample. */
typedef struct fit {
    char separator;
    bool named;     /* a header names the columns of the data below it */
    size_t rows;    /* of data, as wide as that header or else as the first of them */
    size_t numeric; /* bytes of those rows that read as numbers */
    bool pairs;     /* every row of data has two fields */
    size_t fields;
} fit;

static fit fit_of(const sample *top, const char *request) {
    fit result = {.separator = top->style.separator, .pairs = true};
    size_t header = find_named_header(top, request);
    const sample_row *model =
        header == NO_ROW || top->rows[header].row.mark ? NULL : &top->rows[header];
    for (size_t i = 0; i < top->count; i++) {
        const sample_row *entry = &top->rows[i];
        result.fields += entry->row.mark ? 0 : entry->filled;
        if (header != NO_ROW && i <= header) {
            continue;
        }
        if (!entry->numeric_bytes) { /* its coordinates may be missing, or as in 48:51:30 */
            bool fits = header != NO_ROW && model && !entry->row.mark &&
                        entry->width == model->width && model->width > 1 &&
                        !(top->style.separator == ' ' && span_contains(model->row.text, ","));
            result.named = result.named || fits;
            result.rows += fits && entry->numberlike >= 2;
            continue;
        }
        model = model ? model : entry;
        result.named = header != NO_ROW;
        result.pairs = result.pairs && entry->width == 2;
        if (entry->filled <= model->width && entry->width >= model->filled) {
            result.rows++;
            result.numeric += entry->numeric_bytes;
        }
    }
    return result;
}

/* `later` comes after `earlier` in the order tab, semicolon, bar, comma, blanks. */
static bool fits_better(fit later, fit earlier) {
    if (later.named != earlier.named) {
        return later.named;
    }
    if (later.rows != earlier.rows) {
        return later.rows > earlier.rows;
    }
    if (later.rows == 0) {
        return later.fields > earlier.fields;
    }
    /* Blanks also find the 4 in "Terminal 4", which is no reason to prefer them. But two columns
     * with a tab between them may have spaces further down. */
    if (later.separator == ' ' && earlier.separator != ',') {
        return earlier.separator == '\t' && later.pairs && later.numeric >= earlier.numeric;
    }
    return later.numeric > earlier.numeric;
}

/* What to sample, and how. */
typedef struct sampling {
    span head;
    size_t line;
    const read_settings *asked;
    char separator; /* 0 if it is to be found */
} sampling;

static fit sample_best(sample *top, const sampling *job, bool pairs) {
    fit best = {.separator = job->separator};
    for (const char *at = best.separator ? "" : "\t;|, "; *at; at++) {
        if (is_blank(*at) || memchr(job->head.begin, *at, span_length(job->head))) {
            take_sample(top, job->head, job->line, (dialect){*at, job->asked->comment}, pairs);
            fit candidate = fit_of(top, job->asked->columns);
            best = !best.separator || fits_better(candidate, best) ? candidate : best;
        }
    }
    take_sample(top, job->head, job->line, (dialect){best.separator, job->asked->comment}, pairs);
    return job->separator ? fit_of(top, job->asked->columns) : best;
}

/* Whether the first rows have more than numbers and separators. */
static bool has_words(const sample *top) {
    enum {
        ROWS = 20
    };
    for (size_t i = 0; i < top->count && i < ROWS; i++) {
        for (const char *at = top->rows[i].row.text.begin; at < top->rows[i].row.text.end; at++) {
            if (is_letter(*at) || (unsigned char)*at >= 0x80 || *at == '(' || *at == '[') {
                return true;
            }
        }
    }
    return false;
}

/* Any line of two numbers is also one cell with a pair. To read it so must add something: the order
 * of the two, or a way to read them at all. */
static bool pairs_tell_more(const sample *top, fit plain, fit paired, const read_settings *asked) {
    size_t first = 0, end = top->count;
    while (first < end && !top->rows[first].numeric_bytes) {
        first++;
    }
    while (first < end && !top->rows[end - 1].numeric_bytes) {
        end--;
    }
    if (paired.rows < plain.rows || (paired.rows == 0 && (plain.named || !paired.named))) {
        return false;
    }
    if (plain.rows == 0 && !plain.named) {
        return true;
    }
    if (first == end || top->rows[first].width > 1) {
        return paired.named && !plain.named;
    }
    cell_pair pair;
    span cell = field_at(top->rows[end - 1].row.text, &top->style, 0);
    if (asked->weight || asked->id || !split_pair(cell, &pair)) {
        return false;
    }
    return pair.first_axis != AXIS_NONE || pair.half[0].begin != cell.begin ||
           (paired.named && !plain.named && first > 0 &&
            pair_name_of(top->rows[first - 1].row.text).degrees);
}

void sample_best_separator(sample *top, span head, size_t line, const read_settings *asked,
                           char declared) {
    const sampling job = {head, line, asked,
                          (char)(asked->separator ? asked->separator : declared)};
    const size_t axes = asked->columns ? parse_request(asked->columns, &(field_list){0}).axes : 0;
    const fit plain = sample_best(top, &job, axes == 1);
    if (axes == 1 || (axes == 2 && (plain.rows > 0 || plain.named)) ||
        (plain.rows > 0 && (plain.named || !has_words(top)))) {
        return;
    }
    if (!pairs_tell_more(top, plain, sample_best(top, &job, true), asked)) {
        take_sample(top, head, line, (dialect){plain.separator, asked->comment}, false);
    }
}
