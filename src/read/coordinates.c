#include "coordinates.h"

#include <stdlib.h>
#include <string.h>

static const char *const axis_names[] = {"x", "y"};

char *spelling_error(spelling_fault fault, const layout *plan, span field, const char *name) {
    excerpt value = excerpt_of(field);
    if (fault == SPELLING_AMBIGUOUS) {
        bool comma = memchr(field.begin, ',', span_length(field)) != NULL;
        return format_text("%s = '%s' is ambiguous: give --decimal=%s if the %s is a decimal mark, "
                           "or --decimal=%s if it separates thousands%s",
                           name, value.text, comma ? "comma" : "point", comma ? "comma" : "point",
                           comma ? "point" : "comma", advice_caveat(plan));
    }
    bool comma = plan->numbers.mark == ',';
    return format_text("%s = '%s' does not have the decimal %s that this file is read with; if "
                       "all its numbers are written this way, give --decimal=%s%s",
                       name, value.text, comma ? "comma" : "point", comma ? "point" : "comma",
                       advice_caveat(plan));
}

static char *spell_number(const layout *plan, span cell, notation style, axis_id axis, block *out) {
    spelling_fault fault = respell(cell, style, out);
    return fault == SPELLING_FINE ? NULL : spelling_error(fault, plan, cell, axis_names[axis]);
}

static void end_number(block *out, size_t *offset) {
    block_append_byte(out, '\n');
    *offset = out->size;
}

static char *spell_numbers(const layout *plan, const span xy[2], notation style, block *out,
                           size_t offset[3]) {
    char *error = NULL;
    offset[0] = out->size;
    for (axis_id axis = AXIS_X; !error && axis <= AXIS_Y; axis++) {
        error = spell_number(plan, xy[axis], style, axis, out);
        end_number(out, &offset[axis + 1]);
    }
    return error;
}

char *spell_plain_point(const layout *plan, const span xy[2], block *out, size_t offset[3]) {
    return spell_numbers(plan, xy, (notation){'.', false}, out, offset);
}

/* ---- Degrees ---- */

typedef struct coordinate {
    const layout *plan;
    const span *cells;
    axis_id axis;
    axis_id meaning; /* AXIS_X for a longitude */
    angle written;   /* has no numbers if the cell is spelled otherwise, as 1e-5 is */
} coordinate;

static char *refuse(const coordinate *value, const char *cause) {
    return format_text("%s = '%s': %s", axis_names[value->axis],
                       excerpt_of(value->cells[PART_DEGREES]).text, cause);
}

static char *refuse_part(const coordinate *value, angle_part part, const char *expected) {
    const size_t column = value->plan->angles.column[value->axis][part] + 1;
    return is_missing(value->cells[part])
               ? format_text("column %zu lacks the %s of %s", column, angle_part_name(part),
                             axis_names[value->axis])
               : format_text("column %zu has '%s' for the %s of %s; expected %s", column,
                             excerpt_of(value->cells[part]).text, angle_part_name(part),
                             axis_names[value->axis], expected);
}

/* A cell of minutes or seconds may have its mark, and the last may have the hemisphere too. */
static char *add_part(coordinate *value, angle_part part) {
    span cell = value->cells[part];
    if (value->plan->angles.column[value->axis][part] == NO_COLUMN ||
        (part == PART_SECONDS && span_empty(cell))) {
        return NULL;
    }
    angle *whole = &value->written, own;
    char text[64];
    int length = snprintf(text, sizeof text, "0:%s%.*s", part == PART_SECONDS ? "0:" : "",
                          (int)span_length(cell), cell.begin);
    if (length < 0 || (size_t)length >= sizeof text ||
        !parse_angle((span){text, text + length}, &own) || own.count != part + 1 ||
        (own.side != HEMISPHERE_NONE && whole->side != HEMISPHERE_NONE)) {
        return refuse_part(value, part, "a number below 60, without a sign");
    }
    if (whole->count != part || !is_integral(whole->number[part - 1])) {
        return refuse(value, part == PART_MINUTES ? "degrees that minutes follow must be whole"
                                                  : "minutes that seconds follow must be whole");
    }
    whole->number[whole->count++] = (span){cell.begin, cell.begin + span_length(own.number[part])};
    whole->side = own.side == HEMISPHERE_NONE ? whole->side : own.side;
    return NULL;
}

