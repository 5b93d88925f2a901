/* The output for people: one fact to a line, after a word that names it. */
#include "report.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORT_FORM = 32,
    AZIMUTH_DIGITS = 7,
    SUPPORT_SHOWN = 12,
    UNREACHABLE_SHOWN = 100
};

/* The least radius as a fraction or a square root, for the caller to free; NULL if it is neither.
 */
static char *closed_form(const kcl_result *result, mpq_srcptr printed) {
    mpq_t value;
    mpq_init(value);
    char *form = NULL;
    if (kcl_result_radius_squared(result, value) == KCL_OK) {
        bool rational =
            mpz_perfect_square_p(mpq_numref(value)) && mpz_perfect_square_p(mpq_denref(value));
        if (rational) {
            mpz_sqrt(mpq_numref(value), mpq_numref(value));
            mpz_sqrt(mpq_denref(value), mpq_denref(value));
        }
        char *text = exact_text(value);
        form =
            rational && mpq_equal(value, printed)
                ? format_text("exact")
                : format_text("exactly %s%s%s", rational ? "" : "sqrt(", text, rational ? "" : ")");
        free(text);
    }
    mpq_clear(value);
    return form;
}

/* As in "a root of r^4 - 10 r^2 + 1", for the caller to free. */
static char *polynomial_form(const kcl_result *result) {
    size_t degree = kcl_result_degree(result);
    text_buffer form;
    FILE *out = text_begin(&form);
    mpz_t term;
    mpz_init(term);
    put_text(out, "a root of");
    for (size_t power = degree + 1; power-- > 0;) {
        (void)kcl_result_coefficient(result, power, term);
        if (mpz_sgn(term) == 0) {
            continue;
        }
        put_text(out, mpz_sgn(term) < 0 ? " -" : power < degree ? " +" : "");
        mpz_abs(term, term);
        if (power == 0 || mpz_cmp_ui(term, 1) != 0) {
            (void)gmp_fprintf(out, " %Zd", term);
        }
        if (power > 0) {
            (void)fprintf(out, power > 1 ? " r^%zu" : " r", power);
        }
    }
    mpz_clear(term);
    return text_end(&form);
}

static void put_radius_note(FILE *out, const kcl_result *result, mpq_srcptr printed) {
    if (kcl_result_outcome(result) != KCL_OUTCOME_OPTIMAL) {
        return;
    }
    char *form = closed_form(result, printed);
    size_t limit = form ? SHORT_FORM : 2 * SHORT_FORM;
    form = form ? form : polynomial_form(result);
    (void)fprintf(out, "  (%s)", strlen(form) <= limit ? form : "rounded up");
    free(form);
}

void write_status(FILE *out, const report *answer) {
    put_text(out, status_name(answer->result));
    if (is_measured(answer) || kcl_result_outcome(answer->result) != KCL_OUTCOME_OPTIMAL) {
        put_text(out, is_measured(answer) ? " in the plane; on the ground no radius below "
                                          : ": no radius below ");
        put_lower_bound(out, answer);
        (void)fprintf(out, "%s suffices", radius_unit(answer));
    }
    put_text(out, "\n");
}

static void put_constraint(FILE *out, const report *answer) {
    if (answer->constraint == CONSTRAINT_FREE) {
        put_text(out, "free line");
    } else if (answer->constraint == CONSTRAINT_ROUTE) {
        (void)fprintf(out, "route of %zu part%s", answer->given_places->parts,
                      plural(answer->given_places->parts));
    } else if (answer->constraint == CONSTRAINT_SITES) {
        size_t sites = kcl_points_count(answer->given_places->vertices);
        (void)fprintf(out, "%zu site%s", sites, plural(sites));
    } else {
        (void)fprintf(out, "given %s", constraint_name(answer->constraint));
    }
}

void write_problem(FILE *out, const report *answer, size_t last_k) {
    size_t n = kcl_points_count(answer->points);
    (void)fprintf(out, "problem  %zu %spoint%s, ", n, answer->weights ? "weighted " : "",
                  plural(n));
    if (last_k > 0) {
        (void)fprintf(out, "k = %zu to %zu, ", answer->k, last_k);
    } else if (answer->k > 0) {
        (void)fprintf(out, "k = %zu, ", answer->k);
    }
    (void)fprintf(out, "%s, ", answer->metric);
    put_constraint(out, answer);
    if (answer->allows_outliers) {
        (void)fprintf(out, ", up to %zu outlier%s", answer->most_outliers,
                      plural(answer->most_outliers));
    }
    put_text(out, "\n");
    if (answer->ground) {
        const crs *given = answer->ground->flat.given;
        put_text(out, "plane    ");
        put_visible(out, given && strchr(given->definition, '[') ? given->name
                                                                 : answer->ground->flat.definition);
        put_text(out, "\n");
    }
}

