/* The module's way in: from a request to one layer's content and its coordinate system. */
#include "features.h"
#include "filter.h"
#include "layer_system.h"
#include "openers.h"
#include "sheet.h"

#include <stdlib.h>

static bool open_file(datasets *files, const map_request *request) {
    switch (request->format) {
    case MAP_GEOJSON:
        return open_geojson(files, request);
    case MAP_SHAPEFILE:
        return open_shapefile(files, request, request->path);
    case MAP_GEOPACKAGE:
        return open_geopackage(files, request);
    case MAP_FLATGEOBUF:
        return open_flatgeobuf(files, request);
    case MAP_KML:
        return open_kml(files, request, (span){request->bytes, request->bytes + request->size},
                        request->name, NULL);
    case MAP_GPX:
        return open_gpx(files, request);
    default:
        return open_zip(files, request);
    }
}

/* How many features the file says that the layer has; -1 if it does not say. */
static GIntBig stated_count(const chosen_layer *chosen, const datasets *files,
                            const map_request *request) {
    if (request->format == MAP_GPX) {
        return gpx_features(&files->gpx, OGR_L_GetName(chosen->layer));
    }
    return request->format == MAP_GEOPACKAGE ? OGR_L_GetFeatureCount(chosen->layer, 0)
                                             : chosen->owner->stated;
}

static void tell_of_omissions(const map_request *request, size_t missing, size_t deleted) {
    if (missing > 0) {
        complain("%s: left out %zu feature%s without geometry", request->name, missing,
                 plural(missing));
    }
    if (deleted > 0) {
        complain("%s: left out %zu record%s that its .dbf marks as deleted", request->name, deleted,
                 plural(deleted));
    }
}

static bool read_layer(const chosen_layer *chosen, const datasets *files,
                       const map_request *request, map_content *content) {
    OGRLayerH layer = chosen->layer;
    if (files->workbook) {
        return (content->table = workbook_text(layer, request)) != NULL;
    }
    bool table = OGR_L_GetGeomType(layer) == wkbNone;
    GIntBig stated = stated_count(chosen, files, request);
    feature_tally tally = {0};
    if ((!table && !read_system(layer, files, request, content)) ||
        (request->where && !apply_filter(layer, request, stated))) {
        return false;
    }
    if (table) {
        content->table = attribute_table_text(chosen, request, &tally.seen);
    } else if (!read_features(layer, request, content, &tally)) {
        return false;
    }
    if (gdal_has_failed()) {
        return complain_of_damage(request, NULL);
    }
    if (request->format == MAP_GEOJSON && tally.missing > files->json.without_geometry) {
        return complain_of_damage(request, "a geometry cannot be read");
    }
    if (!request->where && !is_complete(request, "features", stated, tally.seen)) {
        return false;
    }
    tell_of_omissions(request, tally.missing, chosen->owner->deleted);
    return table || content->count > 0 ||
           complain("%s: there are no %s in the file", request->name,
                    request->lines ? "lines" : "points");
}

static bool read_map(const map_request *request, map_content *content) {
    start_gdal();
    datasets files = {0};
    chosen_layer chosen = {0};
    bool fine = open_file(&files, request) && choose_layer(&files, request, &chosen);
    if (fine) {
        map_request narrowed = *request;
        char *filter = filter_for_centers(chosen.layer, request);
        narrowed.where = filter ? filter : request->where;
        fine = read_layer(&chosen, &files, &narrowed, content);
        free(filter);
    }
    datasets_close(&files);
    return fine;
}

MODULE_EXPORT const formats_module kcline_gdal = {MODULE_INTERFACE, read_map};
