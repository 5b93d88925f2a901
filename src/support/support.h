/* What every part of the tool needs: exit codes, messages, memory and pieces of text. */
#ifndef KCLINE_SUPPORT_H
#define KCLINE_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

typedef enum exit_code {
    EXIT_DONE = 0,
    EXIT_NO = 1,
    EXIT_ERROR = 2,
    EXIT_STOPPED = 3
} exit_code;

/* ---- Memory. These never return NULL, but leave by out_of_memory. ---- */

void *require(void *allocated);
void *allocate(size_t count, size_t size); /* zeroed */
void *reallocate(void *memory, size_t count, size_t size);
/* The caller frees the text. */
PRINTF_LIKE(1) char *format_text(const char *format, ...);

/* Collects what is written to a stream; text_end closes it, and the caller frees the text. */
typedef struct text_buffer {
    FILE *stream;
    char *text;
    size_t size;
} text_buffer;

FILE *text_begin(text_buffer *buffer);
char *text_end(text_buffer *buffer);

/* ---- Borrowed text, which may hold any byte ---- */

typedef struct span {
    const char *begin, *end;
} span;

static inline size_t span_length(span text) {
    return (size_t)(text.end - text.begin);
}
static inline bool span_empty(span text) {
    return text.begin == text.end;
}
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}
static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}
static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}
static inline bool is_letter(char c) {
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

span span_of(const char *text);
/* Without the white space, visible or not, at its ends. */
span span_trim(span text);
/* Byte for byte. */
bool span_equals(span a, span b);
/* These four ignore the case of ASCII letters. `words` is separated by bars. */
bool span_is(span text, const char *word);
bool span_is_any(span text, const char *words);
bool span_starts(span text, const char *prefix);
bool span_contains(span text, const char *part);
/* Digits only, at most 18 of them. */
bool span_to_count(span text, unsigned long long *count);

/* The length of the valid UTF-8 character that `text` starts with, or 0. */
size_t utf8_decode(span text, unsigned long *code);
/* Writes at most 4 bytes, and returns their end. */
char *utf8_encode(char *out, unsigned long code);

typedef struct double_text {
    char text[32];
} double_text;

/* The first of 15, 16 and 17 significant digits that reads back as the same double. */
double_text shortest_text(double value);

/* ---- Messages ---- */

typedef struct excerpt {
    char text[256];
} excerpt;

/* The start of untrusted text, with whatever a terminal would act on or hide as an escape. */
excerpt excerpt_of(span text);
/* All of it, escaped likewise. */
void put_visible(FILE *out, const char *text);

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* One line for deliver_message. Returns false, for `return complain(...)`. */
PRINTF_LIKE(1) bool complain(const char *format, ...);

/* Finds the candidate that a mistyped word is nearest to. Start with {.word = ...}. */
typedef struct suggestion {
    span word;
    span best; /* begin is NULL until the first candidate */
    size_t distance;
} suggestion;

void suggestion_consider(suggestion *search, span candidate);

/* Seconds on a clock that never goes back. */
double seconds_now(void);

#endif