static bool is_short(mpq_srcptr value) {
    return mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) <=
           SHORT_FORM / 2;
}

/* A long direction is scaled so that its larger part is 1, and rounded. */
static void put_line(FILE *out, const report *answer, const printed_cover *cover) {
    if (answer->on_ground) {
        (void)fprintf(out, "line     through center 0, at %.*g degrees clockwise from north\n",
                      (int)(answer->digits < AZIMUTH_DIGITS ? answer->digits + 2 : AZIMUTH_DIGITS),
                      answer->on_ground->azimuth);
        return;
    }
    mpq_t x, y, dx, dy;
    mpq_inits(x, y, dx, dy, NULL);
    (void)kcl_result_line_mpq(answer->result, x, y, dx, dy);
    if (!is_short(dx) || !is_short(dy)) {
        mpq_t a, b;
        mpq_inits(a, b, NULL);
        mpq_abs(a, dx);
        mpq_abs(b, dy);
        mpq_srcptr larger = mpq_cmp(a, b) > 0 ? a : b;
        mpq_div(dx, dx, larger);
        mpq_div(dy, dy, larger);
        round_to_digits(dx, answer->digits, ROUND_NEAREST);
        round_to_digits(dy, answer->digits, ROUND_NEAREST);
        mpq_clears(a, b, NULL);
        printed_center(cover, 0, x, y);
    } else if (!is_short(x) || !is_short(y)) {
        printed_center(cover, 0, x, y);
    }
    put_text(out, "line     through (");
    put_pair(out, x, ", ", y);
    put_text(out, ") in direction (");
    put_pair(out, dx, ", ", dy);
    put_text(out, ")\n");
    mpq_clears(x, y, dx, dy, NULL);
}

static void put_place(FILE *out, const report *answer, size_t center) {
    place where = place_of(answer, center);
    if (answer->constraint == CONSTRAINT_SITES) {
        (void)fprintf(out, ", at site %zu", where.part);
        return;
    }
    put_text(out, ", at ");
    put_along(out, answer, &where);
    put_text(out, length_unit(answer));
    if (answer->constraint == CONSTRAINT_SEGMENT) {
        put_text(out, " along the segment");
    } else {
        (void)fprintf(out, " along part %zu", where.part);
    }
}

static void put_centers(FILE *out, const report *answer, const printed_cover *cover) {
    size_t *sizes = cluster_sizes(answer);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < kcl_result_center_count(answer->result) && !ferror(out); i++) {
        printed_center(cover, i, x, y);
        put_text(out, "center ");
        put_count(out, i);
        put_text(out, " (");
        put_pair(out, x, ", ", y);
        put_text(out, ")  ");
        put_count(out, sizes[i]);
        put_text(out, sizes[i] == 1 ? " point" : " points");
        if (has_places(answer)) {
            put_place(out, answer, i);
        }
        put_text(out, "\n");
    }
    mpq_clears(x, y, NULL);
    free(sizes);
}

static void put_name(FILE *out, const report *answer, size_t point) {
    if (answer->names) {
        put_text(out, " '");
        put_visible(out, name_at(answer->names, point));
        put_text(out, "'");
    }
}

static void put_points(FILE *out, const char *name, const report *answer, size_t count, size_t most,
                       size_t (*point_at)(const kcl_result *, size_t)) {
    if (count == 0) {
        return;
    }
    (void)fprintf(out, "%-8s point%s", name, plural(count));
    for (size_t i = 0; i < count && i < most; i++) {
        (void)fprintf(out, "%s %zu", i ? "," : "", point_at(answer->result, i));
        put_name(out, answer, point_at(answer->result, i));
    }
    if (count > most) {
        (void)fprintf(out, " and %zu more", count - most);
    }
    put_text(out, " (counting from 0)\n");
}

void write_uncovered(FILE *out, const report *answer) {
    bool outliers = has_cover(answer);
    put_points(out, outliers ? "outliers" : "unreachable", answer, uncovered_count(answer),
               outliers ? SIZE_MAX : UNREACHABLE_SHOWN, kcl_result_uncovered);
}

