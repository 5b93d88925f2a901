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

/* The peer projects to UTM, which is among the quickest planes. */
void section_maps(void) {
    static const char *const systems[] = {"EPSG:4326", "EPSG:3857"}, *const utm = "EPSG:32632";
    const path tool = built("src/kcline"), peer = built("bench/map_peer"),
               map = built("bench/points.gpkg");
    start_up_row(tool.text);
    if (access(peer.text, X_OK) != 0) {
        row_skipped("built without GDAL or PROJ", "A million points from a GeoPackage");
        return;
    }
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        const char *const writing[] = {peer.text, "write", map.text, systems[i], NULL};
        const char *const reading[] = {peer.text, "read", map.text, utm, NULL};
        const char *const solving[] = {tool.text, "solve", "-k", "10", map.text, NULL};
        const char *const alone[] = {tool.text, "solve", "-k", "10", "--threads=1", map.text, NULL};
        remove(map.text);
        if (run_command(writing).trouble[0]) {
            die("cannot write", map.text);
        }
        const measurement theirs = median_run(run_command, reading);
        row_beside(median_run(run_command, solving), "GDAL and PROJ", theirs, 1.5,
                   "A million points from a GeoPackage in %s", systems[i]);
        row_beside(median_run(run_command, alone), "GDAL and PROJ", theirs, 1.5,
                   "The same on one thread");
        remove(map.text);
    }
}
