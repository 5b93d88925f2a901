/* How people spell a coordinate: decimal marks, thousands, typographic signs. */
#ifndef KCLINE_SPELLING_H
#define KCLINE_SPELLING_H

#include "source.h"

typedef struct notation {
    char mark;    /* the decimal mark; 0 while nothing has shown it */
    bool grouped; /* the other of point and comma is known to separate thousands */
} notation;

static inline char decimal_mark(notation style) {
    return style.mark == ',' ? ',' : '.';
}

/* Takes a character of UTF-8, or else a byte, which is then read as Latin-1. */
unsigned long take_character(span *text);

/* Whether the field is empty, or a word for that such as NA, NULL or NaN. */
bool is_missing(span field);
/* Whether the field is meant as a number, valid or not: NaN and 1.2.3 are, a name is not. */
bool resembles_number(span field);
/* Whether it is made of a number's characters alone. */
bool is_numeric(span field);
/* What a spreadsheet shows in place of a value, such as #N/A. */
bool is_spreadsheet_error(span field);

/* What the field alone proves: 1,5 and 1.234,5 prove a decimal comma, while 1,234 proves nothing.
 */
notation notation_shown(span field);

typedef enum spelling_fault {
    SPELLING_FINE,
    SPELLING_AMBIGUOUS, /* 1,234 */
    SPELLING_OTHER_MARK /* a decimal mark that is not the file's */
} spelling_fault;

/* Appends the field to `out` as the library spells numbers. What is no number stays none. */
spelling_fault respell(span field, notation style, block *out);

#endif
