/* A libFuzzer target for the readers. Beyond what the sanitizers see, it checks that the block size
 * changes neither the points nor the messages, that a refusal has a printable message, and that
 * the quick decimal parser agrees with the library's. To run it:
 *
 *   ./configure CC=clang CFLAGS='-g -O1 -fsanitize=fuzzer-no-link,address,undefined'
 *   make tests/tool/fuzz_reader && tests/tool/fuzz_reader -max_total_time=600 */
#include "../../src/read/decimal.h"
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

static void check_messages(const reading *said) {
    for (const char *at = said->messages; *at; at++) {
        if ((unsigned char)*at < ' ' && *at != '\n') {
            abort();
        }
    }
    if (!said->points && !said->messages[0]) {
        abort();
    }
}

/* The parts of a route that is read add up. */
static void check_route(span file, const read_settings *settings) {
    route found;
    reading said = read_route_memory(file.begin, span_length(file), settings, &found);
    size_t total = 0;
    for (size_t part = 0; part < found.parts; part++) {
        total += found.sizes[part];
    }
    if (said.points && (total == 0 || total != kcl_points_count(found.vertices))) {
        abort();
    }
    check_messages(&said);
    route_clear(&found);
}

/* Each point has its weight and its name, and the names are UTF-8. */
static void check_sides(const point_list *found, const read_settings *settings) {
    const size_t count = kcl_points_count(found->points);
    if (found->weights.values.count != (settings->weight ? count : 0) ||
        found->names.count != (settings->id ? count : 0)) {
        abort();
    }
    span names = found->names.count ? block_text(&found->names.texts) : span_of("");
    unsigned long code = 0;
    for (size_t size; !span_empty(names); names.begin += size) {
        size = utf8_decode(names, &code);
        if (size == 0) {
            abort();
        }
    }
}

static void check_points(span file, read_settings settings, size_t block_size) {
    point_list first, second;
    reading whole = read_list(file.begin, span_length(file), &settings, &first);
    settings.block_size = block_size;
    reading pieces = read_list(file.begin, span_length(file), &settings, &second);
    if (!same_points(whole.points, pieces.points) || strcmp(whole.messages, pieces.messages) != 0 ||
        first.system.srid != second.system.srid) {
        abort();
    }
    check_messages(&whole);
    if (whole.points) {
        check_sides(&first, &settings);
        check_sides(&second, &settings);
    }
    point_list_clear(&first);
    point_list_clear(&second);
}

/* The first three bytes choose the options, and the rest is the file. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const columns[] = {
        NULL,  NULL,  NULL,  NULL, NULL,       NULL,   NULL,      "1,2",
        "3,2", "3,1", "x,y", "1",  "2:latlon", "1:xy", "3+4,1+2", "5+6+7+8,1+2+3+4"};
    static const char *const comments[] = {NULL, NULL, "", ";"};
    static const char *const sides[] = {NULL, NULL, "1", "3"};
    if (size < 3) {
        return 0;
    }
    const span file = {(const char *)data + 3, (const char *)data + size};
    const read_settings settings = {.columns = columns[data[2] % 16],
                                    .weight = sides[data[2] / 16 % 4],
                                    .id = sides[data[2] / 64],
                                    .skip_missing = data[0] % 2 == 1,
                                    .prefer_degrees = data[0] / 2 % 2 == 1,
                                    .separator = "\0\0\0,;\t| "[data[0] / 8 % 8],
                                    .decimal = "\0\0.,"[data[0] / 64],
                                    .comment = comments[data[1] % 4],
                                    .skip = data[1] / 4 % 4 == 3,
                                    .ragged = data[1] / 16 % 2 == 1,
                                    .threads = 1};
    check_decimal(file.begin, span_length(file));
    if (data[0] / 4 % 2 == 1) {
        check_route(file, &settings);
    } else {
        check_points(file, settings, 1 + data[1] / 32U * 5);
    }
    return 0;
}
