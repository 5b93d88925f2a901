/* Converts the options' values. */
#include "options.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool accepted(const arguments *words, option_id option, kcl_status status) {
    return status == KCL_OK ||
           complain("%s '%s': %s", option_specs[option].name,
                    excerpt_of(span_of(words->given[option])).text, kcl_status_message(status));
}

static kcl_status parse_span(mpq_ptr value, span text) {
    text = span_trim(text);
    return kcl_parse_number(value, text.begin, span_length(text));
}

bool option_required(const arguments *words, option_id option) {
    const option_spec *spec = &option_specs[option];
    const command_spec *command = &command_specs[words->command];
    return words->given[option] ||
           complain("%s needs %s %s (%s); usage: kcline %s %s", command->name, spec->name,
                    spec->value, spec->help, command->name, command->arguments);
}

static bool parse_integer(option_id option, span text, uint64_t least, uint64_t most,
                          uint64_t *value) {
    mpq_t number;
    mpq_init(number);
    bool whole = parse_span(number, text) == KCL_OK && mpz_cmp_ui(mpq_denref(number), 1) == 0;
    bool negative = mpq_sgn(number) < 0, fits = mpz_sizeinbase(mpq_numref(number), 2) <= 64;
    uint64_t result = 0;
    if (whole && fits) {
        mpz_export(&result, NULL, 1, sizeof result, 0, 0, mpq_numref(number));
    }
    mpq_clear(number);
    const char *name = option_specs[option].name;
    if (!whole) {
        return complain("%s '%s': must be a whole number", name, excerpt_of(text).text);
    }
    if (negative || (fits && result < least)) {
        return complain("%s '%s': must be at least %" PRIu64, name, excerpt_of(text).text, least);
    }
    if (!fits || result > most) {
        return complain("%s '%s': must be at most %" PRIu64, name, excerpt_of(text).text, most);
    }
    *value = result;
    return true;
}

bool option_integer(const arguments *words, option_id option, uint64_t least, uint64_t most,
                    uint64_t *value) {
    return !words->given[option] ||
           parse_integer(option, span_of(words->given[option]), least, most, value);
}

bool option_size(const arguments *words, option_id option, size_t least, size_t most,
                 size_t *value) {
    uint64_t wide = *value;
    bool fine = option_integer(words, option, least, most, &wide);
    *value = (size_t)wide;
    return fine;
}

bool option_range(const arguments *words, option_id option, size_t *first, size_t *last) {
    const char *colon = words->given[option] ? strchr(words->given[option], ':') : NULL;
    if (!colon) {
        return option_size(words, option, 1, SIZE_MAX, first);
    }
    span text = span_of(words->given[option]), from = {text.begin, colon},
         to = {colon + 1, text.end};
    const char *name = option_specs[option].name;
    uint64_t low = 0, high = 0;
    if (span_empty(from) || span_empty(to) || strchr(to.begin, ':')) {
        return complain("%s '%s': a range is two whole numbers, as in %s 1:10", name,
                        excerpt_of(text).text, name);
    }
    if (!parse_integer(option, from, 1, SIZE_MAX, &low) ||
        !parse_integer(option, to, 1, SIZE_MAX, &high)) {
        return false;
    }
    *first = (size_t)low;
    *last = (size_t)high;
    return low <= high ||
           complain("%s '%s': the range must not end below its start", name, excerpt_of(text).text);
}

static bool parse_nonnegative(const arguments *words, option_id option, span text, mpq_ptr value) {
    return accepted(words, option, parse_span(value, text)) &&
           (mpq_sgn(value) >= 0 ||
            complain("%s '%s': must not be negative", option_specs[option].name,
                     excerpt_of(span_of(words->given[option])).text));
}

bool option_nonnegative(const arguments *words, option_id option, mpq_ptr value) {
    return !words->given[option] ||
           parse_nonnegative(words, option, span_of(words->given[option]), value);
}

