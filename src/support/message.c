/* Messages for people, in which text from the input stays text. */
#include "host.h"
#include "support.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    ESCAPE_SIZE = 8,
    EXCERPT_CHARACTERS = 60,
    LONGEST_COMPARED = 64
};

static char *format_arguments(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0)));

static char *format_arguments(const char *format, va_list arguments) {
    text_buffer buffer;
    (void)vfprintf(text_begin(&buffer), format, arguments);
    return text_end(&buffer);
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_arguments(format, arguments);
    va_end(arguments);
    return text;
}

/* Controls, invisible spaces, and marks that reorder the text around them. */
static bool is_hidden(unsigned long code) {
    return code < ' ' || (code >= 0x7f && code <= 0xa0) || code == 0xad || code == 0x61c ||
           (code >= 0x2000 && code <= 0x200f) || (code >= 0x2028 && code <= 0x202f) ||
           (code >= 0x2060 && code <= 0x206f) || code == 0xfeff;
}

/* Moves one character from `text` to `out`. */
static void take_visible(span *text, char out[ESCAPE_SIZE]) {
    unsigned long code = 0;
    size_t size = utf8_decode(*text, &code);
    if (size == 0 || (size == 1 && is_hidden(code))) {
        (void)snprintf(out, ESCAPE_SIZE, "\\x%02x", (unsigned char)*text->begin);
        size = 1;
    } else if (is_hidden(code)) {
        (void)snprintf(out, ESCAPE_SIZE, "\\u%04x", (unsigned short)code);
    } else {
        *utf8_encode(out, code) = '\0';
    }
    text->begin += size;
}

excerpt excerpt_of(span text) {
    excerpt result = {""};
    size_t used = 0, room = sizeof result.text - ESCAPE_SIZE;
    for (int i = 0; i < EXCERPT_CHARACTERS && used + ESCAPE_SIZE < room && !span_empty(text); i++) {
        take_visible(&text, result.text + used);
        used += strlen(result.text + used);
    }
    if (!span_empty(text)) {
        memcpy(result.text + used, "...", sizeof "...");
    }
    return result;
}

void put_visible(FILE *out, const char *text) {
    for (span rest = span_of(text); !span_empty(rest);) {
        char character[ESCAPE_SIZE];
        take_visible(&rest, character);
        (void)fputs(character, out);
    }
}

bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_arguments(format, arguments);
    va_end(arguments);
    deliver_message(text);
    free(text);
    return false;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, in any letter case. */
static size_t edit_distance(span a, span b) {
    size_t rows = least(span_length(a), LONGEST_COMPARED);
    size_t columns = least(span_length(b), LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            char s = lower_case(a.begin[i - 1]), t = lower_case(b.begin[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (s != t));
            if (i > 1 && j > 1 && s == lower_case(b.begin[j - 2]) &&
                t == lower_case(a.begin[i - 2])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void suggestion_consider(suggestion *search, span candidate) {
    size_t distance = edit_distance(search->word, candidate), typed = span_length(search->word);
    /* An abbreviation is as near as one slip. */
    if (typed >= 3 && span_length(candidate) > typed &&
        edit_distance(search->word, (span){candidate.begin, candidate.begin + typed}) == 0) {
        distance = 1;
    }
    if (!search->best.begin || distance < search->distance) {
        search->best = candidate;
        search->distance = distance;
    }
}