static hemisphere side_in_cell(span cell, axis_id meaning) {
    if (span_is_any(cell, "+|-|1|+1|-1")) {
        return (meaning == AXIS_X ? HEMISPHERE_EAST : HEMISPHERE_NORTH) + (*cell.begin == '-');
    }
    hemisphere side = hemisphere_of(cell);
    return side == HEMISPHERE_NONE ? hemisphere_of_quadrant(cell, meaning) : side;
}

static bool is_zero(const angle *written) {
    for (size_t part = 0; part < written->count; part++) {
        for (const char *at = written->number[part].begin; at < written->number[part].end; at++) {
            if (is_digit(*at) && *at != '0') {
                return false;
            }
        }
    }
    return written->count > 0;
}

/* A minus sign may repeat what a column says, as where signed numbers are labelled. */
static char *add_side(coordinate *value) {
    angle *written = &value->written;
    const angle_form *form = &value->plan->angles;
    if (written->negative && written->side != HEMISPHERE_NONE) {
        return refuse(value, "it has both a sign and a hemisphere; keep one of them");
    }
    if (written->negative && form->side[value->axis] != HEMISPHERE_NONE) {
        return refuse(value, "it has a sign, but its column's name gives the hemisphere; rename "
                             "the column if the signs are right");
    }
    hemisphere side = form->side[value->axis];
    if (form->column[value->axis][PART_HEMISPHERE] != NO_COLUMN) {
        span cell = value->cells[PART_HEMISPHERE];
        side = side_in_cell(cell, value->meaning);
        bool is_told = written->negative || written->side != HEMISPHERE_NONE || is_zero(written);
        if (side == HEMISPHERE_NONE ? !(is_missing(cell) && is_told)
                                    : axis_of(side) != value->meaning) {
            return refuse_part(value, PART_HEMISPHERE,
                               value->meaning == AXIS_X ? "E or W" : "N or S");
        }
    }
    if (side != HEMISPHERE_NONE && side != HEMISPHERE_O &&
        (written->negative ? !is_negative_side(side)
                           : written->side != HEMISPHERE_NONE && written->side != side)) {
        return refuse(value, "its sign contradicts the hemisphere in the other column");
    }
    written->side = side == HEMISPHERE_NONE ? written->side : side;
    return NULL;
}

static char *check_side(const coordinate *value) {
    const hemisphere side = value->written.side;
    if (side != HEMISPHERE_NONE && axis_of(side) != value->meaning) {
        return refuse(value, value->meaning == AXIS_X
                                 ? "that is a latitude, where the longitude is expected; if all "
                                   "rows are so, choose the longitude's column first"
                                 : "that is a longitude, where the latitude is expected; if all "
                                   "rows are so, choose the longitude's column first");
    }
    return side == HEMISPHERE_O ? refuse(value, "the hemisphere O is east in German but west in "
                                                "French and Spanish; write E or W")
                                : NULL;
}

static char *gather(coordinate *value) {
    const span cell = value->cells[PART_DEGREES];
    if (!parse_angle(cell, &value->written)) {
        value->written = (angle){.negative = span_starts(cell, "-") || span_starts(cell, "−")};
    }
    char *error = add_part(value, PART_MINUTES);
    error = error ? error : add_part(value, PART_SECONDS);
    error = error ? error : add_side(value);
    return error ? error : check_side(value);
}

static size_t packed_digits(const coordinate *value) {
    const angle *written = &value->written;
    return written->count == 1 && written->side != HEMISPHERE_NONE && !written->marked
               ? span_length(whole_digits(written->number[PART_DEGREES]))
               : 0;
}

/* NMEA writes ddmm.m and dddmm.m, and aviation ddmmss and dddmmss. Only both together, with all
 * their zeros, cannot be anything else. */
static void unpack(coordinate values[2]) {
    coordinate *longitude = &values[values[AXIS_X].meaning],
               *latitude = &values[values[AXIS_Y].meaning];
    size_t digits = packed_digits(latitude);
    if ((digits == 4 || digits == 6) && packed_digits(longitude) == digits + 1) {
        unpack_angle(&latitude->written, 2);
        unpack_angle(&longitude->written, 3);
    }
}

/* As a decimal where a short one is exact, since the library stores those best. */
static void put_rational(mpq_ptr number, block *out) {
    enum {
        MOST_PLACES = 18
    };
    mpz_t power;
    mpz_init_set_ui(power, 1);
    int places = 0;
    for (; places <= MOST_PLACES && !mpz_divisible_p(power, mpq_denref(number)); places++) {
        mpz_mul_ui(power, power, 10);
    }
    char exponent[sizeof "e-2147483648"] = "";
    if (places <= MOST_PLACES) {
        mpz_divexact(power, power, mpq_denref(number));
        mpz_mul(mpq_numref(number), mpq_numref(number), power);
        mpz_set_ui(mpq_denref(number), 1);
        (void)snprintf(exponent, sizeof exponent, "e-%d", places);
    }
    char *digits = allocate(mpz_sizeinbase(mpq_numref(number), 10) +
                                mpz_sizeinbase(mpq_denref(number), 10) + sizeof "-/",
                            1);
    block_append(out, span_of(mpq_get_str(digits, 10, number)));
    block_append(out, span_of(exponent));
    free(digits);
    mpz_clear(power);
}

