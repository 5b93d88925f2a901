#include "text_file.h"

#include <stdio.h>
#include <stdlib.h>

#include "sections.h"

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

text_file text_file_of(workload work, bool short_numbers) {
    text_file text = {.work = work, .short_numbers = short_numbers};
    snprintf(text.path, sizeof text.path, "%s", built_file("bench/points.tmp"));
    const measurement written = isolated(write_rows, &text, 300);
    if (written.trouble[0]) {
        die(written.trouble, text.path);
    }
    return text;
}

measurement time_tool(const text_file *text) {
    static const char *const line_options[LINE_KINDS] = {"--line=0,0,1,0", "--direction=4,3", NULL};
    const workload *work = &text->work;
    char k[32];
    char epsilon[48];
    snprintf(k, sizeof k, "%zu", work->k);
    snprintf(epsilon, sizeof epsilon, "--epsilon=%g", work->epsilon);
    const char *words[10] = {built_file("src/kcline"),           "solve",   "-k", k, "--metric",
                             work->metric ? work->metric : "l2", text->path};
    size_t count = 7;
    if (work->epsilon > 0) {
        words[count++] = epsilon;
    }
    words[count] = line_options[work->kind];
    return median_run(run_command, words);
}
