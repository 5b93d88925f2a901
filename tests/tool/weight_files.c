/* Each weight is read exactly and stays with its point, or is refused with its line. */
#include "../../src/read/weights.h"
#include "memory_file.h"
#include "tap.h"

#include <math.h>

/* Whether a weight's double, if it has one, and the bound on all weights agree with its value. */
static bool is_consistent(const weights *found, size_t index, mpq_srcptr weight) {
    mpq_t other;
    mpq_init(other);
    char *bound = format_text("1e%ld", found->order);
    bool fine = kcl_parse_number(other, bound, strlen(bound)) == KCL_OK &&
                mpq_cmp(weight, other) <= 0 &&
                weight_is_zero(found, index) == (mpq_sgn(weight) == 0);
    if (!isnan(found->values.doubles[index])) {
        mpq_set_d(other, found->values.doubles[index]);
        fine = fine && mpq_equal(other, weight);
    }
    free(bound);
    mpq_clear(other);
    return fine;
}

/* Each point's x and weight, as in "0:1/2 3:7 ", or else the messages; for the caller to free. */
static char *weights_of(const char *text, const read_settings *settings) {
    point_list found;
    reading said = read_list(text, strlen(text), settings, &found);
    text_buffer list;
    fputs(said.points ? "" : said.messages, text_begin(&list));
    mpq_t x, weight;
    mpq_inits(x, weight, NULL);
    for (size_t i = 0; i < kcl_points_count(said.points); i++) {
        const char *spelled = number_text(&found.weights.values, i);
        bool fine = kcl_points_get_mpq(said.points, i, x, weight) == KCL_OK &&
                    kcl_parse_number(weight, spelled, strlen(spelled)) == KCL_OK &&
                    is_consistent(&found.weights, i, weight);
        gmp_fprintf(list.stream, "%Qd%c%Qd ", x, fine ? ':' : '?', weight);
    }
    mpq_clears(x, weight, NULL);
    point_list_clear(&found);
    return text_end(&list);
}

static const struct {
    const char *name, *text, *column, *expected;
} examples[] = {
    {"a column by name", "W,x,y\n2,1,0\n\" 0.1\",3,0\n", "w", "1:2 3:1/10 "},
    {"a column by number, without a header", "1 0 2.5\n3 0 0\n", "3", "1:5/2 3:0 "},
    {"a first column without a header", "2 1 0\n7 3 0\n", "1", "1:2 3:7 "},
    {"a column beside two of any name", "a,b,pop\n1,0,2\n", "pop", "1:2 "},
    {"decimal commas that only the weights show", "x;y;w\n1;0;0,5\n3;0;1 200\n", "w",
     "1:1/2 3:1200 "},
    {"weights beside WKT", "geom,w\nPOINT (1 0),7/3\nPOINT (3 0),-0\n", "w", "1:7/3 3:0 "},
    {"a negative weight", "x,y,w\n1,0,2\n\n3,0,-1e-9\n", "w",
     "line 4: weight = '-1e-9': must not be negative"},
    {"a missing weight", "x,y,w\n1,0,2\n3,0,\n", "w",
     "line 3: the weight is missing from column 3"},
    {"a missing first weight", "x,y,w\n1,0,\n", "w", "line 2: the weight is missing"},
    {"a word", "x,y,w\n1,0,many\n", "w", "line 2: weight = 'many': not a number"},
    {"NaN", "x,y,w\n1,0,NaN\n", "w", "line 2: weight = 'NaN'"},
    {"doubtful thousands", "x;y;w\n1.5;0;1,200\n", "w", "line 2: weight = '1,200' is ambiguous"},
    {"the first of two faults", "x,y,w\n1,0,-2\n1/0,0,1\n", "w", "line 2: weight"},
    {"them in the other order", "x,y,w\n1/0,0,1\n1,0,-2\n", "w", "line 2: x"},
    {"an unknown column", "x,y,people\n1,0,2\n", "peple", "line 1: no column is named 'peple'"},
    {"a name without a header", "1 0 2\n", "w", "as in --weight=3"},
    {"a column past the last", "1 0\n", "3", "no column 3; --weight counts from 1 to 2"},
    {"a coordinate's column", "x,y\n1,0\n", "y", "both a coordinate and the --weight"},
    {"TSPLIB", "NODE_COORD_SECTION\n1 1 0\n", "1", "no column for --weight"},
};

