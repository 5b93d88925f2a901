#include "angle.h"

#include <string.h>

enum {
    LONGEST_ANGLE = 200,
    SIXTY = 60
};

hemisphere hemisphere_of(span text) {
    static const char *const names[] = {
        [HEMISPHERE_NORTH] = "n|north|northern|nord|norte|noord|с.ш|с. ш|北|北纬|北緯",
        [HEMISPHERE_SOUTH] =
            "s|south|southern|sud|süd|Süd|s\374d|sur|sul|zuid|ю.ш|ю. ш|南|南纬|南緯",
        [HEMISPHERE_EAST] = "e|east|eastern|est|este|leste|ost|oost|в.д|в. д|东|東|东经|東経",
        [HEMISPHERE_WEST] = "w|west|western|ouest|oeste|ovest|з.д|з. д|西|西经|西経",
        [HEMISPHERE_O] = "o"};
    if (span_empty(text) || is_digit(text.end[-1]) || span_length(text) > strlen("northern.") ||
        ((unsigned char)*text.begin < 0x80 && !strchr("nsewolz", lower_case(*text.begin)))) {
        return HEMISPHERE_NONE;
    }
    text.end -= text.end[-1] == '.';
    for (hemisphere side = HEMISPHERE_NORTH; side <= HEMISPHERE_O; side++) {
        if (span_is_any(text, names[side])) {
            return side;
        }
    }
    return HEMISPHERE_NONE;
}

hemisphere hemisphere_of_quadrant(span text, axis_id axis) {
    if (!span_is_any(text, "ne|nw|se|sw")) {
        return HEMISPHERE_NONE;
    }
    const char *letter = text.begin + (axis == AXIS_X);
    return hemisphere_of((span){letter, letter + 1});
}

const char *angle_part_name(angle_part part) {
    static const char *const names[PART_TOTAL] = {"degrees", "minutes", "seconds", "hemisphere"};
    return names[part];
}

/* Takes the first of the alternatives that the text starts with. */
static bool take_any(span *text, const char *alternatives) {
    for (const char *at = alternatives; *at && !span_empty(*text);) {
        size_t length = strcspn(at, "|"), same = 0;
        while (same < length && same < span_length(*text) &&
               lower_case(text->begin[same]) == at[same]) {
            same++;
        }
        if (same == length) {
            text->begin += length;
            return true;
        }
        at += length + (at[length] == '|');
    }
    return false;
}

static void skip_gap(span *text) {
    while (take_any(text, " |\t|\302\240|\240|\342\200\257|\342\200\211")) {
    }
}

static bool starts_number(span text) {
    return !span_empty(text) &&
           (is_digit(*text.begin) ||
            (span_length(text) > 1 && *text.begin == '.' && is_digit(text.begin[1])));
}

span whole_digits(span number) {
    span digits = {number.begin, number.begin};
    while (digits.end < number.end && is_digit(*digits.end)) {
        digits.end++;
    }
    return digits;
}

bool is_integral(span number) {
    const char *mark = whole_digits(number).end;
    while (number.end > mark && number.end[-1] == '0') {
        number.end--;
    }
    return number.end - mark <= 1;
}

static span take_number(span *text) {
    span number = whole_digits(*text);
    if (number.end + 1 < text->end && (*number.end == '.' || *number.end == ',') &&
        is_digit(number.end[1])) {
        number.end = whole_digits((span){number.end + 1, text->end}).end;
    }
    text->begin = number.end;
    return number;
}

static bool take_sign(span *text, angle *found) {
    found->negative = take_any(text, "-|−|–");
    return found->negative || take_any(text, "+");
}

/* A hemisphere, a sign, or both, up to the first number. */
static bool take_prefix(span *text, angle *found) {
    span word = {text->begin, text->begin};
    while (!span_empty(*text) && !starts_number(*text) && !take_sign(text, found)) {
        word.end = ++text->begin;
    }
    if (!span_empty(word)) {
        found->side = hemisphere_of(span_trim(word));
    }
    return span_empty(word) || found->side != HEMISPHERE_NONE;
}

/* The octal bytes are those of Windows-1252. Longer marks come before their beginnings. */
static const char *const marks[] = {
    [PART_DEGREES] = "°|º|˚|⁰|Â°|\260|\272|度|*|degrees|deg|d",
    [PART_MINUTES] = "'|′|’|‘|´|`|\222|\221|\264|分|min|m",
    [PART_SECONDS] = "\"\"|\"|''|′′|’’|´´|\222\222|\264\264|″|”|“|\224|\223|秒|sec|s"};

/* Whether a lone S after the seconds means south, as in 1°2'3S and 1d2m3S but not in 1d2m3s. Where
 * it could mean either, it is left over, and the angle is refused. */
static bool take_final_s(span *text, const angle *found) {
    span between =
        span_trim((span){found->number[PART_MINUTES].end, found->number[PART_SECONDS].begin});
    bool lettered = !span_empty(between) && is_letter(*between.begin);
    if (found->side != HEMISPHERE_NONE || (lettered && *text->begin == 's')) {
        text->begin++;
        return true;
    }
    return !lettered || *between.begin == 'm';
}