static void put_named_labels(FILE *out, const report *answer) {
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n && !ferror(out); i++) {
        size_t label = kcl_result_label(answer->result, i);
        (void)fprintf(out, "point %zu", i);
        put_name(out, answer, i);
        if (label == SIZE_MAX) {
            put_text(out, ": outlier\n");
        } else {
            (void)fprintf(out, ": center %zu\n", label);
        }
    }
}

static void put_labels(FILE *out, const report *answer) {
    put_text(out, "labels  ");
    for (size_t i = 0, n = kcl_points_count(answer->points); i < n; i++) {
        size_t label = kcl_result_label(answer->result, i);
        put_text(out, label == SIZE_MAX ? " -" : " ");
        if (label != SIZE_MAX) {
            put_count(out, label);
        }
    }
    put_text(out, "\n");
}

static void put_cover(FILE *out, const report *answer) {
    printed_cover cover;
    printed_cover_init(&cover, answer, true);
    put_text(out, "radius   ");
    put_exact(out, cover.radius);
    put_text(out, radius_unit(answer));
    if (!has_least_radius(answer) && mpq_cmp(cover.radius, answer->radius) > 0) {
        bool slightly = !answer->ground || !answer->ground->flat.given;
        (void)fprintf(out, "  (these centers need %smore than the radius asked for)",
                      slightly ? "slightly " : "");
    } else if (answer->ground) {
        put_text(out, is_measured(answer) ? "  (on the ground)" : "  (in the plane)");
    } else if (has_least_radius(answer)) {
        put_radius_note(out, answer->result, cover.radius);
    }
    put_text(out, "\n");
    if (has_least_radius(answer)) {
        put_text(out, "status   ");
        write_status(out, answer);
    }
    write_problem(out, answer, 0);
    if (!has_places(answer) && kcl_result_center_count(answer->result) > 0) {
        put_line(out, answer, &cover);
    }
    put_centers(out, answer, &cover);
    write_uncovered(out, answer);
    put_points(out, "support", answer, kcl_result_support_count(answer->result), SUPPORT_SHOWN,
               kcl_result_support);
    if (answer->labels) {
        (answer->names ? put_named_labels : put_labels)(out, answer);
    }
    printed_cover_clear(&cover);
}

static void put_decision(FILE *out, const report *answer) {
    size_t count = kcl_result_center_count(answer->result);
    char *number = exact_text(answer->radius);
    char *radius = format_text("%s%s", number, radius_unit(answer));
    char *goal = answer->most_outliers ? format_text("all points but %zu", answer->most_outliers)
                                       : format_text("every point");
    if (answer->command == COMMAND_DECIDE) {
        (void)fprintf(out, "%s: %zu disk%s of radius %s %s cover %s\n",
                      has_cover(answer) ? "yes" : "no", answer->k, plural(answer->k), radius,
                      has_cover(answer) ? "can" : "cannot", goal);
    } else if (has_cover(answer)) {
        (void)fprintf(out, "%zu disk%s of radius %s\n", count, plural(count), radius);
    } else {
        (void)fprintf(out, "none: no number of disks of radius %s can cover %s\n", radius, goal);
    }
    if (!has_cover(answer) && is_measured(answer)) {
        put_text(out, "ground   that holds in the plane, and on the ground up to ");
        put_lower_bound(out, answer);
        (void)fprintf(out, "%s\n", radius_unit(answer));
    }
    free(goal);
    free(radius);
    free(number);
}

void write_stats(FILE *out, const report *answer) {
    (void)fprintf(out, "seconds  read %.6f, solve %.6f\n", answer->read_seconds,
                  answer->solve_seconds);
    for (size_t i = 0; i < ALL_COUNTERS; i++) {
        const char *before = i == 0 ? "signs    " : i == SIGN_COUNTERS ? "\nwork     " : ", ";
        (void)fprintf(out, "%s%s ", before, counters[i].name);
        put_count(out, kcl_result_counter(answer->result, counters[i].counter));
    }
    put_text(out, "\n");
}

void write_text(FILE *out, const report *answer) {
    if (answer->command == COMMAND_VERIFY) {
        const char *reason = NULL;
        (void)fprintf(out, "%s: ", verdict_name(answer->result, &reason));
        put_visible(out, reason);
        put_text(out, "\n\nThe best cover:\n");
    } else if (answer->command != COMMAND_SOLVE) {
        put_decision(out, answer);
    }
    if (has_cover(answer)) {
        put_cover(out, answer);
    } else {
        write_problem(out, answer, 0);
        write_uncovered(out, answer);
    }
    if (answer->stats) {
        write_stats(out, answer);
    }
}
