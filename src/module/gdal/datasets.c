#include "datasets.h"

#include "xml_numbers.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ogr_api.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    HEADER_BYTES = 100,
    CHUNK_BYTES = 1 << 16
};

/* Some drivers go by the extension. */
static const char *const extensions[] = {
    [MAP_GEOJSON] = "json", [MAP_SHAPEFILE] = "shp",  [MAP_GEOPACKAGE] = "gpkg", [MAP_KML] = "kml",
    [MAP_GPX] = "gpx",      [MAP_FLATGEOBUF] = "fgb", [MAP_ZIP] = "zip"};

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && span_is(span_of(dot + 1), extension);
}

/* A name that no earlier file had, as GDAL remembers the contents of archives. */
static char *memory_name(const char *extension) {
    static unsigned files;
    return format_text("/vsimem/%u/input.%s", files++, extension);
}

static bool copy_to_memory(datasets *files, const map_request *request) {
    files->in_memory = memory_name(extensions[request->format]);
    if (request->path) {
        return CPLCopyFile(files->in_memory, request->path) == 0 ||
               complain("%s: the file cannot be read", request->name);
    }
    size_t size = span_length(request->bytes);
    GByte *copy = memcpy(require(VSIMalloc(size + 1)), request->bytes.begin, size);
    (void)VSIFCloseL(require(VSIFileFromMemBuffer(files->in_memory, copy, size, 1)));
    return true;
}

static bool open_with(datasets *files, const map_request *request, const char *driver,
                      const char *path) {
    if (!GDALGetDriverByName(driver)) {
        return complain("%s: this GDAL was built without its driver %s", request->name, driver);
    }
    const char *const allowed[] = {driver, NULL};
    GDALDatasetH opened = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_READONLY, allowed, NULL, NULL);
    if (!opened) {
        return complain("%s: the file is truncated or corrupt, or is no %s with features%s%s",
                        request->name, driver, *gdal_error() ? ": " : "", gdal_error());
    }
    files->all = reallocate(files->all, files->count + 1, sizeof *files->all);
    files->all[files->count++] = opened;
    return !gdal_has_failed() || complain_of_damage(request, NULL);
}

static uint64_t big_endian(const unsigned char *bytes, size_t count) {
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

/* The header of a .shp counts its 16-bit words, and that of an SQLite file its pages. */
static bool has_stated_size(const map_request *request, map_format format, const char *path) {
    unsigned char header[HEADER_BYTES] = {0};
    VSIStatBufL facts;
    VSILFILE *file = VSIFOpenL(path, "rb");
    bool fine =
        file && VSIFReadL(header, sizeof header, 1, file) == 1 && VSIStatL(path, &facts) == 0;
    if (file) {
        (void)VSIFCloseL(file);
    }
    uint64_t page = big_endian(header + 16, 2);
    uint64_t stated = format == MAP_SHAPEFILE
                          ? 2 * big_endian(header + 24, 4)
                          : (page == 1 ? 65536 : page) * big_endian(header + 28, 4);
    return (fine && (uint64_t)facts.st_size >= stated) ||
           complain_of_damage(request, "it is shorter than its header says");
}

/* The size of the file that has the Shapefile's name and this extension; -1 if there is none. */
static long long sidecar_size(const char *path, const char *lower, const char *upper) {
    VSIStatBufL facts;
    return VSIStatL(CPLResetExtension(path, lower), &facts) == 0 ||
                   VSIStatL(CPLResetExtension(path, upper), &facts) == 0
               ? (long long)facts.st_size
               : -1;
}

/* GDAL reads as many shapes as the index has, and passes over a table or a system that it cannot
 * read. */
static bool open_shapefile(datasets *files, const map_request *request, const char *path) {
    if (sidecar_size(path, "shx", "SHX") < 0) {
        return complain("%s: the Shapefile's .shx is missing; keep the .shp, .shx, .dbf and .prj "
                        "together, or zip them",
                        request->name);
    }
    if (!has_stated_size(request, MAP_SHAPEFILE, path) ||
        !open_with(files, request, "ESRI Shapefile", path)) {
        return false;
    }
    OGRLayerH layer = GDALDatasetGetLayer(files->all[files->count - 1], 0);
    if (!layer ||
        sidecar_size(path, "shx", "SHX") < HEADER_BYTES + 8 * OGR_L_GetFeatureCount(layer, 1)) {
        return complain_of_damage(request, "its .shx lacks shapes");
    }
    return sidecar_size(path, "prj", "PRJ") <= 0 || OGR_L_GetSpatialRef(layer) ||
           complain_of_damage(request, "its .prj holds no coordinate system");
}

static bool open_geojson(datasets *files, const map_request *request, const char *path) {
    if (!read_json_outline(request, path, &files->json)) {
        return false;
    }
    span system = span_of(files->json.crs);
    if (span_contains(system, "\"href\"") || span_contains(system, "\"url\"")) {
        return complain("%s: its coordinate system is a link, and links are not followed; name the "
                        "system in the file instead",
                        request->name);
    }
    const char *driver = files->json.sequence ? "GeoJSONSeq" : "GeoJSON";
    char *prefixed = format_text("%s:%s", driver, path);
    bool fine = open_with(files, request, driver, prefixed);
    free(prefixed);
    return fine;
}

/* Only LIBKML reads a placemark's extended data. */
static bool open_kml(datasets *files, const map_request *request, const char *path) {
    return check_xml_numbers(request, path) &&
           open_with(files, request, GDALGetDriverByName("LIBKML") ? "LIBKML" : "KML", path);
}

/* ---- Zip archives ---- */

/* Without a filter every row is text, so that the reader of tables finds the header. */
static bool open_workbook(datasets *files, const map_request *request, const char *driver,
                          const char *extension) {
    char *name = memory_name(extension);
    (void)VSIRename(files->in_memory, name);
    free(files->in_memory);
    files->in_memory = name;
    files->workbook = true;
    CPLSetConfigOption(CPLSPrintf("OGR_%s_HEADERS", driver), request->where ? "FORCE" : "DISABLE");
    CPLSetConfigOption(CPLSPrintf("OGR_%s_FIELD_TYPES", driver),
                       request->where ? "AUTO" : "STRING");
    return open_with(files, request, driver, name);
}

/* A member's checksum is tested only when it is read to its end. */
static bool is_sound_member(const char *path) {
    VSIStatBufL facts;
    if (VSIStatL(path, &facts) != 0 || VSI_ISDIR(facts.st_mode)) {
        return true;
    }
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file) {
        return false;
    }
    char *chunk = allocate(CHUNK_BYTES, 1);
    uint64_t total = 0;
    for (size_t size; (size = VSIFReadL(chunk, 1, CHUNK_BYTES, file)) > 0;) {
        total += size;
    }
    free(chunk);
    (void)VSIFCloseL(file);
    return total == (uint64_t)facts.st_size && !gdal_has_failed();
}

