#include "report.h"

#include <string.h>

const named_counter counters[ALL_COUNTERS] = {
    {"double", KCL_COUNTER_SIGNS_DOUBLE},
    {"mpfr", KCL_COUNTER_SIGNS_MPFR},
    {"exact", KCL_COUNTER_SIGNS_EXACT},
    {"decisions", KCL_COUNTER_DECISIONS},
    {"events", KCL_COUNTER_EVENTS},
    {"sampled_vertices", KCL_COUNTER_SAMPLED_VERTICES},
    {"enumerated_vertices", KCL_COUNTER_ENUMERATED_VERTICES},
    {"lines", KCL_COUNTER_LINES},
    {"passes", KCL_COUNTER_PASSES},
    {"working_set", KCL_COUNTER_WORKING_SET},
};

const char *length_unit(const report *answer) {
    return answer->ground ? " m" : "";
}

const char *radius_unit(const report *answer) {
    return answer->ground && answer->weights ? " m times weight" : length_unit(answer);
}

bool is_measured(const report *answer) {
    return answer->on_ground && answer->euclidean;
}

bool has_cover(const report *answer) {
    return kcl_result_outcome(answer->result) != KCL_OUTCOME_INFEASIBLE;
}

bool has_places(const report *answer) {
    return answer->constraint == CONSTRAINT_SEGMENT || answer->constraint == CONSTRAINT_ROUTE ||
           answer->constraint == CONSTRAINT_SITES;
}

bool is_plain_problem(const report *answer) {
    return !has_places(answer) && !answer->weights && !answer->allows_outliers;
}

bool has_unreachable(const report *answer) {
    return answer->command == COMMAND_COUNT && !has_cover(answer) &&
           answer->constraint != CONSTRAINT_FREE && answer->constraint != CONSTRAINT_DIRECTION;
}

size_t uncovered_count(const report *answer) {
    return has_cover(answer) || has_unreachable(answer) ? kcl_result_uncovered_count(answer->result)
                                                        : 0;
}

bool has_least_radius(const report *answer) {
    return answer->command == COMMAND_SOLVE || answer->command == COMMAND_VERIFY;
}

size_t *cluster_sizes(const report *answer) {
    size_t centers = kcl_result_center_count(answer->result);
    size_t *sizes = allocate(centers, sizeof *sizes);
    for (size_t i = 0, n = centers ? kcl_points_count(answer->points) : 0; i < n; i++) {
        size_t label = kcl_result_label(answer->result, i);
        if (label != SIZE_MAX) {
            sizes[label]++;
        }
    }
    return sizes;
}

static bool centers_are_multiples(const kcl_result *result, mpq_srcptr step) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    bool multiples = true;
    for (size_t i = 0; multiples && i < kcl_result_center_count(result); i++) {
        (void)kcl_result_center_mpq(result, i, x, y);
        mpq_div(x, x, step);
        mpq_div(y, y, step);
        multiples = mpz_cmp_ui(mpq_denref(x), 1) == 0 && mpz_cmp_ui(mpq_denref(y), 1) == 0;
    }
    mpq_clears(x, y, NULL);
    return multiples;
}

/* Rounding both coordinates to a step moves a center by at most that step, in every metric. So the
 * disks still cover if the step, times the largest weight, fits between their radius and the
 * printed one. No weight exceeds 10^weight_order. */
static void choose_step(printed_cover *cover, mpq_srcptr upper, size_t digits, long weight_order,
                        bool keep_radius) {
    enum {
        SPARE_DIGITS = 20
    };
    long finest = decimal_exponent(upper) - (long)digits - SPARE_DIGITS;
    mpq_t slack, least_slack;
    mpq_inits(slack, least_slack, NULL);
    mpq_set(cover->radius, upper);
    round_to_digits(cover->radius, digits, ROUND_UP);
    set_power_of_ten(least_slack, finest);
    set_power_of_ten(cover->step, finest - weight_order);
    mpq_sub(slack, cover->radius, upper);
    if (mpq_cmp(slack, least_slack) < 0) {
        if (keep_radius || centers_are_multiples(cover->result, cover->step)) {
            mpq_set_ui(cover->step, 0, 1);
        } else {
            mpq_add(cover->radius, upper, least_slack);
            round_to_digits(cover->radius, digits, ROUND_UP);
            mpq_sub(slack, cover->radius, upper);
        }
    }
    if (mpq_sgn(cover->step) != 0) {
        long fitting = decimal_exponent(slack), usual = finest + SPARE_DIGITS;
        set_power_of_ten(cover->step, (fitting < usual ? fitting : usual) - weight_order);
    }
    mpq_clears(slack, least_slack, NULL);
}

