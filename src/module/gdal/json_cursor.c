#include "json_cursor.h"

#include <string.h>

enum {
    DEEPEST = 200
};

static const char cut_short[] = "the text ends inside a JSON value";

bool json_fail(json_cursor *at, const char *fault) {
    at->fault = at->fault ? at->fault : fault;
    return false;
}

static bool fail_syntax(json_cursor *at) {
    return json_fail(at, span_empty(at->rest) ? cut_short : "this is no valid JSON");
}

char json_peek(json_cursor *at) {
    for (; !at->fault && !span_empty(at->rest); at->rest.begin++) {
        if (!is_blank(*at->rest.begin) && !is_line_end(*at->rest.begin)) {
            return *at->rest.begin;
        }
    }
    return '\0';
}

static bool take_byte(span *text, char one, char other) {
    bool found = !span_empty(*text) && (*text->begin == one || *text->begin == other);
    text->begin += found;
    return found;
}

static bool take_mark(json_cursor *at, char mark) {
    return json_peek(at) == mark && take_byte(&at->rest, mark, mark);
}

static bool take_digits(span *text) {
    const char *start = text->begin;
    while (!span_empty(*text) && is_digit(*text->begin)) {
        text->begin++;
    }
    return text->begin > start;
}

static bool take_number(span *text) {
    (void)take_byte(text, '-', '-');
    if (!take_digits(text) || (take_byte(text, '.', '.') && !take_digits(text))) {
        return false;
    }
    if (!take_byte(text, 'e', 'E')) {
        return true;
    }
    (void)take_byte(text, '+', '-');
    return take_digits(text);
}

static bool take_word(span *text) {
    static const char *const words[] = {"null", "true", "false", "NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < LENGTH_OF(words); i++) {
        size_t length = strlen(words[i]);
        if (span_length(*text) >= length && *text->begin == *words[i] &&
            memcmp(text->begin, words[i], length) == 0) {
            text->begin += length;
            return true;
        }
    }
    return false;
}

/* A NUL would end the text for GDAL, and a record separator would part it. */
static bool take_string(span *text) {
    bool escaped = false;
    for (text->begin++; !span_empty(*text) && *text->begin && *text->begin != '\x1e';) {
        char c = *text->begin++;
        if (c == '"' && !escaped) {
            return true;
        }
        escaped = !escaped && c == '\\';
    }
    return false;
}

static bool next_item(json_cursor *at, size_t *count, char opening, char closing) {
    if (*count == 0 && !take_mark(at, opening)) {
        return fail_syntax(at);
    }
    if (*count == 0 && ++at->depth > DEEPEST) {
        return json_fail(at, "its values are nested too deeply");
    }
    if (take_mark(at, closing)) {
        at->depth--;
        return false;
    }
    if (*count > 0 && !take_mark(at, ',')) {
        return fail_syntax(at);
    }
    ++*count;
    return json_peek(at) || fail_syntax(at);
}

bool json_next_element(json_cursor *at, size_t *count) {
    return next_item(at, count, '[', ']');
}

bool json_next_member(json_cursor *at, size_t *count, span *key) {
    if (!next_item(at, count, '{', '}')) {
        return false;
    }
    const char *quote = at->rest.begin;
    if (*quote != '"' || !take_string(&at->rest)) {
        return fail_syntax(at);
    }
    *key = (span){quote + 1, at->rest.begin - 1};
    return (take_mark(at, ':') && json_peek(at)) || fail_syntax(at);
}

span json_take(json_cursor *at) {
    char first = json_peek(at);
    const char *start = at->rest.begin;
    size_t count = 0;
    if (first == '{') {
        for (span key; json_next_member(at, &count, &key);) {
            (void)json_take(at);
        }
    } else if (first == '[') {
        while (json_next_element(at, &count)) {
            (void)json_take(at);
        }
    } else if (!first || !(first == '"' ? take_string(&at->rest)
                                        : take_word(&at->rest) || take_number(&at->rest))) {
        (void)fail_syntax(at);
    }
    return (span){start, at->rest.begin};
}
