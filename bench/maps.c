/* The whole command on a GeoPackage, beside reading and projecting it alone. */
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "sections.h"
#include "table.h"

typedef struct path {
    char text[PATH_MAX];
} path;

static path built(const char *file) {
    path found;
    snprintf(found.text, sizeof found.text, "%s", built_file(file));
    return found;
}

static void start_up_row(const char *tool) {
    const path table = built("bench/points.tmp");
    FILE *file = fopen(table.text, "w");
    if (!file || (fputs("0 0\n2 2\n10 0\n", file) < 0) | fclose(file)) {
        die("cannot write", table.text);
    }
    const char *const words[] = {tool, "solve", "-k", "2", table.text, NULL};
    row_within(median_run(run_command, words), 0.003, "Three points in a plain table");
    remove(table.text);
}

/* The peer projects to the tool's kind of plane, and to UTM, which is among the quickest. */
static void map_rows(const char *tool, const char *peer, const char *shape, const char *system) {
    static const char *const planes[][2] = {
        {"GDAL and PROJ", "+proj=aeqd +lat_0=50 +lon_0=9.5 +datum=WGS84"},
        {"the same to UTM", "EPSG:32632"}};
    const path map = built("bench/points.gpkg");
    const char *const writing[] = {peer, shape, map.text, system, NULL};
    const char *const solving[] = {tool, "solve", "-k", "10", map.text, NULL};
    remove(map.text);
    if (run_command(writing).trouble[0]) {
        die("cannot write", map.text);
    }
    const measurement ours = median_run(run_command, solving);
    for (size_t i = 0; i < sizeof planes / sizeof *planes; i++) {
        const char *const reading[] = {peer, "read", map.text, planes[i][1], NULL};
        row_beside(ours, planes[i][0], median_run(run_command, reading), 1.5,
                   "A GeoPackage of a million points: %s, %s", shape, system);
    }
    remove(map.text);
}

void section_maps(void) {
    const path tool = built("src/kcline"), peer = built("bench/map_peer");
    start_up_row(tool.text);
    if (access(peer.text, X_OK) != 0) {
        row_skipped("built without GDAL or PROJ", "A GeoPackage of a million points");
        return;
    }
    map_rows(tool.text, peer.text, "area", "EPSG:4326");
    map_rows(tool.text, peer.text, "area", "EPSG:3857");
    map_rows(tool.text, peer.text, "band", "EPSG:4326");
}
