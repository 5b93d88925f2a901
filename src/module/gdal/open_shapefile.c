/* GDAL reads as many shapes as both the index and the table have, takes a record of an unknown type
 * for a missing shape, and passes over a table or a system that it cannot read. */
#include "openers.h"

#include <cpl_conv.h>
#include <stdlib.h>
#include <string.h>

enum {
    HEADER_BYTES = 100,
    ENTRY_BYTES = 8, /* of the index, and of a record's header */
    TABLE_HEADER_BYTES = 32,
    VERTEX_BYTES = 16
};

typedef enum shape_type {
    TYPE_NULL = 0,
    TYPE_LINE = 3,
    TYPE_MULTIPOINT = 8,
    TYPE_LAST_WITH_M = 28 /* the types with Z or M are 10 and 20 more */
} shape_type;

/* Each function that returns text returns NULL, or what is wrong with the files. */

/* For the caller to free; NULL if there is none. */
static char *sidecar(const char *path, const char *lower, const char *upper) {
    const char *const extensions[] = {lower, upper};
    for (size_t i = 0; i < 2; i++) {
        char *found = format_text("%.*s%s", (int)strlen(path) - 3, path, extensions[i]);
        if (file_size(found) >= 0) {
            return found;
        }
        free(found);
    }
    return NULL;
}

/* Lengths count 16-bit words. */
static bool has_stated_size(span file) {
    return span_length(file) >= HEADER_BYTES && big_endian(file.begin, 4) == 9994 &&
           span_length(file) >= 2 * big_endian(file.begin + 24, 4);
}

/* The vertices may be followed by their heights and their measures, each with a range. */
static bool holds_only_its_vertices(const char *content, uint64_t length, uint64_t type) {
    bool line = type % 10 == TYPE_LINE;
    if (type > TYPE_LAST_WITH_M || (!line && type % 10 != TYPE_MULTIPOINT) || length < 44) {
        return true;
    }
    uint64_t vertices = little_endian(content + (line ? 40 : 36), 4);
    uint64_t plain =
        (line ? 44 + 4 * little_endian(content + 36, 4) : 40) + VERTEX_BYTES * vertices;
    for (uint64_t extras = 0; extras <= (type > 10 ? 2U : 0U); extras++) {
        uint64_t used = plain + extras * (16 + 8 * vertices);
        if (used <= length && length < used + VERTEX_BYTES) {
            return true;
        }
    }
    return vertices == 0 && length < plain + VERTEX_BYTES * 3;
}

static const char *check_shapes(span shapes, span index, uint64_t *count) {
    if (!has_stated_size(shapes) || !has_stated_size(index) ||
        2 * big_endian(index.begin + 24, 4) < HEADER_BYTES) {
        return has_stated_size(shapes) ? "its .shx is shorter than its header says, or has none"
                                       : "its .shp is shorter than its header says, or has none";
    }
    *count = (2 * big_endian(index.begin + 24, 4) - HEADER_BYTES) / ENTRY_BYTES;
    uint64_t size = span_length(shapes), end = HEADER_BYTES, misnumbered = 0, unordered = 0;
    for (uint64_t i = 0; i < *count; i++) {
        const char *entry = index.begin + HEADER_BYTES + ENTRY_BYTES * i;
        uint64_t offset = 2 * big_endian(entry, 4);
        if (offset < HEADER_BYTES || offset + ENTRY_BYTES + 4 > size) {
            return "its .shx points to a shape that is not there";
        }
        const char *record = shapes.begin + offset, *content = record + ENTRY_BYTES;
        uint64_t length = 2 * big_endian(record + 4, 4), type = little_endian(content, 4);
        if (offset + ENTRY_BYTES + length > size ||
            (type != TYPE_NULL && type != little_endian(shapes.begin + 32, 4)) ||
            !holds_only_its_vertices(content, length, type)) {
            return "a record of its .shp is no shape of the file's kind";
        }
        misnumbered += big_endian(record, 4) != i + 1;
        unordered += offset < end;
        end = offset + ENTRY_BYTES + length > end ? offset + ENTRY_BYTES + length : end;
    }
    /* Editors move records, and some writers number them oddly, but none does both. */
    if (misnumbered > 0 && unordered > 0) {
        return "its .shx does not fit its .shp";
    }
    return end + ENTRY_BYTES <= size && big_endian(shapes.begin + end, 4) == *count + 1
               ? "its .shx lacks shapes"
               : NULL;
}

