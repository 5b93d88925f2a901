#include "../generate/families.h"
#include "../write/numbers.h"
#include "commands.h"

exit_code run_generate(const arguments *words) {
    if (words->given[OPTION_LIST]) {
        list_families(stdout);
        return EXIT_DONE;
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
    family_source source = start_family(family, n, seed);
    for (uint64_t i = 0; i < n && !ferror(stdout); i++) {
        double xy[2];
        next_point(&source, xy);
        put_doubles(stdout, xy, 2, " ");
        put_text(stdout, "\n");
    }
    return EXIT_DONE;
}
