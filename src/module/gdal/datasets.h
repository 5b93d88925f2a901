/* The open datasets of one map file, with what the file itself says that they hold. */
#ifndef KCLINE_GDAL_DATASETS_H
#define KCLINE_GDAL_DATASETS_H

#include "json_outline.h"
#include "xml_outline.h"

#include <ogr_api.h>
#include <stdint.h>

typedef struct open_dataset {
    GDALDatasetH handle;
    char *member;   /* its path in a zip archive, or NULL */
    GIntBig stated; /* features of its one layer; -1 if that is not known */
    size_t deleted; /* records of a Shapefile, which are not among the stated */
} open_dataset;

typedef struct datasets {
    open_dataset *all; /* one, or each Shapefile and KML of a zip archive */
    size_t count;
    char *folder; /* in GDAL's memory, of the files made for it; NULL until there is one */
    bool workbook;
    json_outline json;
    xml_outline gpx;
} datasets;

/* Opens a file with this driver alone. `option` may be NULL. NULL after a complaint. */
open_dataset *datasets_add(datasets *files, const map_request *request, const char *driver,
                           const char *path, const char *option);
void datasets_close(datasets *files);

/* The path for a file in GDAL's memory that lasts until the datasets are closed, for the caller to
 * free. Some drivers go by its extension, and some name a layer after it. */
char *memory_path(datasets *files, const char *like, const char *extension);
/* Makes such a file. Bytes that are `given` come from VSIMalloc; others must outlast it. */
void make_memory_file(const char *path, void *bytes, size_t size, bool given);

/* The whole file and a NUL, for VSIFree; NULL if it cannot be read. */
char *load_file(const char *path, size_t *size);
/* -1 if there is no such file. */
long long file_size(const char *path);
bool has_extension(const char *path, const char *extension);

static inline uint64_t big_endian(const char *bytes, size_t count) {
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = value << 8 | (unsigned char)bytes[i];
    }
    return value;
}

static inline uint64_t little_endian(const char *bytes, size_t count) {
    uint64_t value = 0;
    while (count-- > 0) {
        value = value << 8 | (unsigned char)bytes[count];
    }
    return value;
}

#endif
