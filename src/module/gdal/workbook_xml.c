#include "workbook_xml.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_REPEATED_ROWS = 10000
};

typedef struct tag {
    bool closing, empty;
    span name; /* without its prefix */
    span rest; /* from the name's end to the next tag */
} tag;

/* `text` starts with '<'. */
static tag tag_at(const char *text) {
    tag found = {.closing = text[1] == '/'};
    const char *name = text + 1 + found.closing, *end = name + strcspn(name, ":<>/ \t\r\n");
    if (*end == ':' && is_letter(*name)) {
        name = end + 1;
        end = name + strcspn(name, "<>/ \t\r\n");
    }
    const char *bracket = end + strcspn(end, "<>");
    found.name = (span){name, end};
    found.rest = (span){end, bracket + strcspn(bracket, "<")};
    found.empty = *bracket == '>' && bracket[-1] == '/';
    return found;
}

/* The value of the attribute r, or 0. */
static unsigned long stated_row(tag row) {
    for (const char *at = row.rest.begin; at + 4 < row.rest.end; at++) {
        if ((is_blank(at[0]) || is_line_end(at[0])) && at[1] == 'r' && at[2] == '=') {
            return strtoul(at + 4, NULL, 10);
        }
    }
    return 0;
}

typedef struct row_facts {
    const char *end; /* NULL if it is not closed */
    bool has_value, lacks_result;
} row_facts;

/* Libraries that write workbooks do not compute them. A formula's text is marked as such, and may
 * well be empty. */
static row_facts facts_of(tag row) {
    row_facts facts = {.end = row.empty ? row.rest.end : NULL};
    bool is_text = false, waiting = false;
    for (tag at = row; !facts.end && *at.rest.end;) {
        at = tag_at(at.rest.end);
        if (span_is(at.name, "row")) {
            facts.end = at.closing ? at.rest.end : NULL;
            break;
        }
        if (span_is(at.name, "c")) {
            facts.lacks_result = facts.lacks_result || waiting;
            is_text = span_contains(at.rest, "t=\"str\"");
        } else if (!at.closing && span_is(at.name, "f")) {
            waiting = !is_text;
        } else if (!at.closing && span_is_any(at.name, "v|is")) {
            facts.has_value = true;
            waiting = waiting && (at.empty || span_length(at.rest) <= 1);
        }
    }
    return facts;
}

bool rewrite_xlsx_part(const char *text, FILE *out) {
    bool lacks_result = false;
    unsigned long row = 0;
    size_t lead = strcspn(text, "<");
    (void)fwrite(text, 1, lead, out);
    for (text += lead; *text;) {
        tag at = tag_at(text);
        bool starts_row = !at.closing && span_is(at.name, "row");
        unsigned long stated = starts_row ? stated_row(at) : 0;
        row_facts facts = starts_row ? facts_of(at) : (row_facts){0};
        row = stated ? stated : row + starts_row;
        lacks_result = lacks_result || facts.lacks_result;
        if (facts.end && !facts.has_value) {
            text = facts.end;
            continue;
        }
        (void)fputs(at.closing ? "</" : "<", out);
        (void)fwrite(at.name.begin, 1, span_length(at.name), out);
        if (starts_row && !stated) {
            (void)fprintf(out, " r=\"%lu\"", row);
        }
        (void)fwrite(at.rest.begin, 1, span_length(at.rest), out);
        text = at.rest.end;
    }
    return lacks_result;
}

void rewrite_ods_content(char *text) {
    static const char key[] = "table:number-rows-repeated=\"";
    for (char *count = text; (count = strstr(count, key));) {
        count += sizeof key - 1;
        char *end = NULL;
        if (strtoul(count, &end, 10) <= MOST_REPEATED_ROWS) {
            continue;
        }
        const char *next = strstr(end, "table:table-row");
        if (next && !span_contains((span){end, next}, "value-type") &&
            !span_contains((span){end, next}, "<text:")) {
            memset(count, '0', (size_t)(end - count));
            end[-1] = '1';
        }
    }
}