bool option_length(const arguments *words, option_id option, mpq_ptr value, bool *has_unit) {
    static const struct {
        const char *suffix;
        unsigned long tenths_of_mm;
    } units[] = {{"km", 10000000}, {"mi", 16093440}, {"ft", 3048}, {"m", 10000}};
    span text = span_trim(span_of(words->given[option] ? words->given[option] : ""));
    for (size_t i = 0; i < LENGTH_OF(units); i++) {
        size_t length = strlen(units[i].suffix);
        if (span_length(text) > length &&
            span_is((span){text.end - length, text.end}, units[i].suffix)) {
            *has_unit = true;
            bool fine =
                parse_nonnegative(words, option, (span){text.begin, text.end - length}, value);
            mpz_mul_ui(mpq_numref(value), mpq_numref(value), units[i].tenths_of_mm);
            mpz_mul_ui(mpq_denref(value), mpq_denref(value), 10000);
            mpq_canonicalize(value);
            return fine;
        }
    }
    return option_nonnegative(words, option, value);
}

bool option_seconds(const arguments *words, option_id option, double *seconds) {
    enum {
        LONGEST = 1000000000
    };
    mpq_t value;
    mpq_init(value);
    bool fine = option_nonnegative(words, option, value);
    if (fine && words->given[option]) {
        *seconds = mpq_cmp_ui(value, LONGEST, 1) > 0 ? LONGEST : mpq_get_d(value);
        if (mpq_sgn(value) > 0 && *seconds < DBL_MIN) { /* zero would mean no limit */
            *seconds = DBL_MIN;
        }
    }
    mpq_clear(value);
    return fine;
}

bool option_choice(const arguments *words, option_id option, size_t *choice) {
    if (!words->given[option]) {
        return true;
    }
    suggestion nearest = {.word = span_of(words->given[option])};
    const char *at = option_specs[option].value;
    for (size_t index = 0; *at; index++) {
        span candidate = {at, at + strcspn(at, "|")};
        suggestion_consider(&nearest, candidate);
        if (nearest.distance == 0) {
            *choice = index;
            return true;
        }
        at = candidate.end + (*candidate.end == '|');
    }
    return complain("%s '%s': must be one of %s; did you mean '%s'?", option_specs[option].name,
                    excerpt_of(nearest.word).text, option_specs[option].value,
                    excerpt_of(nearest.best).text);
}

static bool option_numbers(const arguments *words, option_id option, mpq_t *values, size_t count) {
    const char *at = words->given[option];
    for (size_t i = 0; i < count; i++) {
        span text = {at, at + strcspn(at, ",")};
        if ((*text.end == ',') != (i + 1 < count)) {
            return complain("%s '%s': must be %zu numbers, %s", option_specs[option].name,
                            excerpt_of(span_of(words->given[option])).text, count,
                            option_specs[option].value);
        }
        if (!accepted(words, option, parse_span(values[i], text))) {
            return false;
        }
        at = text.end + 1;
    }
    return true;
}

char *metric_name(const arguments *words) {
    char *name =
        format_text("%s", words->given[OPTION_METRIC] ? words->given[OPTION_METRIC] : "l2");
    for (char *at = name; *at; at++) {
        *at = lower_case(*at);
    }
    return name;
}

static bool apply_metric(const arguments *words, kcl_options *options) {
    if (!words->given[OPTION_METRIC]) {
        return true;
    }
    char *name = metric_name(words);
    bool fine = accepted(words, OPTION_METRIC, kcl_options_set_metric(options, name));
    free(name);
    return fine;
}

bool option_points(const arguments *words, option_id option, kcl_points *points) {
    mpq_t v[4];
    mpq_inits(v[0], v[1], v[2], v[3], NULL);
    bool fine = option_numbers(words, option, v, 4) &&
                accepted(words, option, kcl_points_add_mpq(points, v[0], v[1])) &&
                accepted(words, option, kcl_points_add_mpq(points, v[2], v[3]));
    mpq_clears(v[0], v[1], v[2], v[3], NULL);
    return fine;
}

