#include "case.h"

#include "../generate/families.h"
#include "../support/numbers.h"
#include "places.h"

#include <stdlib.h>
#include <string.h>

enum {
    KINDS_OF_LINE = ON_FREE_LINE + 1
};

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
    return question->kind != ON_LINE || question->vertices == 0 || a[0] != b[0] || a[1] != b[1];
}

size_t part_size(const test_case *question, size_t first) {
    size_t end = first + 1;
    while (end < question->vertices && !question->starts_part[end]) {
        end++;
    }
    return end - first;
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

static size_t own_vertices(const pins *fixed, constraint kind, const place_shape *shape) {
    if (fixed->geometry) {
        return 0;
    }
    return shape ? count_vertices(shape) : kind == ON_LINE ? 2 : 0;
}

test_case make_case(const pins *fixed, size_t index, size_t total) {
    static const double directions[][2] = {{1, 0}, {0, 1}, {1, 1}, {3, 4}, {2, -1}, {-1, 3}};
    static const char *const titles[ON_ANY] = {[ON_LINE] = "given line",
                                               [ON_DIRECTION] = "given direction",
                                               [ON_FREE_LINE] = "free line",
                                               [ON_SEGMENT] = "given segment",
                                               [ON_ROUTE] = "given route"};
    uint64_t random = fixed->seed;
    random = kcl_splitmix(&random) + index;
    test_case question = {.family = family_of_case(index, total)};
    int64_t most = index % 5 == 4 ? MOST_CASE_POINTS : 10;
    question.n = (size_t)random_between(&random, index % 7 == 6 ? 1 : most / 2, most);
    question.k = (size_t)random_between(&random, 0, 4);
    /* With a disk for each point, the least deviation from a line decides. */
    question.k = question.k ? question.k : question.n;
    question.k = fixed->k ? fixed->k : question.k;
    question.kind = fixed->kind == ON_ANY ? (constraint)(index % KINDS_OF_LINE) : fixed->kind;
    const place_shape *shape = fixed->geometry ? NULL : shape_of_case(question.kind, index);
    question.title = shape ? shape->title : titles[question.kind];
    question.vertices = own_vertices(fixed, question.kind, shape);
    const family_source start = start_family(question.family, question.n, kcl_splitmix(&random));
    family_source drawing = start;
    for (size_t i = 0; i < question.n; i++) {
        next_point(&drawing, question.points[question.vertices + i]);
    }
    if (shape) {
        choose_places(&question, shape, start.shape, &random);
    } else if (question.vertices) {
        choose_line(&question, index, &random);
    }
    memcpy(question.direction, directions[index / KINDS_OF_LINE % LENGTH_OF(directions)],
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

case_options options_of_case(const test_case *question, const pins *fixed, const char *route_path) {
    case_options options = {{format_text("-k"), format_text("%zu", question->k)}, 2};
    const double *a = question->points[0], *b = question->points[1];
    if (question->kind == ON_LINE || question->kind == ON_SEGMENT) {
        options.words[options.count++] =
            numbers_option(question->kind == ON_LINE ? "--line" : "--segment", fixed->geometry,
                           (double[]){a[0], a[1], b[0], b[1]}, 4);
    }
    if (question->kind == ON_DIRECTION) {
        options.words[options.count++] =
            numbers_option("--direction", fixed->geometry, question->direction, 2);
    }
    if (question->kind == ON_ROUTE) {
        options.words[options.count++] = format_text("--route");
        options.words[options.count++] = format_text("%s", route_path);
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

/* A case is valid, so only memory can fail. */
static void require_success(kcl_status status) {
    if (status != KCL_OK) {
        (void)require(NULL);
    }
}

static kcl_points *point_range(const test_case *question, size_t first, size_t count) {
    kcl_points *points = require(kcl_points_new());
    for (size_t i = first; i < first + count; i++) {
        const double *xy = question->points[i];
        require_success(kcl_points_add_doubles(points, &xy[0], &xy[1], 1, 1));
    }
    return points;
}

kcl_points *library_points(const test_case *question) {
    return point_range(question, question->vertices, question->n);
}

/* The pinned route, or else the case's own. The caller clears `own` in either case. */
static const route *route_of_case(const test_case *question, const pins *fixed, route *own) {
    *own = (route){.vertices = point_range(question, 0, question->vertices)};
    for (size_t first = 0; first < question->vertices; first += own->sizes[own->parts - 1]) {
        route_add_part(own, part_size(question, first));
    }
    return fixed->geometry ? &fixed->lines : own;
}

/* Reads the very words that the program gets, so both answer one question. */
kcl_options *library_options(const test_case *question, const pins *fixed) {
    case_options asked = options_of_case(question, fixed, "unread"), sorted = asked;
    kcl_options *options = require(kcl_options_new());
    arguments words;
    if (split_arguments(COMMAND_SOLVE, (int)sorted.count, sorted.words, &words)) {
        (void)apply_geometry(&words, options);
    }
    case_options_clear(&asked);
    if (question->kind == ON_ROUTE) {
        route own;
        const route *lines = route_of_case(question, fixed, &own);
        require_success(
            kcl_options_set_route(options, lines->vertices, lines->sizes, lines->parts));
        route_clear(&own);
    }
    return options;
}

char *points_text(const test_case *question) {
    text_buffer text;
    FILE *out = text_begin(&text);
    for (size_t i = 0; i < question->n; i++) {
        put_doubles(out, question->points[question->vertices + i], 2, " ");
        put_text(out, "\n");
    }
    return text_end(&text);
}

char *route_text(const test_case *question, const pins *fixed) {
    if (question->kind != ON_ROUTE) {
        return NULL;
    }
    route own;
    const route *lines = route_of_case(question, fixed, &own);
    text_buffer text;
    FILE *out = text_begin(&text);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t part = 0, vertex = 0; part < lines->parts; part++) {
        for (size_t i = 0; i < lines->sizes[part]; i++) {
            (void)kcl_points_get_mpq(lines->vertices, vertex++, x, y);
            put_text(out, i == 0 ? "LINESTRING (" : ", ");
            put_pair(out, x, " ", y);
        }
        put_text(out, ")\n");
    }
    mpq_clears(x, y, NULL);
    route_clear(&own);
    return text_end(&text);
}
