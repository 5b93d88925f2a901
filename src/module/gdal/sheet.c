#include "sheet.h"

#include "attributes.h"

#include <stdlib.h>
#include <string.h>

/* Spreadsheets store 49.77 as 49.770000000000003. */
static bool is_stored_double(const char *text) {
    enum {
        FULL_LENGTH = 17
    };
    char *end = NULL;
    (void)strtod(text, &end);
    return !*end && strlen(text) >= FULL_LENGTH && strchr(text, '.') &&
           strspn(text, "0123456789+-.eE") == strlen(text);
}

static void put_cell(FILE *out, int column, const char *text) {
    double_text number;
    if (is_stored_double(text)) {
        number = shortest_text(strtod(text, NULL));
        text = number.text;
    }
    (void)fputs(column > 0 ? "," : "", out);
    if (!*text) {
        return;
    }
    (void)fputc('"', out);
    for (; *text; text++) {
        (void)fputc(is_line_end(*text) ? ' ' : *text, out);
        (void)fputs(*text == '"' ? "\"" : "", out);
    }
    (void)fputc('"', out);
}

char *sheet_text(OGRLayerH layer, bool workbook, bool with_header, size_t *rows) {
    text_buffer table;
    FILE *out = text_begin(&table);
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(layer);
    int columns = OGR_FD_GetFieldCount(form);
    for (int i = 0; with_header && i < columns; i++) {
        put_cell(out, i, OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(form, i)));
    }
    (void)fputs(with_header ? "\n" : "", out);
    OGR_L_ResetReading(layer);
    GIntBig line = with_header ? 2 : 1;
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); line++, ++*rows) {
        for (; workbook && line < OGR_F_GetFID(feature); line++) {
            (void)fputc('\n', out);
        }
        for (int i = 0; i < columns; i++) {
            put_cell(out, i, field_text(feature, i));
        }
        (void)fputc('\n', out);
        OGR_F_Destroy(feature);
    }
    return text_end(&table);
}
