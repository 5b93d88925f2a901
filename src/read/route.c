#include "route.h"

#include "vertex_table.h"
#include "wkt_table.h"

#include <stdlib.h>

static read_settings settings_for(file_role role, const read_settings *asked) {
    return (read_settings){.role = role,
                           .columns = asked->columns,
                           .skip_missing = asked->skip_missing,
                           .prefer_degrees = asked->prefer_degrees,
                           .threads = asked->threads};
}

bool read_route(input_file *file, const read_settings *asked, route *found) {
    const read_settings settings = settings_for(FILE_OF_ROUTE, asked);
    *found = (route){0};
    return wkt_shape_line(file, &settings) ? read_wkt_table(file, &settings, found)
                                           : read_vertex_table(file, &settings, found);
}

bool read_sites(input_file *file, const read_settings *asked, route *found) {
    const read_settings settings = settings_for(FILE_OF_SITES, asked);
    *found = (route){0};
    /* The commas of a line could pass for a table's. */
    size_t line = settings.columns ? 0 : wkt_shape_line(file, &settings);
    if (line > 0) {
        return complain(
            "%s: line %zu: expected points, but found other WKT; give lines to --route, or "
            "choose the sites' columns with --route-columns",
            file->name, line);
    }
    found->vertices = read_rows(file, &settings, NULL, &found->system);
    return found->vertices != NULL;
}
