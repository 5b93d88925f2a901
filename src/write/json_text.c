#include "json_text.h"

#include "../support/numbers.h"

void put_string(FILE *out, const char *text) {
    put_text(out, "\"");
    for (span rest = span_of(text); !span_empty(rest);) {
        unsigned long code = 0;
        size_t size = utf8_decode(rest, &code);
        if (size == 0 || code < ' ' || (code >= 0x7f && code < 0xa0)) {
            (void)fprintf(out, "\\u%04lx", size ? code : 0xfffdUL);
        } else {
            (void)fprintf(out, "%s%.*s", code == '"' || code == '\\' ? "\\" : "", (int)size,
                          rest.begin);
        }
        rest.begin += size ? size : 1;
    }
    put_text(out, "\"");
}

void put_string_member(FILE *out, const char *before, const char *key, const char *text) {
    (void)fprintf(out, "%s\"%s\": ", before, key);
    put_string(out, text);
}
