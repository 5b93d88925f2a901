#include "json_text.h"
#include "report.h"

static void put_exact_member(FILE *out, const char *before, const char *key, mpq_srcptr value) {
    (void)fprintf(out, "%s\"%s\": \"", before, key);
    put_exact(out, value);
    put_text(out, "\"");
}

static void put_point(FILE *out, const char *before, mpq_srcptr x, mpq_srcptr y) {
    put_text(out, before);
    put_text(out, "[\"");
    put_pair(out, x, "\", \"", y);
    put_text(out, "\"]");
}

static void put_radius(FILE *out, const kcl_result *result) {
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    put_string_member(out, ",\n \"radius\": {", "decimal", kcl_result_radius_text(result));
    put_exact_member(out, ", ", "lower", lower);
    put_exact_member(out, ", ", "upper", upper);
    size_t degree = kcl_result_degree(result);
    for (size_t power = 0; degree > 0 && power <= degree; power++) {
        (void)kcl_result_coefficient(result, power, mpq_numref(lower));
        put_text(out, power == 0 ? ",\n            \"polynomial\": [\"" : ", \"");
        (void)mpz_out_str(out, 10, mpq_numref(lower));
        put_text(out, power == degree ? "\"]" : "\"");
    }
    if (kcl_result_radius_squared(result, upper) == KCL_OK) {
        put_exact_member(out, ", ", "squared", upper);
    }
    put_text(out, "}");
    mpq_clears(lower, upper, NULL);
}

static void put_cover(FILE *out, const kcl_result *result) {
    mpq_t x, y, dx, dy;
    mpq_inits(x, y, dx, dy, NULL);
    if (kcl_result_line_mpq(result, x, y, dx, dy) == KCL_OK) {
        put_point(out, ",\n \"line\": {\"point\": ", x, y);
        put_point(out, ", \"direction\": ", dx, dy);
        put_text(out, "}");
    }
    put_text(out, ",\n \"centers\": [");
    for (size_t i = 0, count = kcl_result_center_count(result); i < count && !ferror(out); i++) {
        (void)kcl_result_center_mpq(result, i, x, y);
        put_point(out, i ? ",\n             " : "", x, y);
    }
    put_text(out, "]");
    mpq_clears(x, y, dx, dy, NULL);
}

static void put_places(FILE *out, const report *answer) {
    put_text(out, ",\n \"places\": [");
    for (size_t i = 0; i < kcl_result_center_count(answer->result) && !ferror(out); i++) {
        place where = place_of(answer, i);
        put_text(out, i ? ",\n            " : "");
        if (answer->constraint == CONSTRAINT_SITES) {
            (void)fprintf(out, "{\"site\": %zu}", where.part);
        } else {
            (void)fprintf(out, "{\"part\": %zu, \"segment\": %zu, \"along\": \"", where.part,
                          where.segment);
            if (where.along) {
                put_text(out, where.along);
            } else {
                put_along(out, answer, &where);
            }
            put_text(out, "\"}");
        }
    }
    put_text(out, "]");
}

static void put_indices(FILE *out, const char *key, const kcl_result *result, size_t count,
                        size_t (*index_at)(const kcl_result *, size_t)) {
    (void)fprintf(out, ",\n \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        put_text(out, i ? ", " : "");
        size_t index = index_at(result, i);
        if (index == SIZE_MAX) {
            put_text(out, "null");
        } else {
            put_count(out, index);
        }
    }
    put_text(out, "]");
}

/* `point_at` is NULL for all the points. */
static void put_names(FILE *out, const char *key, const report *answer, size_t count,
                      size_t (*point_at)(const kcl_result *, size_t)) {
    if (!answer->names) {
        return;
    }
    (void)fprintf(out, ",\n \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        put_text(out, i ? ", " : "");
        put_string(out, name_at(answer->names, point_at ? point_at(answer->result, i) : i));
    }
    put_text(out, "]");
}