/* `out` serves as room to spell the number in. */
static char *parse_cell(const coordinate *value, block *out, mpq_ptr number) {
    const size_t start = out->size;
    char *error = spell_number(value->plan, value->cells[PART_DEGREES], value->plan->numbers,
                               value->axis, out);
    kcl_status status =
        error ? KCL_OK : kcl_parse_number(number, out->bytes + start, out->size - start);
    out->size = start;
    return status == KCL_OK ? error : refuse(value, kcl_status_message(status));
}

/* The fraction counts hundredths where it should count sixtieths, so it grows by 5/3. TSPLIB's
 * formula takes 60 minutes and more as they come. */
static void unpack_minutes(mpq_ptr number) {
    mpz_t whole;
    mpz_init(whole);
    mpz_tdiv_q(whole, mpq_numref(number), mpq_denref(number));
    mpz_mul_ui(whole, whole, 2);
    mpz_mul_ui(mpq_numref(number), mpq_numref(number), 5);
    mpz_submul(mpq_numref(number), whole, mpq_denref(number));
    mpz_mul_ui(mpq_denref(number), mpq_denref(number), 3);
    mpq_canonicalize(number);
    mpz_clear(whole);
}

static char *evaluate(const coordinate *value, block *out, mpq_ptr number) {
    const angle *written = &value->written;
    if (written->count == 0) {
        char *error = parse_cell(value, out, number);
        if (error) {
            return error;
        }
        mpq_abs(number, number);
    } else if (!angle_magnitude(written, number)) {
        return refuse(value, "minutes and seconds must be below 60");
    }
    if (value->plan->angles.packed_minutes) {
        unpack_minutes(number);
    } else if (packed_digits(value) > 3) {
        return refuse(value, "these are not degrees; NMEA's degrees and minutes are read only with "
                             "all their zeros, as in 0807.03,N,00131.5,E");
    } else if (mpq_cmp_ui(number, most_degrees(value->meaning), 1) > 0) {
        return refuse(value, value->meaning == AXIS_X ? "a longitude is at most 360 degrees"
                                                      : "a latitude is at most 90 degrees");
    }
    if (written->negative || is_negative_side(written->side)) {
        mpq_neg(number, number);
    }
    return NULL;
}

static char *spell_degrees(const coordinate *value, block *out) {
    const layout *plan = value->plan;
    const angle *written = &value->written;
    const span cell = value->cells[PART_DEGREES];
    if (written->count <= 1 && !is_evident(written) && !plan->angles.packed_minutes) {
        bool is_decimal =
            plan->angles.either_mark && written->count == 1 && !exceeds_axis(written, AXIS_X);
        notation style =
            is_decimal ? (notation){span_contains(cell, ",") ? ',' : '.', false} : plan->numbers;
        return spell_number(plan, cell, style, value->axis, out);
    }
    mpq_t number;
    mpq_init(number);
    char *error = evaluate(value, out, number);
    if (!error) {
        put_rational(number, out);
    }
    mpq_clear(number);
    return error;
}

char *spell_point(const layout *plan, const point_cells *cells, block *out, size_t offset[3]) {
    if (!plan->system.degrees) {
        return spell_numbers(plan, (span[]){cells->of[AXIS_X][0], cells->of[AXIS_Y][0]},
                             plan->numbers, out, offset);
    }
    coordinate values[2];
    for (axis_id axis = AXIS_X; axis <= AXIS_Y; axis++) {
        values[axis] = (coordinate){.plan = plan,
                                    .cells = cells->of[axis],
                                    .axis = axis,
                                    .meaning = plan->angles.swapped ? !axis : axis};
        char *error = gather(&values[axis]);
        if (error) {
            return error;
        }
    }
    unpack(values);
    char *error = NULL;
    offset[0] = out->size;
    for (axis_id axis = AXIS_X; !error && axis <= AXIS_Y; axis++) {
        error = spell_degrees(&values[axis], out);
        end_number(out, &offset[axis + 1]);
    }
    return error;
}
