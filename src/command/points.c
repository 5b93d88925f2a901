/* points: prints what the reader makes of a file. */
#include "../support/numbers.h"
#include "commands.h"
#include "inputs.h"

static void put_points(FILE *out, const kcl_points *points) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < kcl_points_count(points) && !ferror(out); i++) {
        (void)kcl_points_get_mpq(points, i, x, y);
        put_pair(out, x, " ", y);
        put_text(out, "\n");
    }
    mpq_clears(x, y, NULL);
}

exit_code run_points(const arguments *words) {
    read_settings reading = {0};
    inputs files = {0};
    bool fine = apply_read_options(words, &reading) && check_combination(words) &&
                read_inputs(&files, words, &reading);
    if (fine) {
        flockfile(stdout);
        put_points(stdout, dataset_points(&files.sets[DATASET_POINTS]));
        funlockfile(stdout);
    }
    inputs_clear(&files);
    return fine ? EXIT_DONE : EXIT_ERROR;
}
