#include "library.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <ogr_srs_api.h>
#include <string.h>

/* The last two open no file, and hold a sheet for its filter. */
static const char drivers[] =
    "GeoJSON|GeoJSONSeq|ESRI Shapefile|GPKG|FlatGeobuf|LIBKML|KML|GPX|XLSX|ODS|Memory|MEM";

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
    /* Every row is text, so that the reader of tables finds the header. */
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
};

static bool failed;
static char first_error[200], fatal_warning[200];

/* GDAL's messages may quote the file, so only their first run of plain text is kept. */
static void CPL_STDCALL note_error(CPLErr level, CPLErrorNum number, const char *message) {
    (void)number;
    bool fatal = level >= CE_Failure ||
                 (level == CE_Warning && *fatal_warning && strstr(message, fatal_warning));
    if (!fatal || failed) {
        return;
    }
    failed = true;
    size_t length = 0;
    for (; length + 1 < sizeof first_error && *message >= ' ' && *message <= '~'; message++) {
        /* The folders that are GDAL's own would puzzle the user. */
        while (span_starts(span_of(message), "/vsi") && strchr(message + 1, '/')) {
            message = strchr(message + 1, '/') + 1;
            message += strspn(message, "0123456789");
            message += *message == '/' && !span_starts(span_of(message), "/vsi");
        }
        if (*message < ' ' || *message > '~') {
            break;
        }
        first_error[length++] = *message;
    }
    first_error[length] = '\0';
}

void fail_on_warning(const char *part) {
    (void)snprintf(fatal_warning, sizeof fatal_warning, "%s", part);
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
    fail_on_warning("");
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

void mask_binary(char *text) {
    for (span rest = span_of(text); !span_empty(rest);) {
        unsigned long code = 0;
        size_t size = utf8_decode(rest, &code);
        if (size == 0 || code < ' ' || (code >= 0x7f && code < 0xa0)) {
            size += size == 0;
            memset(text, is_blank(*text) || is_line_end(*text) ? ' ' : '?', size);
        }
        text += size;
        rest.begin += size;
    }
}

excerpt readable(span text) {
    char start[sizeof(excerpt)] = "";
    for (size_t i = 0; i + 1 < sizeof start && i < span_length(text); i++) {
        start[i] = (char)(text.begin[i] ? text.begin[i] : '?');
    }
    mask_binary(start);
    return excerpt_of(span_of(start));
}

bool is_complete(const map_request *request, const char *things, GIntBig stated, size_t seen) {
    return stated <= (GIntBig)seen ||
           complain("%s: the file is truncated or corrupt: only %zu of its " CPL_FRMT_GIB
                    " %s can be read",
                    request->name, seen, stated, things);
}

bool complain_of_linked_system(const map_request *request) {
    return complain("%s: its coordinate system is or has a link, and links are not followed; name "
                    "the system in the file instead",
                    request->name);
}

bool names_a_path(span definition) {
    static const char *const keys[] = {
        "PROJ4_GRIDS", "PARAMETERFILE", "grids=", "init=", "file=", "model="};
    bool after_key = false;
    for (; !span_empty(definition); definition.begin++) {
        for (size_t i = 0; i < LENGTH_OF(keys); i++) {
            after_key = after_key || span_starts(definition, keys[i]);
        }
        if (after_key && *definition.begin == '/') {
            return true;
        }
        after_key = after_key && *definition.begin != ']';
    }
    return false;
}