bool apply_geometry(const arguments *words, kcl_options *options) {
    constraint_kind kind = CONSTRAINT_FREE;
    if (!option_constraint(words, &kind)) {
        return false;
    }
    mpq_t v[4];
    mpq_inits(v[0], v[1], v[2], v[3], NULL);
    bool fine = true;
    if (kind == CONSTRAINT_LINE) {
        fine =
            option_numbers(words, OPTION_LINE, v, 4) &&
            accepted(words, OPTION_LINE, kcl_options_set_line_mpq(options, v[0], v[1], v[2], v[3]));
    } else if (kind == CONSTRAINT_SEGMENT) {
        fine = option_numbers(words, OPTION_SEGMENT, v, 4) &&
               accepted(words, OPTION_SEGMENT,
                        kcl_options_set_segment_mpq(options, v[0], v[1], v[2], v[3]));
    } else if (kind == CONSTRAINT_DIRECTION) {
        fine =
            option_numbers(words, OPTION_DIRECTION, v, 2) &&
            accepted(words, OPTION_DIRECTION, kcl_options_set_direction_mpq(options, v[0], v[1]));
    }
    mpq_clears(v[0], v[1], v[2], v[3], NULL);
    return fine && apply_metric(words, options);
}

bool apply_solver_options(const arguments *words, kcl_options *options) {
    static const kcl_method methods[] = {KCL_METHOD_AUTO, KCL_METHOD_PAPER, KCL_METHOD_QUICK};
    size_t method = 0, digits = DEFAULT_DIGITS, threads = 0;
    uint64_t seed = 0;
    double seconds = 0;
    mpq_t epsilon;
    mpq_init(epsilon);
    bool fine = option_choice(words, OPTION_METHOD, &method) &&
                option_nonnegative(words, OPTION_EPSILON, epsilon) &&
                option_size(words, OPTION_DIGITS, 1, KCL_MAX_DIGITS, &digits) &&
                option_integer(words, OPTION_SEED, 0, UINT64_MAX, &seed) &&
                option_size(words, OPTION_THREADS, 0, SIZE_MAX, &threads) &&
                option_seconds(words, OPTION_TIME_LIMIT, &seconds);
    const kcl_status statuses[] = {kcl_options_set_method(options, methods[method]),
                                   fine ? kcl_options_set_epsilon_mpq(options, epsilon) : KCL_OK,
                                   kcl_options_set_digits(options, digits),
                                   kcl_options_set_seed(options, seed),
                                   kcl_options_set_threads(options, threads),
                                   kcl_options_set_time_limit(options, seconds)};
    mpq_clear(epsilon);
    for (size_t i = 0; fine && i < LENGTH_OF(statuses); i++) {
        fine = statuses[i] == KCL_OK || complain("%s", kcl_status_message(statuses[i]));
    }
    return fine;
}

/* A character may be given by its name, or as itself. */
static bool option_character(const arguments *words, option_id option, const char *characters,
                             char *character) {
    const char *value = words->given[option];
    size_t choice = 0;
    if (!value) {
        return true;
    }
    if (strlen(value) == 1 && strchr(characters, *value)) {
        choice = (size_t)(strchr(characters, *value) - characters);
    } else if (!option_choice(words, option, &choice)) {
        return false;
    }
    *character = characters[choice];
    return true;
}

bool apply_read_options(const arguments *words, read_settings *settings) {
    const char *comment = words->given[OPTION_COMMENT];
    settings->columns = words->given[OPTION_COLUMNS];
    settings->weight = words->given[OPTION_WEIGHT];
    settings->id = words->given[OPTION_ID];
    settings->skip_missing = words->given[OPTION_SKIP_MISSING] != NULL;
    settings->comment = comment && strcmp(comment, "none") == 0 ? "" : comment;
    settings->ragged = words->given[OPTION_RAGGED] != NULL;
    bool fine = option_character(words, OPTION_SEPARATOR, ",;\t| ", &settings->separator) &&
                option_character(words, OPTION_DECIMAL, ".,", &settings->decimal) &&
                option_size(words, OPTION_SKIP, 0, SIZE_MAX / 2, &settings->skip) &&
                option_size(words, OPTION_THREADS, 0, SIZE_MAX, &settings->threads);
    /* The modules cannot ask the library for its default, so every part is given the number. */
    settings->threads = settings->threads > 0 ? settings->threads : kcl_processor_count();
    return fine;
}
