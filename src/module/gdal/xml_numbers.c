#include "xml_numbers.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <stdlib.h>
#include <string.h>

static const char spaces[] = " \t\r\n";

/* Takes a decimal, and the space around it. */
static bool take_decimal(const char **text) {
    const char *start = *text + strspn(*text, spaces);
    const char *end = start + strspn(start, "0123456789+-.eE");
    char *parsed = NULL;
    (void)CPLStrtod(start, &parsed);
    *text = end + strspn(end, spaces);
    return end > start && parsed == end;
}

/* The first that is not two or three decimals with commas between them; NULL if there is none. */
static const char *first_bad_tuple(const char *text) {
    for (text += strspn(text, spaces); *text;) {
        const char *tuple = text;
        size_t count = 0;
        for (bool more = true; more; count++) {
            if (!take_decimal(&text)) {
                return tuple;
            }
            more = *text == ',';
            text += more;
        }
        if (count < 2 || count > 3) {
            return tuple;
        }
    }
    return NULL;
}

static bool complain_of_number(const map_request *request, const CPLXMLNode *element,
                               const char *text) {
    span value = {text, text + strcspn(text, "\r\n")};
    if (span_empty(value)) {
        return complain("%s: a <%s> lacks a coordinate", request->name, element->pszValue);
    }
    return complain("%s: '%s' in a <%s> is no coordinate", request->name, excerpt_of(value).text,
                    element->pszValue);
}

static bool check_gpx_point(const map_request *request, const CPLXMLNode *point) {
    static const char *const axes[] = {"lon", "lat"};
    for (size_t axis = 0; axis < 2; axis++) {
        const char *value = CPLGetXMLValue(point, axes[axis], ""), *rest = value;
        if (!take_decimal(&rest) || *rest) {
            return complain_of_number(request, point, value);
        }
    }
    return true;
}

static bool check_elements(const map_request *request, const CPLXMLNode *node, bool *linked) {
    for (; node; node = node->psNext) {
        if (node->eType != CXT_Element) {
            continue;
        }
        span name = span_of(node->pszValue);
        if (span_is_any(name, "wpt|trkpt|rtept") && !check_gpx_point(request, node)) {
            return false;
        }
        const char *tuple =
            span_is(name, "coordinates") ? first_bad_tuple(CPLGetXMLValue(node, NULL, "")) : NULL;
        if (tuple) {
            return complain_of_number(request, node, tuple);
        }
        *linked = *linked || span_is(name, "NetworkLink");
        if (!check_elements(request, node->psChild, linked)) {
            return false;
        }
    }
    return true;
}

bool check_xml_numbers(const map_request *request, const char *path) {
    CPLXMLNode *tree = CPLParseXMLFile(path);
    if (!tree) {
        return complain_of_damage(request, NULL);
    }
    CPLStripXMLNamespace(tree, NULL, 1);
    bool linked = false, fine = check_elements(request, tree, &linked);
    CPLDestroyXMLNode(tree);
    if (fine && linked) {
        complain("%s: warning: its NetworkLink is not followed", request->name);
    }
    return fine;
}
