#include "library.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <ogr_srs_api.h>
#include <string.h>

static const char drivers[] =
    "GeoJSON|GeoJSONSeq|ESRI Shapefile|GPKG|FlatGeobuf|LIBKML|KML|GPX|XLSX|ODS";

static const char *const settings[][2] = {
    /* Nothing is loaded or opened on a file's word. */
    {"GDAL_DRIVER_PATH", "disable"},
    {"GDAL_PYTHON_DRIVER_PATH", "disable"},
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    /* Nothing is written beside the input. */
    {"GDAL_PAM_ENABLED", "NO"},
    {"SHAPE_RESTORE_SHX", "NO"},
    /* A picture is no feature, and a long river is no fault. */
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    {"OGR_GEOJSON_MAX_OBJ_SIZE", "4000"},
};

static bool failed;
static char first_error[200];

/* GDAL's messages may quote the file, so only their first run of plain text is kept. */
static void CPL_STDCALL note_error(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number;
    if (level < CE_Failure || failed) {
        return;
    }
    failed = true;
    size_t length = 0;
    while (length + 1 < sizeof first_error && message[length] >= ' ' && message[length] <= '~') {
        length++;
    }
    memcpy(first_error, message, length);
    first_error[length] = '\0';
}

static CPLHTTPResult *refuse_fetch(const char *url, CSLConstList options, GDALProgressFunc progress,
                                   void *progress_data, CPLHTTPFetchWriteFunc write,
                                   void *write_data, void *data) {
    (void)url, (void)options, (void)progress, (void)progress_data;
    (void)write, (void)write_data, (void)data;
    CPLError(CE_Failure, CPLE_AppDefined, "it links to another file, and links are not followed");
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

void start_gdal(void) {
    static bool started;
    if (!started) {
        started = true;
        (void)CPLSetErrorHandler(note_error);
        CPLHTTPSetFetchCallback(refuse_fetch, NULL);
        for (size_t i = 0; i < LENGTH_OF(settings); i++) {
            CPLSetConfigOption(settings[i][0], settings[i][1]);
        }
        OSRSetPROJEnableNetwork(0);
        GDALAllRegister();
        for (int i = GDALGetDriverCount(); i-- > 0;) {
            GDALDriverH driver = GDALGetDriver(i);
            if (!span_is_any(span_of(GDALGetDriverShortName(driver)), drivers)) {
                GDALDeregisterDriver(driver);
                GDALDestroyDriver(driver);
            }
        }
    }
    forget_errors();
}

void forget_errors(void) {
    failed = false;
    first_error[0] = '\0';
}

bool gdal_has_failed(void) {
    return failed;
}

const char *gdal_error(void) {
    return first_error;
}

bool complain_of_damage(const map_request *request, const char *reason) {
    reason = reason ? reason : first_error;
    return complain("%s: the file is truncated or corrupt%s%s", request->name, *reason ? ": " : "",
                    reason);
}
