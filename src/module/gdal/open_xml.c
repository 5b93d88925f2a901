/* KML and GPX. */
#include "openers.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

/* The text in UTF-8 and without its declaration, for CPLFree. The drivers know few encodings, and
 * UTF-16 is decoded already, whatever the declaration says. */
static char *in_utf8(const char *text) {
    text += span_starts(span_of(text), "\xef\xbb\xbf") ? 3 : 0;
    text += strspn(text, " \t\r\n");
    const char *end = span_starts(span_of(text), "<?xml ") ? strstr(text, "?>") : NULL;
    const char *key = end ? strstr(text, "encoding") : NULL;
    char encoding[32] = "";
    if (key && key < end) {
        (void)sscanf(key, "encoding%*[ =\"']%31[A-Za-z0-9_-]", encoding);
    }
    text = end ? end + 2 : text;
    return !*encoding || span_starts(span_of(encoding), "UTF")
               ? CPLStrdup(text)
               : CPLRecode(text, encoding, CPL_ENC_UTF8);
}

static open_dataset *open_checked(datasets *files, const map_request *request, span text,
                                  const char *name, const char *archive, xml_outline *outline) {
    if (strlen(text.begin) < span_length(text)) {
        complain_of_damage(request, "it holds binary data");
        return NULL;
    }
    bool gpx = request->format == MAP_GPX;
    /* Only LIBKML reads a placemark's extended data. */
    const char *driver = gpx ? "GPX" : GDALGetDriverByName("LIBKML") ? "LIBKML" : "KML";
    char *utf8 = in_utf8(text.begin), *path = memory_path(files, name, gpx ? "gpx" : "kml");
    make_memory_file(path, utf8, strlen(utf8), true);
    open_dataset *opened = read_xml_outline(request, utf8, archive, outline)
                               ? datasets_add(files, request, driver, path, NULL)
                               : NULL;
    free(path);
    return opened;
}

bool open_gpx(datasets *files, const map_request *request) {
    span text = {request->bytes, request->bytes + request->size};
    return open_checked(files, request, text, request->name, NULL, &files->gpx) != NULL;
}

/* Without those of areas. */
static size_t count_vertices(OGRGeometryH shape) {
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(shape));
    if (type == wkbPoint || type == wkbLineString) {
        return OGR_G_IsEmpty(shape) ? 0 : (size_t)OGR_G_GetPointCount(shape);
    }
    size_t count = 0;
    for (int i = 0; type != wkbPolygon && i < OGR_G_GetGeometryCount(shape); i++) {
        count += count_vertices(OGR_G_GetGeometryRef(shape, i));
    }
    return count;
}

static xml_outline outline_of_layers(GDALDatasetH dataset) {
    xml_outline found = {0};
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        for (OGRFeatureH feature; layer && (feature = OGR_L_GetNextFeature(layer));) {
            OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
            found.placemarks++;
            found.vertices += shape ? count_vertices(shape) : 0;
            OGR_F_Destroy(feature);
        }
    }
    return found;
}

bool open_kml(datasets *files, const map_request *request, span text, const char *member,
              const char *archive) {
    xml_outline stated;
    open_dataset *opened = open_checked(files, request, text, member, archive, &stated);
    if (!opened) {
        return false;
    }
    xml_outline found = outline_of_layers(opened->handle);
    if (gdal_has_failed()) {
        return complain_of_damage(request, NULL);
    }
    if (stated.links_out) {
        complain("%s: warning: its NetworkLink is not followed", request->name);
    }
    return is_complete(request, "placemarks", (GIntBig)stated.placemarks, found.placemarks) &&
           is_complete(request, "positions", (GIntBig)stated.vertices, found.vertices);
}
