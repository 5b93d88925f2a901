#include "attributes.h"

#include "filter.h"

#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LISTED = 20
};

const char *field_name(OGRFeatureDefnH form, int field) {
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(form, field));
}

char *list_fields(OGRFeatureDefnH form) {
    text_buffer list;
    FILE *out = text_begin(&list);
    int listed = 0;
    for (int i = 0; i < OGR_FD_GetFieldCount(form); i++) {
        if (*field_name(form, i) && listed++ < MOST_LISTED) {
            (void)fprintf(out, "%s'%s'", listed > 1 ? ", " : "",
                          readable(span_of(field_name(form, i))).text);
        }
    }
    if (listed > MOST_LISTED) {
        (void)fprintf(out, " and %d more", listed - MOST_LISTED);
    }
    (void)fputs(listed ? "" : "no columns", out);
    return text_end(&list);
}

static bool complain_of_field(OGRFeatureDefnH form, const map_request *request, const char *option,
                              const char *name) {
    int count = OGR_FD_GetFieldCount(form);
    suggestion nearest = {.word = span_of(name)};
    for (int i = 0; i < count; i++) {
        suggestion_consider(&nearest, span_of(field_name(form, i)));
    }
    char *advice =
        count > MOST_LISTED ? format_text("'%s'?", readable(nearest.best).text) : list_fields(form);
    complain("%s: %s: the layer has no column '%s'; %s %s", request->name, option,
             excerpt_of(span_of(name)).text, count > MOST_LISTED ? "did you mean" : "it has",
             advice);
    free(advice);
    return false;
}

/* By name, or by number from 1. */
static bool find_field(OGRLayerH layer, const map_request *request, const char *option,
                       const char *name, int *field) {
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(layer);
    int count = OGR_FD_GetFieldCount(form);
    unsigned long long number = 0;
    *field = OGR_FD_GetFieldIndex(form, name);
    for (int i = count; i-- > 0;) {
        bool as_shown =
            *field < 0 && strcmp(readable(span_of(field_name(form, i))).text, name) == 0;
        *field = as_shown || strcmp(field_name(form, i), name) == 0 ? i : *field;
    }
    if (*field >= 0) {
        return true;
    }
    if (span_to_count(span_of(name), &number) && number >= 1 && number <= (unsigned)count) {
        *field = (int)number - 1;
        return true;
    }
    *field = FEATURE_ID;
    return (*name && span_is(span_of(name), OGR_L_GetFIDColumn(layer))) ||
           span_is_any(span_of(name), request->format == MAP_GEOJSON ? "fid|id" : "fid") ||
           complain_of_field(form, request, option, name);
}

/* A column of SQLite may hold any type, and GDAL reads text among numbers as 0, and cuts a fraction
 * among integers. */
static bool has_only_numbers(OGRLayerH layer, const map_request *request, const char *name,
                             bool integers) {
    char *column = quoted_name(name);
    char *misfits =
        format_text("(%s) AND typeof(%s) NOT IN ('null', 'integer'%s)",
                    request->where ? request->where : "1", column, integers ? "" : ", 'real'");
    (void)OGR_L_SetAttributeFilter(layer, misfits);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    if (first) {
        complain("%s: fid " CPL_FRMT_GIB ": its weight is not %s, as the column '%s' is said to be",
                 request->name, OGR_F_GetFID(first), integers ? "an integer" : "a number",
                 readable(span_of(name)).text);
        OGR_F_Destroy(first);
    }
    (void)OGR_L_SetAttributeFilter(layer, request->where);
    free(misfits);
    free(column);
    return !first;
}

static bool guard_weights(OGRLayerH layer, const map_request *request, chosen_fields *fields) {
    OGRFieldDefnH field = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), fields->weight);
    OGRFieldType type = OGR_Fld_GetType(field);
    fields->weight_is_double = type == OFTReal || type == OFTInteger;
    if (!fields->weight_is_double && type != OFTInteger64) {
        return true;
    }
    /* Other drivers only warn when they make a number of the start of a text. */
    fail_on_warning(CPLSPrintf(".%.100s parsed incompletely", OGR_Fld_GetNameRef(field)));
    return request->format != MAP_GEOPACKAGE ||
           has_only_numbers(layer, request, OGR_Fld_GetNameRef(field), type != OFTReal);
}

bool choose_fields(OGRLayerH layer, const map_request *request, chosen_fields *fields) {
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(layer);
    *fields = (chosen_fields){NO_FIELD, NO_FIELD, false};
    if ((request->weight &&
         !find_field(layer, request, "--weight", request->weight, &fields->weight)) ||
        (request->id && !find_field(layer, request, "--id", request->id, &fields->id))) {
        return false;
    }
    if (fields->weight >= 0 && !guard_weights(layer, request, fields)) {
        return false;
    }
    /* A filter needs its fields, and only a GeoPackage gains by leaving any out. */
    if (request->where || request->format != MAP_GEOPACKAGE) {
        return true;
    }
    int count = OGR_FD_GetFieldCount(form), ignored = 0;
    const char **names = allocate((size_t)count + 1, sizeof *names);
    for (int i = 0; i < count; i++) {
        if (i != fields->weight && i != fields->id) {
            names[ignored++] = field_name(form, i);
        }
    }
    (void)OGR_L_SetIgnoredFields(layer, names);
    free(names);
    return true;
}

const char *field_text(OGRFeatureH feature, int field) {
    static double_text number;
    if (field == FEATURE_ID) {
        return CPLSPrintf(CPL_FRMT_GIB, OGR_F_GetFID(feature));
    }
    if (!OGR_F_IsFieldSetAndNotNull(feature, field)) {
        return "";
    }
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field)) == OFTReal) {
        number = shortest_text(OGR_F_GetFieldAsDouble(feature, field));
        return number.text;
    }
    return OGR_F_GetFieldAsString(feature, field);
}

static char *take_weight(OGRFeatureH feature, const chosen_fields *fields,
                         const attribute_taker *taker) {
    if (fields->weight_is_double && OGR_F_IsFieldSetAndNotNull(feature, fields->weight)) {
        double weight = OGR_F_GetFieldAsDouble(feature, fields->weight);
        if (weight >= 0 && isfinite(weight)) {
            taker->weight(taker->data, weight);
            return NULL;
        }
        return format_text("weight = '%g': must be finite, and not negative", weight);
    }
    span text = span_trim(span_of(field_text(feature, fields->weight)));
    if (span_empty(text)) {
        return format_text("the weight is missing; leave such features out with --where");
    }
    const char *fault = taker->weight_text(taker->data, text);
    return fault ? format_text("weight = '%s': %s", readable(text).text, fault) : NULL;
}

char *take_attributes(OGRFeatureH feature, const chosen_fields *fields,
                      const map_request *request) {
    const attribute_taker *taker = &request->attributes;
    if (fields->id != NO_FIELD) {
        taker->name(taker->data, span_of(field_text(feature, fields->id)));
    }
    return fields->weight == NO_FIELD ? NULL : take_weight(feature, fields, taker);
}
