#include "spelling.h"

#include <string.h>

enum {
    THIN_GAP = '_',
    OTHER_CHARACTER = '?',
    GROUP = 3
};

unsigned long take_character(span *text) {
    unsigned long code = 0;
    size_t size = utf8_decode(*text, &code);
    if (size == 0) {
        code = (unsigned char)*text->begin;
    }
    text->begin += size ? size : 1;
    return code;
}

/* Takes one character, as its plain equivalent. Whatever can only separate thousands is a gap. */
static char take_plain(span *text) {
    if (is_digit(*text->begin)) {
        return *text->begin++;
    }
    unsigned long code = take_character(text);
    if (code == ' ' || code == '\'' || code == 0xa0 || code == 0x2009 || code == 0x2019 ||
        code == 0x202f) {
        return THIN_GAP;
    }
    if (code == 0x2212 || code == 0x2013) {
        return '-';
    }
    if (code >= 0xff0b && code <= 0xff19) { /* full-width signs and digits */
        return (char)(code - 0xfee0);
    }
    return (char)(code < 0x80 && code != THIN_GAP && code != 0 ? code : OTHER_CHARACTER);
}

static span without_sign(span text) {
    span rest = text;
    char first = (char)(span_empty(rest) ? '\0' : take_plain(&rest));
    return first == '-' || first == '+' ? rest : text;
}

bool is_spreadsheet_error(span field) {
    span rest = field;
    while (!span_empty(rest) && *rest.begin == '#') {
        rest.begin++;
    }
    if (span_empty(rest) || rest.begin != field.begin + 1) {
        return false;
    }
    char last = field.end[-1];
    bool shouted = span_length(rest) <= 10 && (last == '!' || last == '?');
    for (const char *at = rest.begin; shouted && at < rest.end; at++) {
        shouted = !is_blank(*at) && !(*at >= 'a' && *at <= 'z');
    }
    return shouted || span_is_any(rest, "N/A|NV|N/D|N/B");
}

bool is_missing(span field) {
    return span_empty(field) ||
           (!is_digit(field.end[-1]) && span_length(field) <= strlen("missing") &&
            span_is_any(
                field,
                "na|n/a|n.a.|nan|-nan|null|none|nil|missing|<na>|<null>|(null)|[null]|\\n|#n/"
                "a|#nv|#n/d|#n/b|-|--|–|—|?|."));
}

bool resembles_number(span field) {
    span rest = without_sign(field);
    if (span_is_any(rest, "nan|inf|infinity|\xe2\x88\x9e|na|n/a|null|none") ||
        is_spreadsheet_error(field)) {
        return true;
    }
    if (!span_empty(rest) && (*rest.begin == '.' || *rest.begin == ',')) {
        rest.begin++;
    }
    return !span_empty(rest) && is_digit(take_plain(&rest));
}

bool is_numeric(span field) {
    span rest = without_sign(field);
    if (!resembles_number(field) || (!span_empty(rest) && rest.end[-1] == ',')) {
        return false;
    }
    if (is_letter(*rest.begin) || *rest.begin == '#') {
        return true;
    }
    const char *allowed = span_starts(rest, "0x") ? "abcdefxp.+-" : "ed.,/+-";
    for (size_t run = GROUP, gaps = 0; !span_empty(rest);) {
        char c = lower_case(take_plain(&rest));
        bool ends_run = !is_digit(c) || span_empty(rest);
        run += is_digit(c);
        if (!is_digit(c) && c != THIN_GAP && !strchr(allowed, c)) {
            return false;
        }
        if (ends_run && gaps > 0 && run != GROUP) {
            return false;
        }
        if (ends_run) {
            gaps = c == THIN_GAP;
            run = 0;
        }
    }
    return true;
}

/* The digits and marks at the start of a number. */
typedef struct shape {
    char separator; /* between groups of three after a first of one to three; 0 if none */
    size_t groups;  /* how often it occurs */
    char mark;      /* the point or comma that follows the groups; 0 if none */
    bool regular;   /* no further mark follows */
} shape;

static bool is_mark(char c) {
    return c == '.' || c == ',';
}

/* Takes a run of digits, and the character after it. */
static size_t take_run(span *text, char *after) {
    size_t count = 0;
    while (!span_empty(*text)) {
        *after = take_plain(text);
        if (!is_digit(*after)) {
            return count;
        }
        count++;
    }
    *after = '\0';
    return count;
}

static shape shape_of(span field) {
    span rest = without_sign(field);
    shape found = {0};
    bool zero_first = span_starts(rest, "0");
    char next = '\0', after = '\0';
    size_t first = take_run(&rest, &next);
    bool may_group = first >= 1 && first <= GROUP && !zero_first;
    while (is_mark(next) || next == THIN_GAP) {
        size_t run = take_run(&rest, &after);
        if (!may_group || run != GROUP || is_letter(after) ||
            (found.separator && next != found.separator)) {
            found.mark = next;
            found.regular =
                next != THIN_GAP && next != found.separator && !is_mark(after) && after != THIN_GAP;
            return found;
        }
        found.separator = next;
        found.groups++;
        next = after;
    }
    found.regular = true;
    return found;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

static notation notation_of_shape(shape found) {
    if (!found.regular) {
        return (notation){0};
    }
    if (found.mark) {
        return (notation){found.mark, is_mark(found.separator)};
    }
    if (is_mark(found.separator) && found.groups > 1) {
        return (notation){other_mark(found.separator), true};
    }
    return (notation){0};
}

notation notation_shown(span field) {
    return is_numeric(field) ? notation_of_shape(shape_of(field)) : (notation){0};
}

spelling_fault respell(span field, notation style, block *out) {
    shape found = shape_of(field);
    char mark = decimal_mark(style), shown = notation_of_shape(found).mark;
    if (shown && shown != mark) {
        return SPELLING_OTHER_MARK;
    }
    bool grouped = found.regular && found.separator && found.separator != mark;
    if (grouped && found.separator != THIN_GAP && !shown && !style.grouped) {
        return SPELLING_AMBIGUOUS;
    }
    bool hexadecimal = span_starts(without_sign(field), "0x");
    size_t at = out->size;
    block_append(out, field);
    while (!span_empty(field)) {
        char c = take_plain(&field);
        if (grouped && c == found.separator && found.groups > 0) {
            found.groups--;
        } else if (!hexadecimal && lower_case(c) == 'd') { /* Fortran's exponent */
            out->bytes[at++] = 'e';
        } else if (c == mark || (hexadecimal && c == '.')) {
            out->bytes[at++] = '.';
        } else {
            out->bytes[at++] = (char)(is_mark(c) ? OTHER_CHARACTER : c);
        }
    }
    out->size = at;
    return SPELLING_FINE;
}
