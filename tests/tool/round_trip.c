/* Writes seeded points in seeded ways of saving a table, and reads them back. */
#include "memory_file.h"
#include "tap.h"

#include <inttypes.h>

typedef struct form {
    const char *separator, *line_end;
    char mark;
    bool header, title, counted, labelled, swapped, quoted, gaps, wkt;
} form;

static bool chance(uint64_t *random, long one_in) {
    return random_between(random, 1, one_in) == 1;
}

static form random_form(uint64_t *random) {
    static const char *const separators[] = {" ", "  \t", ",", ", ", ";", "\t", "|", " | "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    form style = {.separator = separators[random_between(random, 0, 7)]};
    style.line_end = line_ends[random_between(random, 0, 2)];
    style.header = chance(random, 2);
    style.title = style.header && chance(random, 3);
    style.counted = !style.header && chance(random, 3);
    style.labelled = style.header && chance(random, 2);
    style.swapped = style.header && chance(random, 3);
    style.quoted = chance(random, 4);
    style.gaps = chance(random, 3);
    style.wkt = style.quoted && chance(random, 3);
    bool comma_is_free = style.quoted || style.separator[0] != ',';
    style.mark = comma_is_free && !style.wkt && chance(random, 3) ? ',' : '.';
    return style;
}

static char *put_digits(char *at, uint64_t *random, long count) {
    for (; count > 0; count--) {
        *at++ = (char)('0' + random_between(random, 0, 9));
    }
    return at;
}

/* Lengths straddle the eight digits of a step and the nineteen of a mantissa. */
static void random_number(uint64_t *random, char text[96]) {
    char *at = text;
    if (chance(random, 2)) {
        *at++ = chance(random, 8) ? '+' : '-';
    }
    at = put_digits(at, random, random_between(random, 1, chance(random, 4) ? 22 : 6));
    long kind = random_between(random, 0, 9);
    if (kind == 0) {
        at += sprintf(at, "/%" PRId64, random_between(random, 1, 99));
    } else if (kind > 2) {
        *at++ = '.';
        at = put_digits(at, random, random_between(random, 1, 20));
    }
    if (kind > 7) {
        at += sprintf(at, chance(random, 2) ? "e%" PRId64 : "E%+03" PRId64,
                      random_between(random, -1200, 1200));
    }
    *at = '\0';
}

static void put_row(FILE *out, const form *style, const char *label, char xy[2][96], bool names) {
    const char *quote = style->quoted ? "\"" : "";
    if (style->labelled) {
        fprintf(out, "%s%s", label, style->separator);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        char *point = strchr(xy[axis], '.');
        if (point) {
            *point = style->mark;
        }
    }
    if (style->wkt) {
        fprintf(out, names ? "geometry%.0s%.0s" : "\"POINT (%s %s)\"", xy[0], xy[1]);
    } else {
        fprintf(out, "%s%s%s%s%s%s%s", quote, xy[style->swapped], quote, style->separator, quote,
                xy[!style->swapped], quote);
    }
    fputs(style->line_end, out);
}

/* Returns the text, adds its points to `expected`, and spoils row `bad` unless that is -1. */
static char *write_table(uint64_t *random, long rows, long bad, kcl_points *expected) {
    static const char *const labels[] = {
        "a", "17", "\"b, \"\"c\"\";\td|\"", "\"two\nlines\"", "caf\xc3\xa9", "5\"pipe"};
    form style = random_form(random);
    text_buffer table;
    FILE *out = text_begin(&table);
    if (style.title) {
        fprintf(out, "Survey of 2024%s%s", style.line_end, style.line_end);
    }
    if (style.counted) {
        fprintf(out, "%ld%s", rows, style.line_end);
    }
    if (style.header) {
        put_row(out, &style, "name", (char[2][96]){"X_utm", "Y_utm"}, true);
    }
    for (long row = 0; row < rows; row++) {
        char xy[2][96] = {"0.5", "2"}; /* the first row shows the decimal mark */
        for (size_t axis = 0; row > 0 && axis < 2; axis++) {
            random_number(random, xy[axis]);
        }
        kcl_points_add_text(expected, xy[0], strlen(xy[0]), xy[1], strlen(xy[1]));
        if (bad >= 0 && row >= bad && (row == bad || chance(random, 10))) {
            sprintf(xy[1], "%ldoops", row);
        }
        if (style.gaps && chance(random, 5)) {
            fprintf(out, "%s%s", chance(random, 2) ? "# a \"remark" : " ", style.line_end);
        }
        put_row(out, &style, labels[random_between(random, 0, 5)], xy, false);
    }
    return text_end(&table);
}

static reading read_encoded(uint64_t *random, const char *text) {
    read_settings settings = {.threads = (size_t)random_between(random, 1, 3)};
    settings.block_size = chance(random, 4) ? 0 : (size_t)random_between(random, 1, 600);
    size_t unit = (size_t)1 << random_between(random, 0, 2), size = 0;
    bool big_endian = chance(random, 2);
    if (unit == 1) {
        return read_memory(text, strlen(text), &settings);
    }
    unsigned char *bytes = allocate(strlen(text) + 1, unit);
    span rest = span_of(text);
    for (unsigned long code = 0xfeff, used = 1; used > 0; rest.begin += used) {
        for (size_t i = 0; i < unit; i++) {
            bytes[size++] = (unsigned char)(code >> 8 * (big_endian ? unit - 1 - i : i));
        }
        used = utf8_decode(rest, &code);
    }
    reading result = read_memory(bytes, size, &settings);
    free(bytes);
    return result;
}

static bool round_trips(uint64_t seed, bool spoiled) {
    uint64_t random = seed;
    long rows = random_between(&random, 1, chance(&random, 20) ? 1500 : 30);
    long bad = spoiled ? random_between(&random, 0, rows - 1) : -1;
    kcl_points *expected = kcl_points_new();
    char *text = write_table(&random, rows, bad, expected);
    reading first = read_encoded(&random, text), second = read_encoded(&random, text);
    bool right = same_points(first.points, spoiled ? NULL : expected) &&
                 same_points(first.points, second.points) &&
                 strcmp(first.messages, second.messages) == 0 &&
                 (!spoiled || strstr(first.messages, "line "));
    if (!right) {
        printf("# seed %lu: %s\n", (unsigned long)seed, excerpt_of(span_of(first.messages)).text);
    }
    kcl_points_free(first.points);
    kcl_points_free(second.points);
    kcl_points_free(expected);
    free(text);
    return right;
}

static bool all_round_trip(bool spoiled) {
    size_t failures = 0;
    for (uint64_t seed = 0; seed < tap_rounds(300) && failures < 10; seed++) {
        failures += !round_trips(seed, spoiled);
    }
    return failures == 0;
}

/* Longer than what the reader looks at first, so that blocks come straight from the file. */
static bool finds_late_error(size_t threads) {
    enum {
        ROWS = 60000
    };
    text_buffer table;
    FILE *out = text_begin(&table);
    for (int row = 1; row <= ROWS; row++) {
        fprintf(out, row == 41234 || row > 55000 ? "%d.25 ?\r\n" : "%d.25 -1234.0625\r\n", row);
    }
    char *text = text_end(&table);
    reading result = read_memory(text, strlen(text), &(read_settings){.threads = threads});
    free(text);
    return !result.points && strstr(result.messages, "line 41234: y = '?'");
}

int main(void) {
    tap_ok(all_round_trip(false), "every form of table gives back its points");
    tap_ok(all_round_trip(true), "a spoiled row is refused alike by any threads and blocks");
    for (size_t threads = 1; threads <= 4; threads *= 2) {
        tap_ok(finds_late_error(threads), "%zu threads report the first bad line", threads);
    }
    return tap_done();
}
