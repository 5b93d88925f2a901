/* points: prints what the reader makes of a file. */
#include "../write/numbers.h"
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
    point_list found = {0};
    bool fine = apply_read_options(words, &reading) && check_combination(words) &&
                read_point_file(words->operands[0], &reading, &found);
    if (fine) {
        flockfile(stdout);
        put_points(stdout, found.points);
        funlockfile(stdout);
    }
    point_list_clear(&found);
    return fine ? EXIT_DONE : EXIT_ERROR;
}
