#include "map_file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    HEAD_BYTES = 1 << 16,
    SIGNATURE_BYTES = 256
};

static map_format binary_format(span head) {
    static const struct {
        const char *bytes;
        size_t size;
        map_format format;
    } signatures[] = {{"\0\0\x27\x0a", 4, MAP_SHAPEFILE},
                      {"SQLite format 3", 16, MAP_GEOPACKAGE},
                      {"fgb\x03", 4, MAP_FLATGEOBUF},
                      {"PK\x03\x04", 4, MAP_ZIP}};
    for (size_t i = 0; i < LENGTH_OF(signatures); i++) {
        if (span_length(head) >= signatures[i].size &&
            memcmp(head.begin, signatures[i].bytes, signatures[i].size) == 0) {
            return signatures[i].format;
        }
    }
    return MAP_NONE;
}

/* The name of the first element, without its namespace. */
static span root_element(span text) {
    while (!span_empty(text)) {
        const char *closing = span_starts(text, "<!--") ? "-->" : ">";
        if (span_length(text) > 1 && *text.begin == '<' && is_letter(text.begin[1])) {
            break;
        }
        while (!span_empty(text) && !span_starts(text, closing)) {
            text.begin++;
        }
        text.begin += span_empty(text) ? 0 : strlen(closing);
        text = span_trim(text);
    }
    span name = {text.begin + !span_empty(text), text.begin + !span_empty(text)};
    for (; name.end < text.end && (is_letter(*name.end) || *name.end == ':'); name.end++) {
        name.begin = *name.end == ':' ? name.end + 1 : name.begin;
    }
    return name;
}

static bool recognise_markup(input_file *file, map_format *format) {
    span text = span_trim(source_ahead(&file->in, HEAD_BYTES)), root = root_element(text);
    if (span_is_any(root, "OGRVRTDataSource|VRTDataset")) {
        return complain("%s: a VRT file points to other files, and is not opened; give the file "
                        "that holds the data",
                        file->name);
    }
    *format = span_is(root, "kml") ? MAP_KML : span_is(root, "gpx") ? MAP_GPX : MAP_NONE;
    return *format != MAP_NONE || !span_starts(text, "<?xml") ||
           complain("%s: the file is XML, but neither KML nor GPX", file->name);
}

/* A bare list of features is no GeoJSON, but it is no table either. */
static bool is_json(span text) {
    if (span_starts(text, "[")) {
        return span_starts(span_trim((span){text.begin + 1, text.end}), "{");
    }
    return span_starts(text, "{") || span_starts(text, "\x1e");
}

bool recognise_map(input_file *file, bool binary_only, map_format *format) {
    span head = source_ahead(&file->in, SIGNATURE_BYTES);
    *format = binary_format(head);
    if (*format != MAP_NONE || binary_only) {
        return true;
    }
    span text = span_trim(head);
    text = span_length(text) > 1 ? text : span_trim(source_ahead(&file->in, HEAD_BYTES));
    *format = is_json(text) ? MAP_GEOJSON : MAP_NONE;
    return !span_starts(text, "<") || recognise_markup(file, format);
}

static void take_weight(void *list, double weight) {
    weights_add_double(&((point_list *)list)->weights, weight);
}

static const char *take_weight_text(void *list, span text) {
    kcl_status status = weights_add_text(&((point_list *)list)->weights, text);
    return status == KCL_OK               ? NULL
           : status == KCL_ERROR_NEGATIVE ? "must not be negative"
                                          : kcl_status_message(status);
}

static void take_name(void *list, span text) {
    name_list_add(&((point_list *)list)->names, text);
}

/* GDAL reads a name that starts with /vsi, or with a driver's prefix, as something other than a
 * file. NULL unless it can open the file itself. */
static char *path_for_gdal(const input_file *file, const char *path) {
    struct stat facts;
    bool plain = file->owned && file->in.unit == 1 && fstat(file->in.descriptor, &facts) == 0 &&
                 S_ISREG(facts.st_mode) && !span_starts(span_of(path), "/vsi");
    return plain ? format_text("%s%s", *path == '/' ? "" : "./", path) : NULL;
}

bool read_map_file(input_file *file, const char *path, map_request request, map_layer *layer) {
    char *subject = format_text("%s: reading a map file or a workbook", file->name);
    const formats_module *formats = load_formats(subject);
    free(subject);
    if (!formats) {
        return false;
    }
    char *local = is_read_in_place(request.format) ? path_for_gdal(file, path) : NULL;
    request.name = file->name;
    request.path = local;
    if (!local) {
        request.size = span_length(source_ahead(&file->in, SIZE_MAX));
        request.bytes = file->in.pending.bytes;
        request.bytes[request.size] = '\0';
    }
    request.attributes =
        (attribute_taker){take_weight, take_weight_text, take_name, &layer->points};
    map_content content = {0};
    bool fine = source_is_sound(&file->in, file->name, 1) && formats->read(&request, &content);
    if (fine && !content.table) {
        layer->points.points = require(kcl_points_new());
        kcl_status status = kcl_points_add_doubles(layer->points.points, content.xy, content.xy + 1,
                                                   content.count, 2);
        fine = status == KCL_OK || complain("%s: %s", file->name, kcl_status_message(status));
    }
    layer->lines = (route){.sizes = content.sizes, .parts = content.parts};
    layer->system = content.system;
    layer->system_implied = content.system_implied;
    layer->table = content.table;
    free(content.xy);
    free(local);
    return fine;
}

void map_layer_clear(map_layer *layer) {
    point_list_clear(&layer->points);
    route_clear(&layer->lines);
    free(layer->system);
    free(layer->table);
}
