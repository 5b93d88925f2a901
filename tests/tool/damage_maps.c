/* Usage: damage_maps [MAP PART]...
 * Cuts PART, which is MAP or one of its sidecars, and flips its bytes, at offsets all through it.
 * Each time MAP must be refused or give as many points as before. One process does it all, as GDAL
 * is slow to start. Prints a line for each pair. */
#include "../../src/map/map_file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    OFFSETS = 24
};

static const size_t refused = SIZE_MAX;

/* A sheet counts by its bytes. */
static size_t count_points(const char *path) {
    input_file file;
    if (!input_open(&file, path)) {
        return refused;
    }
    map_request request = {.option_prefix = "--"};
    map_layer layer = {0};
    size_t count = refused;
    if (recognise_map(&file, false, &request.format) && request.format != MAP_NONE &&
        read_map_file(&file, path, request, &layer)) {
        count = layer.table ? strlen(layer.table) : kcl_points_count(layer.points.points);
    }
    map_layer_clear(&layer);
    input_close(&file);
    return count;
}

static void save(const char *path, const char *bytes, size_t size) {
    FILE *out = fopen(path, "wb");
    if (!out || fwrite(bytes, 1, size, out) != size || fclose(out) != 0) {
        abort();
    }
}

static void damage(const char *map, const char *part) {
    static char bytes[1 << 20];
    FILE *in = require(fopen(part, "rb"));
    size_t size = fread(bytes, 1, sizeof bytes, in), whole = count_points(map), refusals = 0,
           misreads = 0;
    (void)fclose(in);
    for (size_t i = 0; i < 2 * OFFSETS && size > 0; i++) {
        size_t offset = (i + 1) * size / (2 * OFFSETS + 1);
        bool cut = i % 2 == 0;
        int flipped = cut ? 0 : 1 << i / 2 % 8;
        bytes[offset] = (char)(bytes[offset] ^ flipped);
        save(part, bytes, cut ? offset : size);
        bytes[offset] = (char)(bytes[offset] ^ flipped);
        size_t count = count_points(map);
        refusals += count == refused;
        misreads += count != refused && count != whole;
    }
    save(part, bytes, size);
    (void)printf("%s: %s, %zu misread\n", part,
                 whole != refused && refusals >= OFFSETS ? "noticed" : "unnoticed", misreads);
}

int main(int argc, char **argv) {
    for (int i = 1; i + 1 < argc; i += 2) {
        damage(argv[i], argv[i + 1]);
    }
    return EXIT_SUCCESS;
}
