#include "xml_outline.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEEPEST = 200
};

static const char spaces[] = " \t\r\n";

static const struct {
    const char *name, *parent, *layer;
    bool is_point;
} gpx_elements[GPX_TOTAL] = {[GPX_WAYPOINT] = {"wpt", "gpx", "waypoints", true},
                             [GPX_ROUTE] = {"rte", "gpx", "routes", false},
                             [GPX_TRACK] = {"trk", "gpx", "tracks", false},
                             [GPX_ROUTE_POINT] = {"rtept", "rte", "route_points", true},
                             [GPX_TRACK_POINT] = {"trkpt", "trkseg", "track_points", true}};

typedef struct walk {
    const map_request *request;
    const char *archive;
    xml_outline *outline;
} walk;

/* An element among its ancestors. */
typedef struct lineage {
    const CPLXMLNode *node;
    const struct lineage *parent;
    size_t depth;
} lineage;

static const char *name_of(const lineage *element) {
    return element ? element->node->pszValue : "";
}

/* Takes a decimal, and the space around it. */
static bool take_decimal(const char **text) {
    const char *start = *text + strspn(*text, spaces);
    const char *end = start + strspn(start, "0123456789+-.eE");
    char number[400] = "", *parsed = NULL;
    size_t length = (size_t)(end - start);
    memcpy(number, start, length < sizeof number ? length : 0);
    (void)strtod(number, &parsed);
    *text = end + strspn(end, spaces);
    return length > 0 && parsed == number + length && (!*end || *end == ',' || *text > end);
}

/* Takes two or three decimals, with commas between them or else with spaces. */
static bool take_tuple(const char **text, bool commas) {
    size_t count = 0;
    for (bool more = true; more; count++) {
        if (!take_decimal(text)) {
            return false;
        }
        more = !commas || **text == ',';
        *text += commas && more;
        *text += strspn(*text, spaces);
        more = more && **text;
    }
    return count == 2 || count == 3;
}

static bool complain_of_number(const walk *state, const lineage *element, const char *text) {
    span value = span_trim((span){text, text + strcspn(text, "\r\n")});
    excerpt name = readable(span_of(name_of(element)));
    if (span_empty(value)) {
        return complain("%s: a <%s> lacks a coordinate", state->request->name, name.text);
    }
    return complain("%s: '%s' in a <%s> is no coordinate", state->request->name,
                    readable(value).text, name.text);
}

static bool complain_of_place(const walk *state, const lineage *element) {
    return complain("%s: the file is corrupt: a <%s> does not belong in a <%s>",
                    state->request->name, readable(span_of(name_of(element))).text,
                    readable(span_of(name_of(element->parent))).text);
}

/* Unlike CPLGetXMLValue, and like the driver, it heeds the letter case. */
static const char *attribute(const CPLXMLNode *element, const char *name) {
    for (const CPLXMLNode *node = element->psChild; node; node = node->psNext) {
        if (node->eType == CXT_Attribute && node->psChild && strcmp(node->pszValue, name) == 0) {
            return node->psChild->pszValue;
        }
    }
    return "";
}

static bool check_gpx(const walk *state, const lineage *element) {
    static const char *const axes[] = {"lon", "lat"};
    const char *name = name_of(element);
    gpx_element kind = 0;
    while (kind < GPX_TOTAL && !span_is(span_of(name), gpx_elements[kind].name)) {
        kind++;
    }
    if (kind == GPX_TOTAL) {
        return !*attribute(element->node, "lat") || complain_of_place(state, element);
    }
    if (strcmp(name, gpx_elements[kind].name) != 0 ||
        strcmp(name_of(element->parent), gpx_elements[kind].parent) != 0) {
        return complain_of_place(state, element);
    }
    state->outline->gpx[kind]++;
    for (size_t axis = 0; gpx_elements[kind].is_point && axis < 2; axis++) {
        const char *value = attribute(element->node, axes[axis]), *rest = value;
        if (!take_decimal(&rest) || *rest) {
            return complain_of_number(state, element, value);
        }
    }
    return true;
}

