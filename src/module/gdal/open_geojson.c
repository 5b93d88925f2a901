#include "openers.h"

#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>

/* GDAL needs a record separator before each text, or each on one line. */
static void make_sequence_file(const char *path, const map_request *request, span text) {
    text_buffer records;
    json_outline again;
    (void)read_json_outline(request, text, text_begin(&records), &again);
    char *bytes = text_end(&records);
    make_memory_file(path, memcpy(require(VSIMalloc(records.size + 1)), bytes, records.size),
                     records.size, true);
    free(bytes);
}

/* GDAL knows the names under opengis.net without fetching them. */
static bool is_link(span system) {
    return span_contains(system, "\"href\"") || span_contains(system, "\"url\"") ||
           names_a_path(system) || span_contains(system, "\\u002f") ||
           (span_contains(system, "://") && !span_contains(system, "opengis.net"));
}

bool open_geojson(datasets *files, const map_request *request) {
    span text = {request->bytes, request->bytes + request->size};
    const json_outline *outline = &files->json;
    if (!read_json_outline(request, text, NULL, &files->json)) {
        return false;
    }
    if (is_link(outline->crs)) {
        return complain_of_linked_system(request);
    }
    if (outline->partial) {
        complain("%s: warning: it says that its server has more features than these %zu",
                 request->name, outline->features);
    }
    char *path = memory_path(files, request->name, "json");
    const char *driver = outline->texts > 1 ? "GeoJSONSeq" : "GeoJSON";
    if (outline->texts > 1) {
        make_sequence_file(path, request, text);
    } else {
        char *start = request->bytes + strcspn(request->bytes, "{");
        make_memory_file(path, start, (size_t)(text.end - start), false);
    }
    char *prefixed = format_text("%s:%s", driver, path);
    open_dataset *opened = datasets_add(files, request, driver, prefixed, NULL);
    if (opened) {
        opened->stated = (GIntBig)outline->features;
    }
    free(prefixed);
    free(path);
    return opened != NULL;
}
