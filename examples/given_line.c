/* Prints the fewest disks of squared radius R2, centered on the line through (X, Y) in the
 * direction (DX, DY), that cover the points on standard input; or "none". piercing.c does the work.
 *
 *     cc given_line.c piercing.c $(pkg-config --cflags --libs kcline) -o given_line
 *     echo 0 0 2 2 10 0 | ./given_line 2 0 1 1 0 */
#include <string.h>

#include "piercing.h"

enum {
    QUESTION = 5,
    MOST_NUMBERS = QUESTION + 2 * 10000,
    LONGEST_WORD = 255
};

static mpq_t values[MOST_NUMBERS];
static mpq_srcptr numbers[MOST_NUMBERS];
static size_t count;

static bool add_number(const char *word) {
    if (count == MOST_NUMBERS || strlen(word) >= LONGEST_WORD) {
        return false;
    }
    mpq_init(values[count]);
    numbers[count] = values[count];
    return kcl_parse_number(values[count++], word, strlen(word)) == KCL_OK;
}

int main(int argc, char **argv) {
    bool fine = argc == 1 + QUESTION;
    for (int i = 1; fine && i < argc; i++) {
        fine = add_number(argv[i]);
    }
    fine = fine && mpq_sgn(numbers[0]) >= 0 && (mpq_sgn(numbers[3]) || mpq_sgn(numbers[4]));
    for (char word[LONGEST_WORD + 1]; fine && scanf("%255s", word) == 1;) {
        fine = add_number(word);
    }
    size_t disks = 0;
    if (!fine || count == QUESTION || (count - QUESTION) % 2 != 0) {
        fputs("usage: given_line R2 X Y DX DY, with 1 to 10000 points on standard input\n", stderr);
        fine = false;
    } else if (!fewest_disks(&disks, numbers + QUESTION, (count - QUESTION) / 2, numbers[0],
                             numbers + 1, numbers + 3)) {
        fputs("out of memory\n", stderr);
        fine = false;
    } else if (disks == 0) {
        puts("none");
    } else {
        printf("%zu\n", disks);
    }
    while (count > 0) {
        mpq_clear(values[--count]);
    }
    return fine ? 0 : 2;
}
