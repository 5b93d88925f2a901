#include "case.h"

#include "../generate/families.h"
#include "../support/numbers.h"

#include <stdlib.h>
#include <string.h>

/* Half of the cases are plain shapes, and the rest their harder variants. */
static size_t family_of_case(size_t index, size_t total) {
    size_t plain = (total + 1) / 2;
    if (index < plain) {
        return index * LISTED_SHAPES / plain;
    }
    return LISTED_SHAPES + (index - plain) * (FAMILY_COUNT - LISTED_SHAPES) / (total - plain);
}

bool has_valid_line(const test_case *question) {
    const double *a = question->points[0], *b = question->points[1];
    return question->line_points == 0 || a[0] != b[0] || a[1] != b[1];
}

/* Through two of the points, or through one along an axis, so that it is as degenerate as they. */
static void choose_line(test_case *question, size_t index, uint64_t *random) {
    for (size_t end = 0; end < 2; end++) {
        memcpy(question->points[end],
               question->points[1 + random_between(random, 1, (int64_t)question->n)],
               sizeof question->points[end]);
    }
    size_t shared_axis = (index + 1) % 4;
    if (shared_axis < 2) {
        question->points[1][shared_axis] = question->points[0][shared_axis];
    }
    if (!has_valid_line(question)) {
        double *moved = &question->points[1][1 - shared_axis % 2];
        *moved = *moved == 0 ? 1 : 2 * *moved;
    }
}

test_case make_case(const pins *fixed, size_t index, size_t total) {
    static const double directions[][2] = {{1, 0}, {0, 1}, {1, 1}, {3, 4}, {2, -1}, {-1, 3}};
    uint64_t random = fixed->seed;
    random = kcl_splitmix(&random) + index;
    test_case question = {.family = family_of_case(index, total)};
    int64_t most = index % 5 == 4 ? MOST_CASE_POINTS : 10;
    question.n = (size_t)random_between(&random, index % 7 == 6 ? 1 : most / 2, most);
    question.k = (size_t)random_between(&random, 0, 4);
    /* With a disk for each point, the least deviation from a line decides. */
    question.k = question.k ? question.k : question.n;
    question.k = fixed->k ? fixed->k : question.k;
    question.kind = fixed->kind == ON_ANY ? (constraint)(index % ON_ANY) : fixed->kind;
    question.line_points = question.kind == ON_LINE && !fixed->line ? 2 : 0;
    family_source source = start_family(question.family, question.n, kcl_splitmix(&random));
    for (size_t i = 0; i < question.n; i++) {
        next_point(&source, question.points[question.line_points + i]);
    }
    if (question.line_points) {
        choose_line(&question, index, &random);
    }
    memcpy(question.direction, directions[index / ON_ANY % LENGTH_OF(directions)],
           sizeof question.direction);
    return question;
}

static char *numbers_option(const char *name, const char *pinned, const double *values,
                            size_t count) {
    text_buffer option;
    FILE *out = text_begin(&option);
    (void)fprintf(out, "%s=%s", name, pinned ? pinned : "");
    put_doubles(out, values, pinned ? 0 : count, ",");
    return text_end(&option);
}

case_options options_of_case(const test_case *question, const pins *fixed) {
    case_options options = {{format_text("-k"), format_text("%zu", question->k)}, 2};
    const double *a = question->points[0], *b = question->points[1];
    if (question->kind == ON_LINE) {
        options.words[options.count++] =
            numbers_option("--line", fixed->line, (double[]){a[0], a[1], b[0], b[1]}, 4);
    }
    if (question->kind == ON_DIRECTION) {
        options.words[options.count++] =
            numbers_option("--direction", fixed->direction, question->direction, 2);
    }
    if (fixed->metric) {
        options.words[options.count++] = format_text("--metric");
        options.words[options.count++] = format_text("%s", fixed->metric);
    }
    return options;
}

void case_options_clear(case_options *options) {
    for (size_t i = 0; i < options->count; i++) {
        free(options->words[i]);
    }
}

void put_case_points(FILE *out, const test_case *question) {
    for (size_t i = 0; i < question->n; i++) {
        put_doubles(out, question->points[question->line_points + i], 2, " ");
        put_text(out, "\n");
    }
}
