/* One row for each disk, or with labels one for each point. */
#include "report.h"

#include <stdlib.h>

typedef struct place_form {
    const char *names, *empty;
} place_form;

static place_form place_columns(const report *answer) {
    return answer->constraint == CONSTRAINT_SITES ? (place_form){",site", ","}
           : has_places(answer)                   ? (place_form){",part,segment,along", ",,,"}
                                                  : (place_form){"", ""};
}

static void put_quoted(FILE *out, const char *text) {
    put_text(out, "\"");
    for (; *text; text++) {
        (void)fprintf(out, *text == '"' ? "\"%c" : "%c", *text);
    }
    put_text(out, "\"");
}

static void put_place(FILE *out, const report *answer, size_t center) {
    place where = place_of(answer, center);
    if (answer->constraint == CONSTRAINT_SITES) {
        (void)fprintf(out, ",%zu", where.part);
    } else if (has_places(answer)) {
        (void)fprintf(out, ",%zu,%zu,", where.part, where.segment);
        put_along(out, answer, &where);
    }
}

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
        put_place(out, answer, i);
        put_text(out, answer->ground ? ",m\n" : "\n");
    }
    mpq_clears(x, y, NULL);
    free(sizes);
}

static char *disk_fields(const report *answer, const printed_cover *cover, size_t index,
                         const char *radius) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    printed_center(cover, index, x, y);
    text_buffer fields;
    FILE *out = text_begin(&fields);
    (void)fprintf(out, ",%zu,", index);
    put_pair(out, x, ",", y);
    (void)fprintf(out, ",%s", radius);
    put_place(out, answer, index);
    mpq_clears(x, y, NULL);
    return text_end(&fields);
}

/* With the fields of its disk, which are empty for NULL. */
static void put_point(FILE *out, const report *answer, size_t index, const char *disk, mpq_ptr x,
                      mpq_ptr y) {
    printed_point(answer, index, x, y);
    put_count(out, index);
    put_text(out, ",");
    put_pair(out, x, ",", y);
    if (disk) {
        put_text(out, disk);
    } else {
        (void)fprintf(out, ",,,,%s", place_columns(answer).empty);
    }
    put_text(out, answer->ground ? ",m" : "");
    if (answer->names) {
        put_text(out, ",");
        put_quoted(out, name_at(answer->names, index));
    }
    put_text(out, "\n");
}

static void put_unreachable_points(FILE *out, const report *answer) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0, count = uncovered_count(answer); i < count && !ferror(out); i++) {
        put_point(out, answer, kcl_result_uncovered(answer->result, i), NULL, x, y);
    }
    mpq_clears(x, y, NULL);
}

static void put_labelled_points(FILE *out, const report *answer, const printed_cover *cover,
                                const char *radius) {
    size_t count = kcl_result_center_count(answer->result);
    char **disks = allocate(count, sizeof *disks);
    for (size_t i = 0; i < count; i++) {
        disks[i] = disk_fields(answer, cover, i, radius);
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n && !ferror(out); i++) {
        size_t label = kcl_result_label(answer->result, i);
        put_point(out, answer, i, label == SIZE_MAX ? NULL : disks[label], x, y);
    }
    mpq_clears(x, y, NULL);
    for (size_t i = 0; i < count; i++) {
        free(disks[i]);
    }
    free(disks);
}

static void put_verdict(FILE *out, const report *answer) {
    const char *reason = NULL, *verdict = verdict_name(answer->result, &reason);
    (void)fprintf(out, "verdict,radius,reason%s\n%s,", answer->ground ? ",unit" : "", verdict);
    if (answer->on_ground) {
        put_exact(out, answer->on_ground->upper);
    } else {
        put_text(out, kcl_result_radius_text(answer->result));
    }
    put_text(out, ",");
    put_quoted(out, reason);
    put_text(out, answer->ground ? ",m\n" : "\n");
}

void write_csv(FILE *out, const report *answer) {
    if (answer->command == COMMAND_VERIFY) {
        put_verdict(out, answer);
        return;
    }
    put_text(out, answer->labels ? "point,x,y,center,center_x,center_y,radius"
                                 : "center,x,y,radius,points");
    (void)fprintf(out, "%s%s%s\n", place_columns(answer).names, answer->ground ? ",unit" : "",
                  answer->labels && answer->names ? ",id" : "");
    if (!has_cover(answer)) {
        /* For a plain line, released programs may take any row for a cover. */
        if (answer->labels && !is_plain_problem(answer)) {
            put_unreachable_points(out, answer);
        }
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
