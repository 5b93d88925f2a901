/* Borrowed text and UTF-8. */
#include "support.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

span span_of(const char *text) {
    return (span){text, text + strlen(text)};
}

static bool is_padding(unsigned long code) {
    enum {
        DOS_END_OF_FILE = 0x1a,
        NO_BREAK = 0xa0,
        IDEOGRAPHIC = 0x3000,
        ORDER_MARK = 0xfeff
    };
    return code == ' ' || (code >= '\t' && code <= '\r') || code == DOS_END_OF_FILE ||
           code == NO_BREAK || (code >= 0x2000 && code <= 0x200f) || code == 0x202f ||
           code == IDEOGRAPHIC || code == ORDER_MARK;
}

static size_t padding_at_end(span text) {
    for (size_t size = 1; size <= 3 && size <= span_length(text); size++) {
        unsigned long code = 0;
        if (utf8_decode((span){text.end - size, text.end}, &code) == size) {
            return is_padding(code) ? size : 0;
        }
    }
    return 0;
}

span span_trim(span text) {
    unsigned long code = 0;
    for (size_t size; (size = utf8_decode(text, &code)) != 0 && is_padding(code);) {
        text.begin += size;
    }
    for (size_t size; (size = padding_at_end(text)) != 0;) {
        text.end -= size;
    }
    return text;
}

bool span_equals(span a, span b) {
    return span_length(a) == span_length(b) && memcmp(a.begin, b.begin, span_length(a)) == 0;
}

static bool same_letters(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (lower_case(a[i]) != lower_case(b[i])) {
            return false;
        }
    }
    return true;
}

bool span_starts(span text, const char *prefix) {
    size_t length = strlen(prefix);
    return span_length(text) >= length && same_letters(text.begin, prefix, length);
}

bool span_is(span text, const char *word) {
    return span_length(text) == strlen(word) && span_starts(text, word);
}

bool span_is_any(span text, const char *words) {
    for (;;) {
        size_t length = strcspn(words, "|");
        if (length == span_length(text) && same_letters(text.begin, words, length)) {
            return true;
        }
        if (!words[length]) {
            return false;
        }
        words += length + 1;
    }
}

bool span_contains(span text, const char *part) {
    for (; !span_empty(text); text.begin++) {
        if (span_starts(text, part)) {
            return true;
        }
    }
    return false;
}

bool span_to_count(span text, unsigned long long *count) {
    if (span_empty(text) || span_length(text) > 18) {
        return false;
    }
    unsigned long long value = 0;
    for (const char *at = text.begin; at < text.end; at++) {
        if (!is_digit(*at)) {
            return false;
        }
        value = value * 10 + (unsigned)(*at - '0');
    }
    *count = value;
    return true;
}

double_text shortest_text(double value) {
    double_text result;
    for (int digits = DBL_DIG;; digits++) {
        (void)snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(result.text, NULL) == value) {
            return result;
        }
    }
}

size_t utf8_decode(span text, unsigned long *code) {
    static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (span_empty(text)) {
        return 0;
    }
    const unsigned char *bytes = (const unsigned char *)text.begin;
    *code = bytes[0];
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t size = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || span_length(text) < size) {
        return 0;
    }
    *code &= 0x7fU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return *code < least[size] || *code > 0x10ffff || surrogate ? 0 : size;
}

char *utf8_encode(char *out, unsigned long code) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(lead[following] | code >> 6 * following);
    while (following--) {
        *out++ = (char)(0x80 | (code >> 6 * following & 0x3f));
    }
    return out;
}