/* Takes what follows the latest number. False if the angle is malformed. */
static bool take_mark(span *text, angle *found, bool *hyphens) {
    size_t part = found->count - 1;
    if (part < PART_SECONDS && span_length(*text) > 1 && is_digit(text->begin[1]) &&
        (*text->begin == ':' || *text->begin == '-')) {
        *(*text->begin++ == ':' ? &found->colons : hyphens) = true;
        return true;
    }
    skip_gap(text);
    if (part == PART_SECONDS && span_is(*text, "s")) {
        return take_final_s(text, found);
    }
    if (hemisphere_of(*text) == HEMISPHERE_NONE && take_any(text, marks[part])) {
        found->marked = found->marked || part == PART_DEGREES;
        skip_gap(text);
        return found->marked || found->colons;
    }
    return true;
}

/* Only the last number has a fraction, and a group of thousands is no minutes. */
static bool is_well_formed(const angle *found) {
    for (size_t part = 1; part < found->count; part++) {
        span before = found->number[part - 1];
        size_t digits = span_length(whole_digits(found->number[part]));
        if (whole_digits(before).end != before.end || digits == 0 ||
            (digits > 2 && !found->marked)) {
            return false;
        }
    }
    return found->count > 0;
}

bool parse_angle(span text, angle *found) {
    *found = (angle){0};
    bool hyphens = false;
    if (span_length(text) > LONGEST_ANGLE || (!starts_number(text) && !take_prefix(&text, found))) {
        return false;
    }
    while (found->count < LENGTH_OF(found->number) && starts_number(text)) {
        found->number[found->count++] = take_number(&text);
        if (!span_empty(text) && !take_mark(&text, found, &hyphens)) {
            return false;
        }
    }
    if (!span_empty(text)) {
        hemisphere side = hemisphere_of(text);
        if (side == HEMISPHERE_NONE || found->side != HEMISPHERE_NONE) {
            return false;
        }
        found->side = side;
    }
    const span *number = found->number;
    bool is_exponent = found->count == 2 && number[1].begin == number[0].end + 1 &&
                       lower_case(*number[0].end) == 'd' && number[1].end == text.end;
    return is_well_formed(found) && (found->side != HEMISPHERE_NONE || !(hyphens || is_exponent));
}

angle_part marked_part(span cell) {
    if (!starts_number(cell) || span_length(whole_digits(take_number(&cell))) > 2 ||
        span_empty(cell) || is_letter(*cell.begin)) {
        return PART_TOTAL;
    }
    angle_part part = take_any(&cell, marks[PART_SECONDS])   ? PART_SECONDS
                      : take_any(&cell, marks[PART_MINUTES]) ? PART_MINUTES
                                                             : PART_TOTAL;
    return span_empty(cell) || hemisphere_of(span_trim(cell)) != HEMISPHERE_NONE ? part
                                                                                 : PART_TOTAL;
}

bool exceeds_axis(const angle *found, axis_id axis) {
    span digits = whole_digits(found->number[PART_DEGREES]);
    unsigned long long degrees = 0;
    return !span_empty(digits) &&
           (!span_to_count(digits, &degrees) || degrees > most_degrees(axis));
}

void unpack_angle(angle *found, size_t digits) {
    span rest = found->number[PART_DEGREES];
    for (found->count = 0; span_length(whole_digits(rest)) > 2; digits = 2) {
        found->number[found->count++] = (span){rest.begin, rest.begin + digits};
        rest.begin += digits;
    }
    found->number[found->count++] = rest;
}

static void set_decimal(mpq_ptr value, span number) {
    mpq_set_ui(value, 0, 1);
    bool in_fraction = false;
    for (const char *at = number.begin; at < number.end; at++) {
        if (!is_digit(*at)) {
            in_fraction = true;
            continue;
        }
        mpz_mul_ui(mpq_numref(value), mpq_numref(value), 10);
        mpz_add_ui(mpq_numref(value), mpq_numref(value), (unsigned long)(*at - '0'));
        mpz_mul_ui(mpq_denref(value), mpq_denref(value), in_fraction ? 10 : 1);
    }
    mpq_canonicalize(value);
}

bool angle_magnitude(const angle *found, mpq_ptr magnitude) {
    mpq_t number;
    mpq_init(number);
    mpq_set_ui(magnitude, 0, 1);
    bool fine = true;
    for (size_t part = found->count; part-- > 0;) {
        set_decimal(number, found->number[part]);
        fine = fine && (part == PART_DEGREES || mpq_cmp_ui(number, SIXTY, 1) < 0);
        mpz_mul_ui(mpq_denref(magnitude), mpq_denref(magnitude), SIXTY);
        mpq_canonicalize(magnitude);
        mpq_add(magnitude, magnitude, number);
    }
    mpq_clear(number);
    return fine;
}
