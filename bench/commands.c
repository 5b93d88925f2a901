/* Whole commands on text files, and peak memory. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "baseline.h"
#include "sections.h"
#include "table.h"
#include "workload.h"

static const char *const line_options[LINE_KINDS] = {"--line=0,0,1,0", "--direction=4,3", NULL};

typedef struct text_file {
    workload work;
    bool short_numbers; /* three decimals, not 17 digits */
    char path[PATH_MAX];
} text_file;

static measurement write_rows(const void *data) {
    const text_file *text = data;
    FILE *file = fopen(text->path, "w");
    if (!file) {
        return troubled("cannot create");
    }
    const workload *work = &text->work;
    point *points = family_points(family_named(work->family), work->n, workload_is_turned(work));
    for (size_t i = 0; i < work->n; i++) {
        fprintf(file, text->short_numbers ? "%.3f %.3f\n" : "%.17g %.17g\n", points[i].x,
                points[i].y);
    }
    free(points);
    return troubled(ferror(file) | fclose(file) ? "cannot write" : "");
}

/* The caller removes the file. */
static text_file corridor_file(size_t n, line_kind kind, bool short_numbers) {
    text_file text = {.work = {.family = "corridor", .n = n, .k = 10, .kind = kind},
                      .short_numbers = short_numbers};
    snprintf(text.path, sizeof text.path, "%s", built_file("bench/points.tmp"));
    const measurement written = isolated(write_rows, &text, 300);
    if (written.trouble[0]) {
        die(written.trouble, text.path);
    }
    return text;
}

static measurement time_tool(const text_file *text) {
    const char *const words[] = {built_file("src/kcline"),      "solve", "-k", "10", text->path,
                                 line_options[text->work.kind], NULL};
    return median_run(run_command, words);
}

static measurement read_and_solve(const void *data) {
    const text_file *text = data;
    const double start = kcl_now();
    FILE *file = fopen(text->path, "r");
    if (!file) {
        return troubled("cannot read");
    }
    point *points = allocate(text->work.n, sizeof *points);
    size_t count = 0;
    for (char row[128]; count < text->work.n && fgets(row, sizeof row, file); count++) {
        char *rest = NULL;
        points[count].x = strtod(row, &rest);
        points[count].y = strtod(rest, NULL);
    }
    fclose(file);
    measurement taken = {.value = baseline_radius(points, count, text->work.k)};
    taken.seconds = kcl_now() - start;
    free(points);
    return taken;
}

static measurement read_and_solve_repeatedly(const void *data) {
    return median_run(read_and_solve, data);
}

void section_commands(void) {
    for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
        const text_file text = corridor_file(1000000, kind, false);
        row_within(time_tool(&text), 5, "%s, a million rows of 17 digits", kind_titles[kind]);
        remove(text.path);
    }
    for (int short_numbers = 0; short_numbers <= 1; short_numbers++) {
        const text_file text = corridor_file(2000000, GIVEN_LINE, short_numbers);
        const measurement peer = isolated(read_and_solve_repeatedly, &text, 120);
        row_beside(time_tool(&text), "strtod and baseline", peer, 0.2,
                   "Given line, 2 million rows of %s", short_numbers ? "3 decimals" : "17 digits");
        remove(text.path);
    }
}

static void memory_row(measurement taken, const workload *work, const char *input) {
    row_figure(taken, taken.peak_bytes / (double)work->n, " bytes a point", 48,
               "%s, 10 million points as %s", kind_titles[work->kind], input);
}

/* The peak of the whole process. Its array of doubles is freed once the library has copied it. */
void section_memory(void) {
    for (line_kind kind = 0; kind < LINE_KINDS; kind++) {
        const text_file text = corridor_file(10000000, kind, false);
        memory_row(time_library(text.work), &text.work, "doubles");
        memory_row(time_tool(&text), &text.work, "17-digit text");
        remove(text.path);
    }
}
