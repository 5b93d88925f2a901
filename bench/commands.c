/* Whole commands on text files, and peak memory. */
#include <stdio.h>
#include <stdlib.h>

#include "baseline.h"
#include "sections.h"
#include "table.h"
#include "text_file.h"

static text_file corridor_file(size_t n, line_kind kind, bool short_numbers) {
    return text_file_of((workload){.family = "corridor", .n = n, .k = 10, .kind = kind},
                        short_numbers);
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
