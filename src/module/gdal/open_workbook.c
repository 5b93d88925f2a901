#include "openers.h"

#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_REPEATED_ROWS = 10000 /* GDAL gives up on a sheet at more */
};

/* Libraries that write workbooks do not compute them. A formula's text is marked as such, and may
 * well be empty. */
static bool has_uncomputed_formula(const char *sheet) {
    for (const char *end = sheet; (end = strstr(end, "</f>")); end++) {
        const char *cell = end;
        while (cell > sheet && strncmp(cell, "<c ", 3) != 0 && strncmp(cell, "<c>", 3) != 0) {
            cell--;
        }
        const char *next = end + 4 + strspn(end + 4, " \t\r\n");
        bool computed = strncmp(next, "<v>", 3) == 0 && next[3] != '<';
        if (!computed && !span_contains((span){cell, end}, "t=\"str\"")) {
            return true;
        }
    }
    return false;
}

bool open_xlsx(datasets *files, const map_request *request, const char *path, const char *archive) {
    char *folder = format_text("%s/xl/worksheets", archive), **sheets = VSIReadDir(folder);
    bool uncomputed = false;
    for (char **sheet = sheets; !uncomputed && sheet && *sheet; sheet++) {
        size_t size = 0;
        char *member = format_text("%s/%s", folder, *sheet), *text = load_file(member, &size);
        uncomputed = text && has_uncomputed_formula(text);
        VSIFree(text);
        free(member);
    }
    CSLDestroy(sheets);
    free(folder);
    if (uncomputed) {
        complain("%s: warning: formulas that were saved without their values are read as empty "
                 "cells; open the workbook and save it again",
                 request->name);
    }
    files->workbook = true;
    return datasets_add(files, request, "XLSX", path, NULL) != NULL;
}

/* A column that is formatted from top to bottom leaves a million empty rows. They become one.
 * Returns whether there was such a run. */
static bool shorten_empty_runs(char *content) {
    bool shortened = false;
    static const char key[] = "table:number-rows-repeated=\"";
    for (char *count = content; (count = strstr(count, key));) {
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
            shortened = true;
        }
    }
    return shortened;
}

static void make_ods(const char *path, const char *content, size_t size) {
    char *member = format_text("/vsizip/%s/content.xml", path);
    VSILFILE *file = require(VSIFOpenL(member, "wb"));
    bool written = VSIFWriteL(content, 1, size, file) == size;
    free(require(VSIFCloseL(file) == 0 && written ? member : NULL));
}

bool open_ods(datasets *files, const map_request *request, const char *archive) {
    size_t size = 0;
    char *member = format_text("%s/content.xml", archive), *content = load_file(member, &size);
    free(member);
    if (!content) {
        return complain_of_damage(request, NULL);
    }
    char *path = memory_path(files, "archive", "ods");
    if (shorten_empty_runs(content)) {
        make_ods(path, content, size);
    } else {
        make_memory_file(path, request->bytes, request->size, false);
    }
    VSIFree(content);
    files->workbook = true;
    bool fine = datasets_add(files, request, "ODS", path, NULL) != NULL;
    free(path);
    return fine;
}
