/* A libFuzzer target for the tool's own checks of map files. Beyond what the sanitizers see, it
 * checks that sound GeoJSON keeps its outline as a sequence, and that a cell stays one
 * cell. To run it:
 *
 *   ./configure CC=clang CFLAGS='-g -O1 -fsanitize=fuzzer-no-link,address,undefined'
 *   make tests/tool/fuzz_maps && tests/tool/fuzz_maps -close_fd_mask=2 -max_total_time=600 */
#include "../../src/map/map_file.h"
#include "../../src/module/gdal/openers.h"
#include "../../src/module/gdal/sheet_text.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Only the recognition is wanted of map_file.c. */
const void *load_module(const char *name, const char *library, const char *subject) {
    (void)name, (void)library, (void)subject;
    return NULL;
}

static void check_recognition(span text) {
    input_file file;
    map_format format = MAP_NONE;
    input_open_text(&file, "file", text);
    (void)recognise_map(&file, false, &format);
    input_close(&file);
}

static void check_cell(const char *text) {
    text_buffer buffer;
    put_cell(text_begin(&buffer), 0, text, has_decimal_comma(text) || strlen(text) % 2);
    char *cell = text_end(&buffer);
    bool quoted = false;
    for (const char *at = cell; *at; at++) {
        if (is_line_end(*at) || (!quoted && *at != '"')) {
            abort();
        }
        quoted = quoted != (*at == '"');
    }
    if (quoted || (!strchr(text, '\\') && strstr(readable(span_of(text)).text, "\\x"))) {
        abort();
    }
    free(cell);
}

/* What is written again as a sequence has the same outline. */
static void check_json(const map_request *request, span text) {
    json_outline first, second;
    text_buffer buffer;
    bool sound = read_json_outline(request, text, text_begin(&buffer), &first);
    char *records = text_end(&buffer);
    if (sound && (!read_json_outline(request, span_of(records), NULL, &second) ||
                  first.features != second.features || first.texts != second.texts ||
                  first.without_geometry > first.features)) {
        abort();
    }
    free(records);
}

/* The .shp, the .shx and the .dbf each take a third. */
static void check_shapefile(datasets *files, const map_request *request) {
    static const char *const extensions[] = {"dbf", "shx", "shp"};
    size_t third = request->size / 3;
    for (size_t i = 0; i < 3; i++) {
        char *path = memory_path(files, "shapes", extensions[i]);
        make_memory_file(path, request->bytes + i * third, third, false);
        if (i == 2) {
            (void)open_shapefile(files, request, path);
        }
        free(path);
    }
}

/* The first byte chooses the check, and the rest is the file. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    start_gdal();
    map_request request = {.name = "file", .size = size - 1};
    request.bytes = memcpy(allocate(size, 1), data + 1, request.size);
    span text = {request.bytes, request.bytes + request.size};
    datasets files = {0};
    switch (data[0] % 6) {
    case 0:
        check_recognition(text);
        check_cell(text.begin);
        break;
    case 1:
        check_json(&request, text);
        break;
    case 2:
    case 3:
        request.format = data[0] % 2 ? MAP_GPX : MAP_KML;
        (void)read_xml_outline(&request, text.begin, NULL, &files.gpx);
        break;
    case 4:
        check_shapefile(&files, &request);
        break;
    default:
        (void)open_zip(&files, &request);
    }
    datasets_close(&files);
    free(request.bytes);
    return 0;
}
