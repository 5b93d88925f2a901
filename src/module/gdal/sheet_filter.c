#include "sheet_filter.h"

#include "attributes.h"
#include "filter.h"

#include <cpl_string.h>
#include <stdlib.h>

enum {
    LOWEST_HEADER = 100
};

typedef struct survey {
    size_t rows;
    size_t *text_ends; /* for each column, the row from which on it has only numbers */
    size_t fullest;    /* the first row with the most cells */
} survey;

/* A code such as 00501 is text. */
static bool is_number(const char *text) {
    return CPLGetValueType(text) != CPL_VALUE_STRING && !(*text == '0' && is_digit(text[1]));
}

static survey survey_of(OGRLayerH sheet) {
    int columns = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(sheet)), most = 0;
    survey found = {.text_ends = allocate((size_t)columns, sizeof(size_t))};
    OGR_L_ResetReading(sheet);
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet)); found.rows++) {
        int filled = 0;
        for (int i = 0; i < columns; i++) {
            const char *text = field_text(row, i);
            filled += *text != '\0';
            found.text_ends[i] = *text && !is_number(text) ? found.rows + 1 : found.text_ends[i];
        }
        if (filled > most && found.rows < LOWEST_HEADER) {
            most = filled;
            found.fullest = found.rows;
        }
        OGR_F_Destroy(row);
    }
    return found;
}

/* An empty layer with the columns that this row names. The sheet is then at the next row. */
static OGRLayerH layer_under(GDALDatasetH memory, OGRLayerH sheet, const survey *facts,
                             size_t header) {
    OGRLayerH layer = require(GDALDatasetCreateLayer(memory, "sheet", NULL, wkbNone, NULL));
    OGR_L_ResetReading(sheet);
    OGRFeatureH names = OGR_L_GetNextFeature(sheet);
    for (size_t i = 0; names && i < header; i++) {
        OGR_F_Destroy(names);
        names = OGR_L_GetNextFeature(sheet);
    }
    for (int i = 0; names && i < OGR_F_GetFieldCount(names); i++) {
        span trimmed = span_trim(span_of(field_text(names, i)));
        char *name = format_text("%.*s", (int)span_length(trimmed), trimmed.begin);
        OGRFieldDefnH field =
            OGR_Fld_Create(name, facts->text_ends[i] <= header + 1 ? OFTReal : OFTString);
        (void)OGR_L_CreateField(layer, field, 1);
        OGR_Fld_Destroy(field);
        free(name);
    }
    if (names) {
        OGR_F_Destroy(names);
    }
    return layer;
}

static bool takes_filter(OGRLayerH layer, const map_request *request) {
    forget_errors();
    return OGR_L_SetAttributeFilter(layer, request->where) == OGRERR_NONE;
}

static void copy_rows(OGRLayerH sheet, OGRLayerH layer, size_t first) {
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet)); first++) {
        OGRFeatureH copy = OGR_F_Create(OGR_L_GetLayerDefn(layer));
        for (int i = 0; i < OGR_F_GetFieldCount(copy); i++) {
            if (*field_text(row, i)) {
                OGR_F_SetFieldString(copy, i, field_text(row, i));
            }
        }
        (void)OGR_F_SetFID(copy, (GIntBig)first);
        (void)require(OGR_L_CreateFeature(layer, copy) == OGRERR_NONE ? copy : NULL);
        OGR_F_Destroy(copy);
        OGR_F_Destroy(row);
    }
}

static bool keep_rows(OGRLayerH sheet, OGRLayerH layer, size_t header, size_t rows, bool *kept) {
    for (size_t i = 0; i <= header; i++) {
        kept[i] = true;
    }
    copy_rows(sheet, layer, header + 1);
    bool any = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(layer)); any = true) {
        size_t index = (size_t)OGR_F_GetFID(row);
        kept[index < rows ? index : 0] = true;
        OGR_F_Destroy(row);
    }
    return any;
}

/* The header is the first row that has the columns which the filter names. */
bool *choose_rows(OGRLayerH sheet, const map_request *request) {
    GDALDriverH driver = GDALGetDriverByName(GDALGetDriverByName("Memory") ? "Memory" : "MEM");
    GDALDatasetH memory = require(GDALCreate(require(driver), "", 0, 0, 0, GDT_Unknown, NULL));
    survey facts = survey_of(sheet);
    size_t header = 0;
    OGRLayerH layer = layer_under(memory, sheet, &facts, header);
    while (!takes_filter(layer, request) && ++header < facts.rows && header < LOWEST_HEADER) {
        layer = layer_under(memory, sheet, &facts, header);
    }
    bool refused = header > 0 && (header == facts.rows || header == LOWEST_HEADER);
    if (refused) {
        layer = layer_under(memory, sheet, &facts, facts.fullest);
        (void)takes_filter(layer, request);
    }
    bool *kept = allocate(facts.rows, sizeof *kept);
    if (refused || !keep_rows(sheet, layer, header, facts.rows, kept)) {
        complain_of_filter(layer, request, refused);
        free(kept);
        kept = NULL;
    }
    free(facts.text_ends);
    (void)GDALClose(memory);
    return kept;
}