static bool check_tuples(const walk *state, const lineage *element, const char *text, bool commas) {
    const lineage *owner = element->parent ? element->parent->parent : NULL;
    bool of_area = span_is_any(span_of(name_of(owner)), "outerBoundaryIs|innerBoundaryIs");
    for (text += strspn(text, spaces); *text; state->outline->vertices += !of_area) {
        const char *tuple = text;
        if (!take_tuple(&text, commas)) {
            return complain_of_number(state, element, tuple);
        }
    }
    return true;
}

/* Comments and CDATA may part the text. */
static bool check_coordinates(const walk *state, const lineage *element, bool commas) {
    text_buffer joined;
    FILE *out = text_begin(&joined);
    for (const CPLXMLNode *node = element->node->psChild; node; node = node->psNext) {
        (void)fputs(node->eType == CXT_Text ? node->pszValue : "", out);
    }
    char *text = text_end(&joined);
    bool fine = check_tuples(state, element, text, commas);
    free(text);
    return fine;
}

static bool is_in_archive(const walk *state, const CPLXMLNode *link) {
    const char *target = CPLGetXMLValue(link, "Link.href", "");
    if (!state->archive || !span_is(span_of(CPLGetExtension(target)), "kml") ||
        strstr(target, "..")) {
        return false;
    }
    char *path = format_text("%s/%s", state->archive, target);
    VSIStatBufL facts;
    bool found = VSIStatL(path, &facts) == 0;
    free(path);
    return found;
}

static bool check_kml(const walk *state, const lineage *element) {
    span name = span_of(name_of(element)), parent = span_of(name_of(element->parent));
    if (span_is_any(name, "coordinates|coord")) {
        return check_coordinates(state, element, span_is(name, "coordinates"));
    }
    state->outline->placemarks += span_is(name, "Placemark");
    state->outline->links_out |=
        span_is(name, "NetworkLink") && !is_in_archive(state, element->node);
    /* Misspelt coordinates would pass for missing ones. */
    return !element->parent || !span_is_any(parent, "Point|LineString") ||
           CPLGetXMLValue(element->parent->node, "coordinates", NULL) ||
           span_is_any(name, "extrude|tessellate|altitudeMode|altitudeOffset|drawOrder") ||
           complain_of_place(state, element);
}

static bool check_elements(const walk *state, const CPLXMLNode *node, const lineage *parent) {
    /* These hold no features, and some may hold any XML. */
    static const char ignored[] = "extensions|metadata|Metadata|ExtendedData|description|Snippet|"
                                  "Style|PhotoOverlay|GroundOverlay|Tour|Update";
    for (; node; node = node->psNext) {
        if (node->eType != CXT_Element || span_is_any(span_of(node->pszValue), ignored)) {
            continue;
        }
        const lineage element = {node, parent, parent ? parent->depth + 1 : 0};
        if (element.depth > DEEPEST) {
            return complain_of_damage(state->request, "its elements are nested too deeply");
        }
        if (!(state->request->format == MAP_GPX ? check_gpx : check_kml)(state, &element) ||
            !check_elements(state, node->psChild, &element)) {
            return false;
        }
    }
    return true;
}

bool read_xml_outline(const map_request *request, const char *text, const char *archive,
                      xml_outline *outline) {
    *outline = (xml_outline){0};
    CPLXMLNode *tree = CPLParseXMLString(text);
    if (!tree) {
        return complain_of_damage(request, NULL);
    }
    CPLStripXMLNamespace(tree, NULL, 1);
    bool fine = check_elements(&(walk){request, archive, outline}, tree, NULL);
    CPLDestroyXMLNode(tree);
    return fine;
}

GIntBig gpx_features(const xml_outline *outline, const char *layer) {
    for (gpx_element kind = 0; kind < GPX_TOTAL; kind++) {
        if (strcmp(layer, gpx_elements[kind].layer) == 0) {
            return (GIntBig)outline->gpx[kind];
        }
    }
    return -1;
}
