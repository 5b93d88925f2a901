#include "route.h"

#include "vertex_table.h"
#include "wkt_table.h"

#include <stdlib.h>

bool read_route(const char *path, const char *columns, size_t threads, route *found) {
    const read_settings settings = {.role = FILE_OF_ROUTE, .columns = columns, .threads = threads};
    *found = (route){0};
    input_file file;
    if (!input_open(&file, path)) {
        return false;
    }
    bool fine = wkt_shape_line(&file, columns) ? read_wkt_table(&file, columns, found)
                                               : read_vertex_table(&file, &settings, found);
    input_close(&file);
    return fine;
}

bool read_sites(const char *path, const char *columns, size_t threads, route *found) {
    const read_settings settings = {.role = FILE_OF_SITES, .columns = columns, .threads = threads};
    *found = (route){0};
    input_file file;
    if (!input_open(&file, path)) {
        return false;
    }
    /* The commas of a line could pass for a table's. */
    size_t line = columns ? 0 : wkt_shape_line(&file, NULL);
    if (line > 0) {
        complain("%s: line %zu: expected points, but found other WKT; give lines to --route, or "
                 "choose the sites' columns with --route-columns",
                 file.name, line);
    } else {
        found->vertices = read_rows(&file.in, file.name, &settings, NULL);
    }
    input_close(&file);
    return found->vertices != NULL;
}

void route_clear(route *found) {
    kcl_points_free(found->vertices);
    free(found->sizes);
}