static void put_random_weight(FILE *file, uint64_t *random, mpq_ptr weight) {
    long long digits = random_between(random, 0, INT64_C(1) << random_between(random, 0, 61));
    long long other = random_between(random, -20, 20);
    char *text = other == 0       ? format_text("%lld/7", digits)
                 : other % 3 == 0 ? format_text("%lld.%03d", digits, (int)(digits % 8) * 125)
                                  : format_text("%llde%lld", digits, other);
    (void)kcl_parse_number(weight, text, strlen(text));
    fputs(text, file);
    free(text);
}

/* Rows of the quick and the slow kind alternate at random. */
static bool round_trips(uint64_t seed) {
    uint64_t random = seed;
    text_buffer file, expected;
    fputs("x,w,y\n", text_begin(&file));
    (void)text_begin(&expected);
    mpq_t weight;
    mpq_init(weight);
    for (int row = 0, rows = seed % 10 ? 40 : 3000; row < rows; row++) {
        fprintf(file.stream, "%d%s,", row, random_between(&random, 0, 2) ? "" : "/1");
        put_random_weight(file.stream, &random, weight);
        fputs(random_between(&random, 0, 9) ? ",0\n" : ",0\n\n# a gap\n", file.stream);
        gmp_fprintf(expected.stream, "%d:%Qd ", row, weight);
    }
    mpq_clear(weight);
    char *text = text_end(&file), *wanted = text_end(&expected);
    char *got = weights_of(text, &(read_settings){.weight = "w",
                                                  .threads = 1 + seed % 3,
                                                  .block_size = (size_t)(seed % 4 * 100)});
    bool right = strcmp(got, wanted) == 0;
    free(got);
    free(wanted);
    free(text);
    return right;
}

static bool adds_attributes(void) {
    static const double doubles[] = {0, 0x1p-1074, 0.1, 1000, 0x1.fffffffffffffp1023};
    bool right = true;
    mpq_t weight;
    mpq_init(weight);
    for (size_t i = 0; i < LENGTH_OF(doubles); i++) {
        weights found = {0};
        weights_add_double(&found, doubles[i]);
        mpq_set_d(weight, doubles[i]);
        right = right && is_consistent(&found, 0, weight);
        weights_clear(&found);
    }
    weights found = {0};
    mpq_set_ui(weight, 700, 3);
    right = right && weights_add_text(&found, span_of("700/3")) == KCL_OK &&
            is_consistent(&found, 0, weight) &&
            weights_add_text(&found, span_of("-1")) == KCL_ERROR_NEGATIVE;
    weights_clear(&found);
    mpq_clear(weight);
    return right;
}

int main(void) {
    for (size_t i = 0; i < LENGTH_OF(examples); i++) {
        char *got = weights_of(examples[i].text, &(read_settings){.weight = examples[i].column});
        bool reads = is_digit(*examples[i].expected);
        if (!tap_ok(reads ? strcmp(got, examples[i].expected) == 0
                          : strstr(got, examples[i].expected) != NULL,
                    "%s %s", reads ? "reads" : "refuses", examples[i].name)) {
            printf("# %s\n", got);
        }
        free(got);
    }
    size_t failures = 0;
    for (uint64_t seed = 0; seed < tap_rounds(60); seed++) {
        failures += !round_trips(seed);
    }
    tap_ok(failures == 0, "seeded weights come back exactly, for any threads and blocks");
    tap_ok(adds_attributes(), "weights may come as doubles or as text");
    return tap_done();
}
