/* What the GDAL module offers: the points or the lines of one layer of a map file. */
#ifndef KCLINE_FORMATS_H
#define KCLINE_FORMATS_H

#include "module.h"

typedef enum map_format {
    MAP_NONE,
    MAP_GEOJSON, /* or its line-by-line form */
    MAP_SHAPEFILE,
    MAP_GEOPACKAGE,
    MAP_FLATGEOBUF,
    MAP_KML,
    MAP_GPX,
    MAP_ZIP /* a workbook, or zipped Shapefiles or KML */
} map_format;

/* Gets the attributes of each point. Of one layer's weights, all are doubles or all are text. */
typedef struct attribute_taker {
    void (*weight)(void *data, double nonnegative);
    const char *(*weight_text)(void *data, span text); /* NULL, or why it is no weight */
    void (*name)(void *data, span text);
    void *data;
} attribute_taker;

typedef struct map_request {
    const char *name; /* for messages */
    map_format format;
    /* Of a regular local file, starting with / or ./ ; only for the formats that are read in place.
     * If it is NULL, `bytes` are read. A NUL follows them, and text is without its byte-order mark
     * and never in UTF-16. The module may change them. */
    const char *path;
    char *bytes;
    size_t size;
    bool lines; /* are wanted, and not points */
    bool skip_missing;
    const char *layer, *where, *weight, *id; /* each may be NULL */
    const char *option_prefix; /* "--" or "--route-", for advice; NULL if no option chooses */
    const char *centers_for;   /* a k: of the tool's own output, only these centers are wanted */
    attribute_taker attributes;
} map_request;

/* It starts as zeros, and the caller frees its members in any case. */
typedef struct map_content {
    double *xy;
    size_t count, capacity;
    size_t *sizes; /* of the lines */
    size_t parts, part_capacity;
    char *system;        /* in WKT; NULL if the file states none */
    bool system_implied; /* by the format, which could have named another */
    /* A sheet, or another layer without geometry, gives only this: comma-separated text, with a
     * line for each row. */
    char *table;
} map_content;

static inline bool is_read_in_place(map_format format) {
    return format == MAP_SHAPEFILE || format == MAP_GEOPACKAGE || format == MAP_FLATGEOBUF;
}

typedef struct formats_module {
    unsigned interface;
    /* False after a complaint. */
    bool (*read)(const map_request *request, map_content *content);
} formats_module;

static inline const formats_module *load_formats(const char *subject) {
    return load_module("gdal", "GDAL", subject);
}

#endif