static void put_ground(FILE *out, const report *answer) {
    const ground_cover *cover = answer->on_ground;
    put_string_member(out, ",\n \"ground\": {", "plane", answer->ground->flat.definition);
    if (answer->euclidean) {
        put_exact_member(out, ",\n            ", "lower", cover->lower);
    }
    if (has_cover(answer)) {
        if (answer->euclidean) {
            put_exact_member(out, ", ", "upper", cover->upper);
        }
        put_text(out, ",\n            \"centers\": [");
        for (size_t i = 0; i < cover->count && !ferror(out); i++) {
            put_point(out, i ? ",\n                        " : "", cover->centers[i].position[0],
                      cover->centers[i].position[1]);
        }
        put_text(out, "]");
    }
    put_text(out, "}");
}

static void put_point_lists(FILE *out, const report *answer) {
    const kcl_result *result = answer->result;
    size_t uncovered = uncovered_count(answer), support = kcl_result_support_count(result);
    if (has_cover(answer) ? answer->allows_outliers : has_unreachable(answer)) {
        put_indices(out, has_cover(answer) ? "outliers" : "unreachable", result, uncovered,
                    kcl_result_uncovered);
        put_names(out, has_cover(answer) ? "outlier_ids" : "unreachable_ids", answer, uncovered,
                  kcl_result_uncovered);
    }
    if (has_least_radius(answer)) {
        put_indices(out, "support", result, support, kcl_result_support);
        put_names(out, "support_ids", answer, support, kcl_result_support);
    }
    if (has_cover(answer) && answer->labels) {
        put_indices(out, "labels", result, kcl_points_count(answer->points), kcl_result_label);
        put_names(out, "ids", answer, kcl_points_count(answer->points), NULL);
    }
}

static void put_stats(FILE *out, const report *answer) {
    (void)fprintf(out,
                  ",\n \"stats\": {\"read_seconds\": %.6f, \"solve_seconds\": %.6f,\n"
                  "           \"signs\": {",
                  answer->read_seconds, answer->solve_seconds);
    for (size_t i = 0; i < ALL_COUNTERS; i++) {
        const char *before = i == SIGN_COUNTERS ? "},\n           " : i ? ", " : "";
        (void)fprintf(out, "%s\"%s\": ", before, counters[i].name);
        put_count(out, kcl_result_counter(answer->result, counters[i].counter));
    }
    put_text(out, "}");
}

/* The answer of decide or count, with the radius that its centers need. */
static void put_decision(FILE *out, const report *answer) {
    bool feasible = has_cover(answer);
    if (answer->command == COMMAND_DECIDE) {
        (void)fprintf(out, ",\n \"feasible\": %s", feasible ? "true" : "false");
    } else if (feasible) {
        (void)fprintf(out, ",\n \"count\": %zu", kcl_result_center_count(answer->result));
    } else {
        put_text(out, ",\n \"count\": null");
    }
    if (!feasible) {
        return;
    }
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(answer->result, lower, upper);
    put_exact_member(out, ", ", "upper", upper);
    if (mpq_cmp(upper, answer->radius) > 0) {
        put_string_member(out, ",\n ", "note",
                          "these centers need the slightly larger radius given as upper");
    }
    mpq_clears(lower, upper, NULL);
}

void write_json_object(FILE *out, const report *answer) {
    const kcl_result *result = answer->result;
    size_t n = kcl_points_count(answer->points);
    (void)fprintf(out, "{\"n\": %zu", n);
    if (answer->k > 0) {
        (void)fprintf(out, ", \"k\": %zu", answer->k);
    }
    put_string_member(out, ", ", "metric", answer->metric);
    put_string_member(out, ", ", "constraint", constraint_name(answer->constraint));
    put_string_member(out, ", ", "method", answer->method);
    if (has_least_radius(answer)) {
        put_string_member(out, ", ", "status", status_name(result));
        if (answer->command == COMMAND_VERIFY) {
            const char *reason = NULL;
            put_string_member(out, ",\n ", "verdict", verdict_name(result, &reason));
            put_string_member(out, ", ", "reason", reason);
        }
        put_radius(out, result);
    } else {
        put_decision(out, answer);
    }
    if (has_cover(answer)) {
        put_cover(out, result);
    }
    if (has_cover(answer) && has_places(answer)) {
        put_places(out, answer);
    }
    if (answer->on_ground) {
        put_ground(out, answer);
    }
    put_point_lists(out, answer);
    if (answer->stats) {
        put_stats(out, answer);
    }
    put_text(out, "}");
}

void write_json(FILE *out, const report *answer) {
    write_json_object(out, answer);
    put_text(out, "\n");
}
