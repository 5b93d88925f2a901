#include "datasets.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>

open_dataset *datasets_add(datasets *files, const map_request *request, const char *driver,
                           const char *path, const char *option) {
    if (!GDALGetDriverByName(driver)) {
        complain("%s: this GDAL was built without its driver %s", request->name, driver);
        return NULL;
    }
    const char *const allowed[] = {driver, NULL}, *const options[] = {option, NULL};
    GDALDatasetH handle =
        GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_READONLY, allowed, options, NULL);
    if (!handle) {
        complain("%s: the file is truncated or corrupt, or is no %s with features%s%s",
                 request->name, strcmp(driver, "LIBKML") == 0 ? "KML" : driver,
                 *gdal_error() ? ": " : "", gdal_error());
        return NULL;
    }
    files->all = reallocate(files->all, files->count + 1, sizeof *files->all);
    open_dataset *added = &files->all[files->count++];
    *added = (open_dataset){.handle = handle, .stated = -1};
    return !gdal_has_failed() || complain_of_damage(request, NULL) ? added : NULL;
}

void datasets_close(datasets *files) {
    for (size_t i = 0; i < files->count; i++) {
        (void)GDALClose(files->all[i].handle);
        free(files->all[i].member);
    }
    if (files->folder) {
        (void)VSIRmdirRecursive(files->folder);
    }
    free(files->folder);
    free(files->all);
}

char *memory_path(datasets *files, const char *like, const char *extension) {
    /* No name is used twice, as GDAL remembers the contents of archives. */
    static unsigned folders;
    if (!files->folder) {
        files->folder = format_text("/vsimem/%u", folders++);
        (void)VSIMkdir(files->folder, 0700);
    }
    char *stem = format_text("%s", CPLGetBasename(like));
    char *path = format_text("%s/%s.%s", files->folder, stem, extension);
    for (unsigned twin = 2; file_size(path) >= 0; twin++) {
        free(path);
        path = format_text("%s/%s-%u.%s", files->folder, stem, twin, extension);
    }
    free(stem);
    return path;
}

void make_memory_file(const char *path, void *bytes, size_t size, bool given) {
    (void)VSIFCloseL(require(VSIFileFromMemBuffer(path, bytes, size, given)));
}

char *load_file(const char *path, size_t *size) {
    long long stated = file_size(path);
    VSILFILE *file = stated >= 0 && (uint64_t)stated < SIZE_MAX ? VSIFOpenL(path, "rb") : NULL;
    if (!file) {
        return NULL;
    }
    *size = (size_t)stated;
    char *bytes = require(VSIMalloc(*size + 1));
    bytes[*size] = '\0';
    bool whole = VSIFReadL(bytes, 1, *size, file) == *size;
    (void)VSIFCloseL(file);
    if (!whole) {
        VSIFree(bytes);
    }
    return whole ? bytes : NULL;
}

long long file_size(const char *path) {
    VSIStatBufL facts;
    return VSIStatL(path, &facts) == 0 && VSI_ISREG(facts.st_mode) ? (long long)facts.st_size : -1;
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && span_is(span_of(dot + 1), extension);
}
