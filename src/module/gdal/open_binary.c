/* GeoPackage and FlatGeobuf, which are read in place where their drivers allow it. */
#include "openers.h"

#include <cpl_conv.h>
#include <stdlib.h>

enum {
    SQLITE_HEADER_BYTES = 100,
    SQLITE_READ_VERSION = 19, /* the offset of a byte that is 2 in WAL mode */
    FLATGEOBUF_MAGIC_BYTES = 8,
    FLATGEOBUF_LONGEST_HEADER = 10 << 20 /* that GDAL reads */
};

static bool copy_file(const map_request *request, const char *from, const char *to) {
    size_t size = 0;
    char *bytes = load_file(from, &size);
    if (bytes) {
        make_memory_file(to, bytes, size, true);
    }
    return bytes || complain("%s: the file cannot be read", request->name);
}

/* For the caller to free; NULL after a complaint. */
static char *path_for_driver(datasets *files, const map_request *request, const char *extension,
                             bool copied) {
    if (request->path && !copied && has_extension(request->path, extension)) {
        return format_text("%s", request->path);
    }
    char *path = memory_path(files, request->name, extension);
    if (!request->path) {
        make_memory_file(path, request->bytes, request->size, false);
    } else if (!copy_file(request, request->path, path)) {
        free(path);
        return NULL;
    }
    return path;
}

static bool read_at(VSILFILE *file, uint64_t offset, char *bytes, size_t count) {
    return file && VSIFSeekL(file, offset, SEEK_SET) == 0 && VSIFReadL(bytes, count, 1, file) == 1;
}

static bool has_all_pages(const map_request *request, const char *path, bool *logged) {
    char header[SQLITE_HEADER_BYTES] = {0};
    VSILFILE *file = VSIFOpenL(path, "rb");
    bool fine = read_at(file, 0, header, sizeof header);
    if (file) {
        (void)VSIFCloseL(file);
    }
    uint64_t page = big_endian(header + 16, 2);
    *logged = header[SQLITE_READ_VERSION] == 2;
    return (fine &&
            (uint64_t)file_size(path) >= (page == 1 ? 65536 : page) * big_endian(header + 28, 4)) ||
           complain_of_damage(request, "it is shorter than its header says");
}

/* The write-ahead log, which holds the latest changes while another program has the file open; for
 * the caller to free. NULL if it has none. */
static char *pending_log(const char *path) {
    char *real = path ? realpath(path, NULL) : NULL;
    char *log = real ? format_text("%s-wal", real) : NULL;
    free(real);
    if (log && file_size(log) > 0) {
        return log;
    }
    free(log);
    return NULL;
}

static bool has_no_linked_system(const map_request *request, GDALDatasetH database) {
    OGRLayerH systems =
        GDALDatasetExecuteSQL(database, "SELECT * FROM gpkg_spatial_ref_sys", NULL, NULL);
    bool linked = false;
    for (OGRFeatureH row; systems && (row = OGR_L_GetNextFeature(systems));) {
        for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
            linked = linked || names_a_path(span_of(OGR_F_GetFieldAsString(row, i)));
        }
        OGR_F_Destroy(row);
    }
    if (systems) {
        GDALDatasetReleaseResultSet(database, systems);
    }
    return !linked || complain_of_linked_system(request);
}

/* In WAL mode even a reader makes files beside the database, and moves the log into it. So the file
 * is declared immutable, or it is copied with its log. In memory, a log needs an exclusive lock. */
bool open_geopackage(datasets *files, const map_request *request) {
    char *log = pending_log(request->path);
    char *path = path_for_driver(files, request, "gpkg", log != NULL);
    bool logged = false, fine = path && has_all_pages(request, path, &logged);
    if (fine && log) {
        char *copy = format_text("%s-wal", path);
        fine = copy_file(request, log, copy);
        free(copy);
    }
    CPLSetConfigOption("OGR_SQLITE_PRAGMA", log ? "locking_mode=EXCLUSIVE" : NULL);
    fail_on_warning("srs_id");
    fine =
        fine && datasets_add(files, request, "GPKG", path, logged && !log ? "IMMUTABLE=YES" : NULL);
    free(path);
    free(log);
    return fine && has_no_linked_system(request, files->all[0].handle);
}

/* The header and each feature start with their size. -1 unless they end where the file does. */
static GIntBig count_unindexed_features(const char *path) {
    VSILFILE *file = VSIFOpenL(path, "rb");
    uint64_t offset = FLATGEOBUF_MAGIC_BYTES;
    GIntBig count = -1;
    for (char size[4]; read_at(file, offset, size, sizeof size); count++) {
        offset += sizeof size + little_endian(size, sizeof size);
    }
    if (file) {
        (void)VSIFCloseL(file);
    }
    return offset == (uint64_t)file_size(path) ? count : -1;
}

static bool header_names_a_path(const char *path) {
    VSILFILE *file = VSIFOpenL(path, "rb");
    char start[4] = {0};
    (void)read_at(file, FLATGEOBUF_MAGIC_BYTES, start, sizeof start);
    size_t size = (size_t)little_endian(start, sizeof start);
    char *header = size <= FLATGEOBUF_LONGEST_HEADER ? allocate(size, 1) : NULL;
    bool found = header && read_at(file, FLATGEOBUF_MAGIC_BYTES + sizeof start, header, size) &&
                 names_a_path((span){header, header + size});
    if (file) {
        (void)VSIFCloseL(file);
    }
    free(header);
    return found;
}

/* Without an index, nothing else shows that the header's count is too low, or a feature is cut. */
bool open_flatgeobuf(datasets *files, const map_request *request) {
    char *path = path_for_driver(files, request, "fgb", false);
    bool safe = path && (!header_names_a_path(path) || complain_of_linked_system(request));
    open_dataset *opened = safe ? datasets_add(files, request, "FlatGeobuf", path, NULL) : NULL;
    OGRLayerH layer = opened ? GDALDatasetGetLayer(opened->handle, 0) : NULL;
    bool fine = opened != NULL;
    if (layer) {
        opened->stated = OGR_L_GetFeatureCount(layer, 0);
    }
    if (layer && !OGR_L_TestCapability(layer, OLCFastSpatialFilter)) {
        GIntBig present = count_unindexed_features(path);
        opened->stated = present > opened->stated ? present : opened->stated;
        fine = present >= 0 || complain_of_damage(request, "it ends inside a feature");
    }
    free(path);
    return fine;
}
