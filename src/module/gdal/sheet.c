#include "sheet.h"

#include "attributes.h"
#include "filter.h"
#include "sheet_filter.h"
#include "sheet_text.h"

#include <stdlib.h>

static void put_row(FILE *out, OGRFeatureH row, bool among_commas) {
    for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
        put_cell(out, i, field_text(row, i), among_commas);
    }
    (void)fputc('\n', out);
}

static bool any_decimal_comma(OGRLayerH layer) {
    bool found = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH row; !found && (row = OGR_L_GetNextFeature(layer));) {
        for (int i = 0; !found && i < OGR_F_GetFieldCount(row); i++) {
            found = has_decimal_comma(field_text(row, i));
        }
        OGR_F_Destroy(row);
    }
    return found;
}

char *workbook_text(OGRLayerH layer, const map_request *request) {
    bool among_commas = any_decimal_comma(layer);
    if (gdal_has_failed()) {
        complain_of_damage(request, NULL);
        return NULL;
    }
    bool *kept = request->where ? choose_rows(layer, request) : NULL;
    if (request->where && !kept) {
        return NULL;
    }
    text_buffer table;
    FILE *out = text_begin(&table);
    GIntBig line = 1;
    size_t index = 0;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(layer)); index++) {
        if (!kept || kept[index]) {
            for (; line < OGR_F_GetFID(row); line++) {
                (void)fputc('\n', out);
            }
            put_row(out, row, among_commas);
            line++;
        }
        OGR_F_Destroy(row);
    }
    free(kept);
    return text_end(&table);
}

/* A column of SQLite may hold any type, and GDAL reads text among numbers as 0. */
static char *query_as_text(OGRLayerH layer, const char *where) {
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(layer);
    text_buffer query;
    FILE *out = text_begin(&query);
    for (int i = 0; i < OGR_FD_GetFieldCount(form); i++) {
        char *column = quoted_name(field_name(form, i));
        (void)fprintf(out,
                      "%s CASE typeof(%s) WHEN 'real' THEN quote(%s) WHEN 'blob' THEN '' "
                      "ELSE ifnull(CAST(%s AS TEXT), '') END AS c%d",
                      i ? "," : "SELECT", column, column, column, i);
        free(column);
    }
    char *table = quoted_name(OGR_L_GetName(layer));
    (void)fprintf(out, " FROM %s WHERE %s", table, where ? where : "1");
    free(table);
    return text_end(&query);
}

char *attribute_table_text(const chosen_layer *chosen, const map_request *request, size_t *rows) {
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(chosen->layer);
    OGRLayerH result = NULL;
    if (request->format == MAP_GEOPACKAGE && OGR_FD_GetFieldCount(form) > 0) {
        char *query = query_as_text(chosen->layer, request->where);
        result = GDALDatasetExecuteSQL(chosen->owner->handle, query, NULL, NULL);
        free(query);
    }
    OGRLayerH layer = result ? result : chosen->layer;
    bool among_commas = any_decimal_comma(layer);
    text_buffer table;
    FILE *out = text_begin(&table);
    for (int i = 0; i < OGR_FD_GetFieldCount(form); i++) {
        put_cell(out, i, field_name(form, i), false);
    }
    (void)fputc('\n', out);
    OGR_L_ResetReading(layer);
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(layer)); ++*rows) {
        put_row(out, row, among_commas);
        OGR_F_Destroy(row);
    }
    if (result) {
        GDALDatasetReleaseResultSet(chosen->owner->handle, result);
    }
    return text_end(&table);
}