static const char *check_geometry(const char *path, const char *index_path, uint64_t *count) {
    size_t size = 0, index_size = 0;
    char *shapes = load_file(path, &size), *index = load_file(index_path, &index_size);
    const char *fault = shapes && index ? check_shapes((span){shapes, shapes + size},
                                                       (span){index, index + index_size}, count)
                                        : "its .shp or its .shx cannot be read";
    VSIFree(shapes);
    VSIFree(index);
    return fault;
}

static const char *check_records(VSILFILE *table, uint64_t shapes, size_t *deleted) {
    char header[TABLE_HEADER_BYTES];
    if (VSIFReadL(header, sizeof header, 1, table) != 1) {
        return "its .dbf is cut short";
    }
    uint64_t start = little_endian(header + 8, 2);
    size_t length = (size_t)little_endian(header + 10, 2);
    if (little_endian(header + 4, 4) != shapes) {
        return "its .dbf does not have one record for each shape";
    }
    if (start < TABLE_HEADER_BYTES || length == 0 || VSIFSeekL(table, start, SEEK_SET) != 0) {
        return "its .dbf has no valid header";
    }
    char *record = allocate(length, 1);
    uint64_t count = 0;
    for (; count < shapes && VSIFReadL(record, length, 1, table) == 1; count++) {
        *deleted += *record == '*';
    }
    free(record);
    return count < shapes ? "its .dbf is cut short" : NULL;
}

static const char *check_table(const char *path, uint64_t shapes, size_t *deleted) {
    VSILFILE *table = VSIFOpenL(path, "rb");
    if (!table) {
        return "its .dbf cannot be read";
    }
    const char *fault = check_records(table, shapes, deleted);
    (void)VSIFCloseL(table);
    return fault;
}

static bool has_its_system(const map_request *request, const char *path, GDALDatasetH dataset) {
    size_t size = 0;
    char *system = sidecar(path, "prj", "PRJ"), *text = system ? load_file(system, &size) : NULL;
    bool stated = system && (!text || size > 0);
    bool linked = text && names_a_path((span){text, text + size});
    VSIFree(text);
    free(system);
    if (linked) {
        return complain_of_linked_system(request);
    }
    OGRLayerH layer = GDALDatasetGetLayer(dataset, 0);
    return !stated || (layer && OGR_L_GetSpatialRef(layer)) ||
           complain_of_damage(request, "its .prj holds no coordinate system; remove it, and give "
                                       "the system with --crs");
}

bool open_shapefile(datasets *files, const map_request *request, const char *path) {
    if (!path || !has_extension(path, "shp")) {
        return complain("%s: a Shapefile is several files; give the path of its .shp, or zip them",
                        request->name);
    }
    char *index = sidecar(path, "shx", "SHX");
    if (!index) {
        return complain("%s: the Shapefile's .shx is missing; keep the .shp, .shx, .dbf and .prj "
                        "together, or zip them",
                        request->name);
    }
    char *table = sidecar(path, "dbf", "DBF");
    uint64_t shapes = 0;
    size_t deleted = 0;
    const char *fault = check_geometry(path, index, &shapes);
    fault = fault || !table ? fault : check_table(table, shapes, &deleted);
    free(index);
    free(table);
    if (fault) {
        return complain_of_damage(request, fault);
    }
    open_dataset *opened = datasets_add(files, request, "ESRI Shapefile", path, NULL);
    if (opened) {
        opened->stated = (GIntBig)(shapes - deleted);
        opened->deleted = deleted;
    }
    return opened && has_its_system(request, path, opened->handle);
}