void printed_cover_init(printed_cover *cover, const report *answer, bool fractions) {
    mpq_inits(cover->radius, cover->step, NULL);
    cover->result = answer->result;
    cover->on_ground = answer->on_ground;
    if (cover->on_ground) {
        bool as_asked =
            !has_least_radius(answer) && mpq_cmp(answer->radius, cover->on_ground->upper) > 0;
        mpq_set(cover->radius, as_asked ? answer->radius : cover->on_ground->upper);
        if (as_asked && answer->format == FORMAT_GEOJSON) { /* whose numbers are no fractions */
            round_to_digits(cover->radius, DEFAULT_DIGITS, ROUND_UP);
        }
        return;
    }
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    bool at_sites = answer->constraint == CONSTRAINT_SITES; /* they are printed as given */
    kcl_result_enclosure(answer->result, lower, upper);
    mpq_set(cover->radius, upper);
    if (has_least_radius(answer) && mpq_sgn(upper) > 0) {
        bool least =
            kcl_result_outcome(answer->result) == KCL_OUTCOME_OPTIMAL || mpq_equal(lower, upper);
        choose_step(cover, upper, answer->digits, answer->weights ? answer->weights->order : 0,
                    (fractions && least) || at_sites);
    }
    if (at_sites) {
        mpq_set_ui(cover->step, 0, 1);
    }
    mpq_clears(lower, upper, NULL);
}

void printed_cover_clear(printed_cover *cover) {
    mpq_clears(cover->radius, cover->step, NULL);
}

void printed_center(const printed_cover *cover, size_t index, mpq_ptr x, mpq_ptr y) {
    if (cover->on_ground) {
        mpq_set(x, cover->on_ground->centers[index].own[0]);
        mpq_set(y, cover->on_ground->centers[index].own[1]);
        return;
    }
    (void)kcl_result_center_mpq(cover->result, index, x, y);
    if (mpq_sgn(cover->step) != 0) {
        round_to_step(x, cover->step, ROUND_NEAREST);
        round_to_step(y, cover->step, ROUND_NEAREST);
    }
}

void printed_point(const report *answer, size_t index, mpq_ptr x, mpq_ptr y) {
    if (answer->ground) {
        get_short_point(answer->ground->points.points, index, x, y);
    } else {
        (void)kcl_points_get_mpq(answer->points, index, x, y);
    }
}

void put_lower_bound(FILE *out, const report *answer) {
    if (answer->on_ground) {
        put_exact(out, answer->on_ground->lower);
        return;
    }
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(answer->result, lower, upper);
    round_to_digits(lower, answer->digits, ROUND_DOWN);
    put_exact(out, lower);
    mpq_clears(lower, upper, NULL);
}

place place_of(const report *answer, size_t center) {
    if (answer->on_ground) {
        const vertex_source *read = &answer->on_ground->centers[center].source;
        return (place){read->part, read->segment, NULL, read->along};
    }
    place where = {0, 0, "0", 0};
    (void)kcl_result_place(answer->result, center, &where.part, &where.segment, &where.along);
    return where;
}

void put_along(FILE *out, const report *answer, const place *where) {
    mpq_t along;
    mpq_init(along);
    if (!where->along) {
        mpq_set_d(along, where->metres);
        round_to_digits(along, answer->digits < GROUND_DIGITS ? answer->digits : GROUND_DIGITS,
                        ROUND_NEAREST);
        put_exact(out, along);
    } else if (kcl_parse_number(along, where->along, strlen(where->along)) == KCL_OK) {
        round_to_digits(along, answer->digits, ROUND_NEAREST);
        put_exact(out, along);
    } else { /* it is past the parser's limits */
        put_text(out, where->along);
    }
    mpq_clear(along);
}
