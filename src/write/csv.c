/* One row for each disk, or with labels one for each point. */
#include "report.h"

#include <stdlib.h>

static void put_disks(FILE *out, const report *answer, const printed_cover *cover,
                      const char *radius) {
    size_t *sizes = cluster_sizes(answer);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < kcl_result_center_count(answer->result) && !ferror(out); i++) {
        printed_center(cover, i, x, y);
        put_count(out, i);
        put_text(out, ",");
        put_pair(out, x, ",", y);
        put_text(out, ",");
        put_text(out, radius);
        put_text(out, ",");
        put_count(out, sizes[i]);
        put_text(out, "\n");
    }
    mpq_clears(x, y, NULL);
    free(sizes);
}

static char *disk_fields(const printed_cover *cover, size_t index, const char *radius) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    printed_center(cover, index, x, y);
    char *x_text = exact_text(x), *y_text = exact_text(y);
    char *fields = format_text(",%zu,%s,%s,%s\n", index, x_text, y_text, radius);
    free(x_text);
    free(y_text);
    mpq_clears(x, y, NULL);
    return fields;
}

static void put_labelled_points(FILE *out, const report *answer, const printed_cover *cover,
                                const char *radius) {
    size_t count = kcl_result_center_count(answer->result);
    char **disks = allocate(count, sizeof *disks);
    for (size_t i = 0; i < count; i++) {
        disks[i] = disk_fields(cover, i, radius);
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n && !ferror(out); i++) {
        (void)kcl_points_get_mpq(answer->points, i, x, y);
        put_count(out, i);
        put_text(out, ",");
        put_pair(out, x, ",", y);
        put_text(out, disks[kcl_result_label(answer->result, i)]);
    }
    mpq_clears(x, y, NULL);
    for (size_t i = 0; i < count; i++) {
        free(disks[i]);
    }
    free(disks);
}

static void put_verdict(FILE *out, const kcl_result *result) {
    const char *reason = NULL, *verdict = verdict_name(result, &reason);
    (void)fprintf(out, "verdict,radius,reason\n%s,%s,\"", verdict, kcl_result_radius_text(result));
    for (; *reason; reason++) {
        (void)fprintf(out, *reason == '"' ? "\"%c" : "%c", *reason);
    }
    put_text(out, "\"\n");
}

void write_csv(FILE *out, const report *answer) {
    if (answer->command == COMMAND_VERIFY) {
        put_verdict(out, answer->result);
        return;
    }
    put_text(out, answer->labels ? "point,x,y,center,center_x,center_y,radius\n"
                                 : "center,x,y,radius,points\n");
    if (!has_cover(answer)) {
        return;
    }
    printed_cover cover;
    printed_cover_init(&cover, answer, false);
    char *radius = exact_text(cover.radius);
    if (answer->labels) {
        put_labelled_points(out, answer, &cover, radius);
    } else {
        put_disks(out, answer, &cover, radius);
    }
    free(radius);
    printed_cover_clear(&cover);
}
