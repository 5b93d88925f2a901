/* Cases with known radii, from known.txt. */
#include <string.h>

#include "api/cases.h"
#include "tap.h"

static const char *next_word(char **rest) {
    const char *word = strtok_r(NULL, " \n", rest);
    return word ? word : "";
}

static void read_line(test_case *c, char **rest) {
    const char *kind = next_word(rest);
    c->kind = strcmp(kind, "free") == 0 ? FREE_LINE : GIVEN_DIRECTION;
    if (strcmp(kind, "line") == 0) {
        c->kind = GIVEN_LINE;
        set_number(c->through[0], next_word(rest));
        set_number(c->through[1], next_word(rest));
    }
    for (size_t axis = 0; axis < 2 && c->kind != FREE_LINE; axis++) {
        set_number(c->direction[axis], next_word(rest));
        if (c->kind == GIVEN_LINE) {
            mpq_sub(c->direction[axis], c->direction[axis], c->through[axis]);
        }
    }
}

static bool encloses(const test_case *c, mpq_srcptr known, unsigned long digits) {
    kcl_result *result = case_solve(c);
    if (!result) {
        return false;
    }
    mpq_t lower;
    mpq_t upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    nudge(lower, lower, -1, digits);
    nudge(upper, upper, 1, digits);
    const bool inside = mpq_cmp(lower, known) <= 0 && mpq_cmp(known, upper) <= 0;
    mpq_clears(lower, upper, NULL);
    kcl_result_free(result);
    return inside || case_failed(c, "not the known radius");
}

static void run(test_case *c, char *text) {
    char *rest = NULL;
    const char *name = strtok_r(text, " ", &rest);
    c->metric = next_word(&rest);
    c->k = strtoul(next_word(&rest), NULL, 10);
    const bool both = strcmp(next_word(&rest), "both") == 0;
    read_line(c, &rest);
    mpq_t known;
    mpq_init(known);
    set_number(known, next_word(&rest));
    const unsigned long digits = strtoul(next_word(&rest), NULL, 10);
    c->digits = digits + 2;
    case_read_points(c, rest);
    c->method = KCL_METHOD_AUTO;
    bool right = encloses(c, known, digits);
    c->method = KCL_METHOD_PAPER;
    right = (!both || encloses(c, known, digits)) && right;
    tap_ok(right, "%s", name);
    mpq_clear(known);
}

int main(void) {
    const char *folder = getenv("top_srcdir");
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/tests/api/known.txt", folder ? folder : ".");
    FILE *file = fopen(path, "r");
    if (!file) {
        printf("Bail out! cannot read %s\n", path);
        return 1;
    }
    test_case c;
    case_init(&c);
    char *text = NULL;
    size_t capacity = 0;
    while (getline(&text, &capacity, file) > 0) {
        if (text[0] != '#' && text[0] != '\n') {
            run(&c, text);
        }
    }
    free(text);
    case_clear(&c);
    (void)fclose(file);
    return tap_done();
}
