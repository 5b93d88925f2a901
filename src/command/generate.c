#include "../generate/families.h"
#include "../support/numbers.h"
#include "commands.h"

#include <string.h>

static exit_code list(const arguments *words) {
    if (words->operand_count == 1 && strcmp(words->operands[0], "routes") == 0) {
        list_route_families(stdout);
    } else {
        list_families(stdout);
    }
    return EXIT_DONE;
}

static void put_point(const double xy[2]) {
    put_doubles(stdout, xy, 2, " ");
    put_text(stdout, "\n");
}

static void write_points(size_t family, uint64_t n, uint64_t seed) {
    family_source source = start_family(family, n, seed);
    for (uint64_t i = 0; i < n && !ferror(stdout); i++) {
        double xy[2];
        next_point(&source, xy);
        put_point(xy);
    }
}

static void write_roadside(route_source source) {
    while (source.index < source.n && !ferror(stdout)) {
        double xy[2];
        next_vertex(&source, xy);
        put_point(xy);
    }
}

/* WKT, one part a row. */
static void write_route(route_source source) {
    put_text(stdout, "LINESTRING (");
    while (source.index < source.n && !ferror(stdout)) {
        double xy[2];
        const bool starts_part = next_vertex(&source, xy);
        if (source.index > 1) {
            put_text(stdout, starts_part ? ")\nLINESTRING (" : ", ");
        }
        put_doubles(stdout, xy, 2, " ");
    }
    put_text(stdout, ")\n");
}

exit_code run_generate(const arguments *words) {
    if (words->given[OPTION_LIST]) {
        return list(words);
    }
    size_t family = 0;
    uint64_t n = 0, seed = 0;
    if (words->operand_count != 1) {
        complain("generate needs one FAMILY; 'kcline generate --list' describes them");
        return EXIT_ERROR;
    }
    if (!find_family(words->operands[0], &family) || !option_required(words, OPTION_N) ||
        !option_integer(words, OPTION_N, 1, KCL_MAX_POINTS, &n) ||
        !option_integer(words, OPTION_SEED, 0, UINT64_MAX, &seed)) {
        return EXIT_ERROR;
    }
    if (family < FAMILY_COUNT) {
        write_points(family, n, seed);
    } else if (is_roadside(family - FAMILY_COUNT)) {
        write_roadside(start_route_family(family - FAMILY_COUNT, (size_t)n, seed));
    } else {
        write_route(start_route_family(family - FAMILY_COUNT, (size_t)n, seed));
    }
    return EXIT_DONE;
}