static bool open_members(datasets *files, const map_request *request, const char *archive,
                         char **members) {
    bool fine = true;
    for (char **member = members; fine && *member; member++) {
        char *path = format_text("%s/%s", archive, *member);
        bool hidden = *CPLGetFilename(*member) == '.'; /* as macOS adds them */
        if (!hidden && has_extension(path, "shp")) {
            fine = open_shapefile(files, request, path);
        } else if (!hidden && has_extension(path, "kml")) {
            fine = open_kml(files, request, path);
        }
        free(path);
    }
    if (fine && files->count == 0) {
        return complain("%s: the zip archive holds no workbook, Shapefile or KML; unzip it%s",
                        request->name,
                        CSLFindString(members, "stops.txt") >= 0
                            ? ", and give the feed's stops.txt or shapes.txt"
                            : "");
    }
    return fine;
}

static bool open_zip(datasets *files, const map_request *request) {
    char *archive = format_text("/vsizip/%s", files->in_memory);
    char **members = VSIReadDirRecursive(archive);
    bool fine = members != NULL;
    for (char **member = members; fine && *member; member++) {
        fine = is_sound_member(CPLSPrintf("%s/%.2000s", archive, *member));
    }
    if (!fine) {
        complain_of_damage(request, "the zip archive cannot be unpacked");
    } else if (CSLFindString(members, "xl/workbook.xml") >= 0) {
        fine = open_workbook(files, request, "XLSX", "xlsx");
    } else if (CSLFindString(members, "content.xml") >= 0) {
        fine = open_workbook(files, request, "ODS", "ods");
    } else {
        fine = open_members(files, request, archive, members);
    }
    CSLDestroy(members);
    free(archive);
    return fine;
}

bool datasets_open(datasets *files, const map_request *request) {
    *files = (datasets){0};
    map_format format = request->format;
    bool in_place = request->path && format != MAP_ZIP &&
                    (format == MAP_GEOJSON || has_extension(request->path, extensions[format]));
    if (format == MAP_SHAPEFILE && !in_place) {
        return complain("%s: a Shapefile is several files; give the path of its .shp, or zip them",
                        request->name);
    }
    if (!in_place && !copy_to_memory(files, request)) {
        return false;
    }
    const char *path = in_place ? request->path : files->in_memory;
    switch (format) {
    case MAP_GEOJSON:
        return open_geojson(files, request, path);
    case MAP_SHAPEFILE:
        return open_shapefile(files, request, path);
    case MAP_GEOPACKAGE:
        return has_stated_size(request, format, path) && open_with(files, request, "GPKG", path);
    case MAP_FLATGEOBUF:
        return open_with(files, request, "FlatGeobuf", path);
    case MAP_KML:
        return open_kml(files, request, path);
    case MAP_GPX:
        return check_xml_numbers(request, path) && open_with(files, request, "GPX", path);
    default:
        return open_zip(files, request);
    }
}

void datasets_close(datasets *files) {
    for (size_t i = 0; i < files->count; i++) {
        (void)GDALClose(files->all[i]);
    }
    if (files->in_memory) {
        (void)VSIUnlink(files->in_memory);
    }
    free(files->in_memory);
    free(files->all);
}
