/* Numbers, point sets and options: what they accept, and that a refusal changes nothing. */
#include <kcline/kcline.h>
#include <math.h>
#include <string.h>

#include "tap.h"

static bool equals(mpq_srcptr value, const char *fraction) {
    mpq_t expected;
    mpq_init(expected);
    mpq_set_str(expected, fraction, 10);
    const bool equal = mpq_equal(value, expected);
    mpq_clear(expected);
    return equal;
}

/* The parser and the point set must agree. `fraction` is NULL where the value is not checked. */
static bool reads(const char *text, size_t length, kcl_status expected, const char *fraction) {
    mpq_t parsed;
    mpq_t stored[2];
    mpq_inits(parsed, stored[0], stored[1], NULL);
    mpq_set_ui(parsed, 42, 1);
    kcl_points *points = kcl_points_new();
    bool right = kcl_parse_number(parsed, text, length) == expected &&
                 kcl_points_add_text(points, "1/3", 3, text, length) == expected;
    if (expected == KCL_OK) {
        right = right && kcl_points_get_mpq(points, 0, stored[0], stored[1]) == KCL_OK &&
                mpq_equal(parsed, stored[1]) && (!fraction || equals(parsed, fraction));
    } else {
        right = right && kcl_points_count(points) == 0 && equals(parsed, "42");
    }
    kcl_points_free(points);
    mpq_clears(parsed, stored[0], stored[1], NULL);
    return right;
}

static void test_numbers(void) {
    static const char *const valid[][2] = {
        {"0.1", "1/10"},
        {"-0", "0"},
        {"+007.500", "15/2"},
        {".5", "1/2"},
        {"5.", "5"},
        {"100.E-3", "1/10"},
        {"0e10000", "0"},
        {"1e+0000000000000000000002", "100"},
        {"-14/6", "-7/3"},
        {"010/001", "10"},
        {"0X1.8p-2", "3/8"},
        {"-0x.Ae", "-87/128"},
        {"4293532.67834999970", "42935326783499997/10000000000"},
        {"999999999999999999999", "999999999999999999999"},
        {"-99999999999.99999999999", "-9999999999999999999999/100000000000"},
        {"1e-10000", NULL},
    };
    for (size_t i = 0; i < sizeof valid / sizeof *valid; i++) {
        tap_ok(reads(valid[i][0], strlen(valid[i][0]), KCL_OK, valid[i][1]), "%s", valid[i][0]);
    }
    static const char *const malformed[] = {"",   "-",    ".",     "e5",  "1e",    "1e+", "1.2.3",
                                            " 1", "1 ",   "1,5",   "--1", "1/",    "/2",  "1/-2",
                                            "0x", "0xp1", "1e2.5", "1p3", "1.5/2", "na",  "1 2/3"};
    for (size_t i = 0; i < sizeof malformed / sizeof *malformed; i++) {
        tap_ok(reads(malformed[i], strlen(malformed[i]), KCL_ERROR_SYNTAX, NULL),
               "'%s' is no number", malformed[i]);
    }
    tap_ok(reads("12", 1, KCL_OK, "1") && reads("1\0002", 3, KCL_ERROR_SYNTAX, NULL),
           "the length ends the text, and a NUL does not");
    tap_ok(reads("NaN", 3, KCL_ERROR_NOT_FINITE, NULL) &&
               reads("-Infinity", 9, KCL_ERROR_NOT_FINITE, NULL),
           "NaN and infinity are named as such");
    tap_ok(reads("1/00", 4, KCL_ERROR_ZERO_DENOMINATOR, NULL), "a zero denominator");
    tap_ok(reads("1e10001", 7, KCL_ERROR_NUMBER_LIMIT, NULL) &&
               reads("1e-99999999999999999999", 23, KCL_ERROR_NUMBER_LIMIT, NULL) &&
               reads("0x1p999999999", 13, KCL_ERROR_NUMBER_LIMIT, NULL),
           "the limit on the exponent");
    static char digits[KCL_MAX_NUMBER_DIGITS + 3];
    memset(digits, '7', sizeof digits);
    digits[1] = '/';
    tap_ok(reads(digits + 2, KCL_MAX_NUMBER_DIGITS, KCL_OK, NULL) &&
               reads(digits + 2, KCL_MAX_NUMBER_DIGITS + 1, KCL_ERROR_NUMBER_LIMIT, NULL) &&
               reads(digits, KCL_MAX_NUMBER_DIGITS + 2, KCL_OK, NULL) &&
               reads(digits, KCL_MAX_NUMBER_DIGITS + 3, KCL_ERROR_NUMBER_LIMIT, NULL),
           "the limit on digits");
}

