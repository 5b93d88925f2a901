/* XLSX and ODS. GDAL gets a new archive of their XML alone. */
#include "openers.h"
#include "workbook_xml.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

static bool store(void *zip, const char *member, const char *text) {
    char option[] = "COMPRESSED=NO", *options[] = {option, NULL};
    bool fine = CPLCreateFileInZip(zip, member, options) == CE_None;
    for (span rest = span_of(text); fine && !span_empty(rest);) {
        size_t size = span_length(rest) < INT_MAX ? span_length(rest) : INT_MAX;
        fine = CPLWriteFileInZip(zip, rest.begin, (int)size) == CE_None;
        rest.begin += size;
    }
    return fine && CPLCloseFileInZip(zip) == CE_None;
}

static bool copy_part(void *zip, const char *archive, const char *member, bool xlsx,
                      bool *lacks_result) {
    size_t size = 0;
    char *path = format_text("%s/%s", archive, member), *text = load_file(path, &size);
    free(path);
    bool fine = text != NULL;
    if (fine && xlsx) {
        text_buffer rewritten;
        *lacks_result = rewrite_xlsx_part(text, text_begin(&rewritten)) || *lacks_result;
        fine = store(zip, member, text_end(&rewritten));
        free(rewritten.text);
    } else if (fine) {
        rewrite_ods_content(text);
        fine = store(zip, member, text);
    }
    VSIFree(text);
    return fine;
}

bool open_workbook(datasets *files, const map_request *request, const char *archive, char **members,
                   bool xlsx) {
    char *path = memory_path(files, "workbook", xlsx ? "xlsx" : "ods");
    void *zip = require(CPLCreateZip(path, NULL));
    bool fine = true, lacks_result = false;
    for (; fine && *members; members++) {
        bool wanted = xlsx ? has_extension(*members, "xml") || has_extension(*members, "rels")
                           : span_is(span_of(*members), "content.xml");
        fine = !wanted || copy_part(zip, archive, *members, xlsx, &lacks_result);
    }
    fine = (CPLCloseZip(zip) == CE_None && fine) || complain_of_damage(request, NULL);
    if (lacks_result) {
        complain("%s: warning: formulas that were saved without their values are read as empty "
                 "cells; open the workbook and save it again",
                 request->name);
    }
    files->workbook = true;
    fine = fine && datasets_add(files, request, xlsx ? "XLSX" : "ODS", path, NULL);
    free(path);
    return fine;
}
