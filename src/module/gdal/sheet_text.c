#include "sheet_text.h"

#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* How many digits follow the mark of a plain decimal; 0 for any other text. */
static size_t decimal_places(const char *text, char mark) {
    text += *text == '-' || *text == '+';
    text += strspn(text, digits);
    size_t places = *text == mark ? strspn(text + 1, digits) : 0;
    return places > 0 && !text[1 + places] ? places : 0;
}

bool has_decimal_comma(const char *text) {
    return decimal_places(text, ',') > 0;
}

/* Spreadsheets store 49.77 as 49.770000000000003. A longer decimal was typed as text, and SQLite
 * writes one only with an exponent. */
static bool is_stored_double(const char *text) {
    enum {
        FULL_LENGTH = 17
    };
    if (strlen(text) < FULL_LENGTH || !strchr(text, '.') || text[strspn(text, "0123456789+-.eE")]) {
        return false;
    }
    char *end = NULL;
    double value = strtod(text, &end);
    return !*end && value != 0 && value - value == 0 &&
           (strpbrk(text, "eE") || strlen(text + strspn(text, "+-0.")) <= FULL_LENGTH + 1);
}

void put_cell(FILE *out, int column, const char *text, bool among_commas) {
    double_text number;
    if (is_stored_double(text)) {
        number = shortest_text(strtod(text, NULL));
        text = number.text;
    }
    (void)fputs(column > 0 ? "," : "", out);
    if (!*text) {
        return;
    }
    /* A stored number has a point in any locale, which must not pass for a mark of thousands. */
    bool padded = among_commas && decimal_places(text, '.') == 3;
    (void)fputc('"', out);
    for (; *text; text++) {
        (void)fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
        (void)fputs(*text == '"' ? "\"" : "", out);
    }
    (void)fputs(padded ? "0\"" : "\"", out);
}