static bool holds(const kcl_points *points, size_t index, const char *x, const char *y) {
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    const bool right = kcl_points_get_mpq(points, index, xy[0], xy[1]) == KCL_OK &&
                       equals(xy[0], x) && equals(xy[1], y);
    mpq_clears(xy[0], xy[1], NULL);
    return right;
}

static void test_points(void) {
    kcl_points *points = kcl_points_new();
    const double rows[] = {1, 0.1, 99, -2.5, 4, 99, 5, NAN, 99};
    tap_ok(kcl_points_add_doubles(points, rows, rows + 1, 2, 3) == KCL_OK &&
               holds(points, 0, "1", "3602879701896397/36028797018963968") &&
               holds(points, 1, "-5/2", "4"),
           "strided doubles are their binary values");
    const int64_t mantissas[] = {1, INT64_MIN, INT64_MAX, 0, 3, 7, 1, 1};
    const int16_t exponents[] = {-1, 0, -2, 500, -400, 1, 0, KCL_MAX_EXPONENT + 1};
    tap_ok(kcl_points_add_doubles(points, rows, rows + 1, 3, 3) == KCL_ERROR_NOT_FINITE &&
               kcl_points_add_decimals(points, mantissas, exponents, 4) == KCL_ERROR_NUMBER_LIMIT &&
               kcl_points_add_doubles(points, rows, rows, SIZE_MAX, 0) ==
                   KCL_ERROR_TOO_MANY_POINTS &&
               kcl_points_count(points) == 2,
           "one bad value refuses its whole batch");
    tap_ok(kcl_points_add_doubles(points, rows + 3, rows + 4, 1, 1) == KCL_OK &&
               kcl_points_add_decimals(points, mantissas, exponents, 2) == KCL_OK &&
               holds(points, 2, "-5/2", "4") && holds(points, 3, "1/10", "-9223372036854775808") &&
               holds(points, 4, "9223372036854775807/100", "0"),
           "and leaves no trace in the points added next");
    double xy[2];
    tap_ok(kcl_points_get_doubles(points, 3, xy) == KCL_OK && xy[0] == 0.1 && xy[1] == -0x1p63 &&
               kcl_points_get_doubles(points, 5, xy) == KCL_ERROR_ARGUMENT,
           "points come back as doubles");
    tap_ok(kcl_points_add_doubles(NULL, rows, rows, 1, 1) == KCL_ERROR_ARGUMENT &&
               kcl_points_add_doubles(points, NULL, rows, 1, 1) == KCL_ERROR_ARGUMENT &&
               kcl_points_add_doubles(points, NULL, NULL, 0, 1) == KCL_OK,
           "NULL is refused, except for no points");
    kcl_points_free(points);
}

static void test_options(void) {
    kcl_options *options = kcl_options_new();
    tap_ok(kcl_options_set_line(options, 1, 2, 1, 2) == KCL_ERROR_LINE &&
               kcl_options_set_direction(options, 0, -0.0) == KCL_ERROR_DIRECTION,
           "a line needs a direction");
    tap_ok(kcl_options_set_line(options, 1, 2, 3, NAN) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_direction(options, INFINITY, 0) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_epsilon(options, NAN) == KCL_ERROR_NOT_FINITE &&
               kcl_options_set_time_limit(options, NAN) == KCL_ERROR_NOT_FINITE,
           "options are finite");
    tap_ok(kcl_options_set_epsilon(options, -1e-320) == KCL_ERROR_NEGATIVE &&
               kcl_options_set_time_limit(options, -1) == KCL_ERROR_NEGATIVE,
           "epsilon and the time limit are not negative");
    tap_ok(kcl_options_set_digits(options, 0) == KCL_ERROR_DIGITS &&
               kcl_options_set_digits(options, KCL_MAX_DIGITS + 1) == KCL_ERROR_DIGITS &&
               kcl_options_set_digits(options, KCL_MAX_DIGITS) == KCL_OK,
           "the range of digits");
    static const char *const unknown[] = {"", "l", "l0.99", "l-2", "l3/2", "l1001", "2", "linfx"};
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++) {
        tap_ok(kcl_options_set_metric(options, unknown[i]) == KCL_ERROR_METRIC, "'%s' is no metric",
               unknown[i]);
    }
    kcl_options_free(options);
}

int main(void) {
    test_numbers();
    test_points();
    test_options();
    bool distinct = true;
    for (kcl_status a = KCL_OK; a <= KCL_ERROR_MISMATCH + 1; a++) {
        for (kcl_status b = KCL_OK; b < a; b++) {
            distinct = distinct && strcmp(kcl_status_message(a), kcl_status_message(b)) != 0;
        }
    }
    tap_ok(distinct, "every status has a message of its own, as has an unknown one");
    return tap_done();
}
