/* A libFuzzer target for the readers. Beyond what the sanitizers see, it checks that the block size
 * changes neither the points nor the messages, that a refusal has a printable message, and that
 * the quick decimal parser agrees with the library's. To run it:
 *
 *   ./configure CC=clang CFLAGS='-g -O1 -fsanitize=fuzzer-no-link,address,undefined'
 *   make tests/tool/fuzz_reader && tests/tool/fuzz_reader -max_total_time=600 */
#include "../../src/read/decimal.h"
#include "../../src/read/route.h"
#include "../../src/read/weights.h"
#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_decimal(const char *bytes, size_t size) {
    char text[128] = "";
    memcpy(text, bytes, size < 100 ? size : 100);
    int64_t mantissas[2] = {0};
    int16_t exponents[2] = {0};
    const char *end = scan_decimal(text, '.', mantissas, exponents);
    if (!end) {
        return;
    }
    kcl_points *quick = kcl_points_new(), *slow = kcl_points_new();
    if (kcl_points_add_decimals(quick, mantissas, exponents, 1) != KCL_OK ||
        kcl_points_add_text(slow, text, (size_t)(end - text), "0", 1) != KCL_OK ||
        !same_points(quick, slow)) {
        abort();
    }
    kcl_points_free(quick);
    kcl_points_free(slow);
}

/* A route that is read has parts that add up, and one that is refused has a message. */
static void check_route(const uint8_t *bytes, size_t size, const char *columns) {
    route found;
    reading said =
        read_route_memory(bytes, size, &(read_settings){.columns = columns, .threads = 1}, &found);
    bool fine = said.points != NULL;
    size_t total = 0;
    for (size_t part = 0; part < found.parts; part++) {
        total += found.sizes[part];
    }
    if (fine ? total == 0 || total != kcl_points_count(found.vertices) : !said.messages[0]) {
        abort();
    }
    route_clear(&found);
}

static void check_weights(const uint8_t *bytes, size_t size, read_settings settings) {
    point_list found;
    settings.weight = "3";
    reading said = read_list(bytes, size, &settings, &found);
    if (said.points ? found.weights.values.count != kcl_points_count(said.points)
                    : !said.messages[0]) {
        abort();
    }
    point_list_clear(&found);
}

/* The first two bytes choose the options, and the rest is the file. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const columns[] = {NULL, NULL, NULL, NULL, "1,2", "3,2", "x,y", "1"};
    static const char *const comments[] = {NULL, NULL, "", ";"};
    if (size < 2) {
        return 0;
    }
    read_settings settings = {.columns = columns[data[0] % 8],
                              .separator = "\0\0\0,;\t| "[data[0] / 8 % 8],
                              .decimal = "\0\0.,"[data[0] / 64],
                              .comment = comments[data[1] % 4],
                              .skip = data[1] / 4 % 4 == 3,
                              .ragged = data[1] / 16 % 2 == 1,
                              .threads = 1};
    check_decimal((const char *)data + 2, size - 2);
    check_route(data + 2, size - 2, settings.columns);
    check_weights(data + 2, size - 2, settings);
    reading whole = read_memory(data + 2, size - 2, &settings);
    settings.block_size = 1 + data[1] / 32U * 5;
    reading pieces = read_memory(data + 2, size - 2, &settings);
    if (!same_points(whole.points, pieces.points) || strcmp(whole.messages, pieces.messages) != 0 ||
        (!whole.points && !whole.messages[0])) {
        abort();
    }
    for (const char *at = whole.messages; *at; at++) {
        if ((unsigned char)*at < ' ' && *at != '\n') {
            abort();
        }
    }
    kcl_points_free(whole.points);
    kcl_points_free(pieces.points);
    return 0;
}
