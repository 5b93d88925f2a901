/* The public predicates under hostile hosts and failing allocations. */
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "../../src/predicate.h"
#include "host/digest.h"
#include "host/heap.h"
#include "host/hostile.h"
#include "tap.h"
#include "wrap.h"

enum {
    MOST_OPERANDS = PREDICATE_MOST_OPERANDS,
    ROWS_PER_PREDICATE = 400,
    /* A form for r^2 shares all but one step with that for r, and contacts are slow. */
    ROWS_PER_SQUARED_FORM = 40
};

typedef struct row {
    const predicate_call *call;
    double doubles[MOST_OPERANDS];
    mpq_t rationals[MOST_OPERANDS];
    mpq_srcptr pointers[MOST_OPERANDS];
} row;

/* Small whole numbers, and so often degenerate; scaled to an extreme, nudged, or made a NaN. */
static void fill(row *operands, uint64_t *random) {
    static const int scales[] = {0, 0, -1074, -1040, -530, -260, 250, 510, 1020};
    const int scale = scales[kcl_splitmix(random) % (sizeof scales / sizeof *scales)];
    const double unit = kcl_splitmix(random) % 2 ? 1 : 1.1;
    for (size_t i = 0; i < MOST_OPERANDS; i++) {
        const long twist = random_between(random, 0, 199);
        double value = ldexp(unit * (double)random_between(random, -1, 3), twist < 8 ? 0 : scale);
        value = twist >= 180 ? nextafter(value, twist % 2 ? INFINITY : -INFINITY) : value;
        if (i + 1 == predicate_operand_count(operands->call) &&
            strstr(operands->call->name, "contact")) {
            value = fmin(ldexp(fabs(value), scale), DBL_MAX); /* r^2, on the scale of the others */
        }
        mpq_set_d(operands->rationals[i], value);
        operands->doubles[i] = twist == 8 ? __builtin_nans("") : value;
    }
}

/* The operands that name a chord's end or a contact's kind must be enumerators. */
static void choose_enumerators(row *operands, uint64_t *random) {
    const char *word = operands->call->operands;
    for (size_t i = 0; *word; i++) {
        const bool end = strncmp(word + 1, "END", 3) == 0;
        if (end || strncmp(word + 1, "KIND", 4) == 0) {
            const long last = i == 0 ? KCL_CONTACT_POINT : KCL_CONTACT_DIRECTION;
            operands->doubles[i] = end ? (mpq_sgn(operands->rationals[i]) > 0 ? 1 : -1)
                                       : (double)random_between(random, KCL_CONTACT_RIGHT, last);
            mpq_set_d(operands->rationals[i], operands->doubles[i]);
        }
        word += strcspn(word, " ");
        word += *word == ' ';
    }
}

static kcl_sign ask(const row *operands, bool on_rationals) {
    return on_rationals ? operands->call->on_rationals(operands->pointers, NULL)
                        : operands->call->on_doubles(operands->doubles, NULL);
}

static bool withstands(const host *which, const row *operands, bool on_rationals, kcl_sign sign) {
    const bool available = host_become(which);
    const host_state before = host_state_now();
    const bool sound = ask(operands, on_rationals) == sign && host_state_is(&before, FE_INEXACT);
    host_reset();
    return sound || !available;
}

/* Counts in *failures the allocations that it has made fail. */
static bool survives(const row *operands, bool on_rationals, kcl_sign sign, size_t *failures) {
    const long blocks = heap_live_blocks();
    bool sound = true;
    for (size_t doomed = 1;; doomed++, ++*failures) {
        heap_fail_request(doomed);
        const kcl_sign answer = ask(operands, on_rationals);
        sound &= (answer == sign || answer == KCL_SIGN_NO_MEMORY) && heap_live_blocks() == blocks;
        if (heap_requests() < doomed) {
            heap_fail_request(0);
            return sound && answer == sign;
        }
    }
}

int main(void) {
    heap_watch();
    row operands;
    for (size_t i = 0; i < MOST_OPERANDS; i++) {
        mpq_init(operands.rationals[i]);
        operands.pointers[i] = operands.rationals[i];
    }
    uint64_t random = 1;
    uint64_t digest = 0;
    size_t failures = 0;
    bool survived = true;
    for (size_t i = 0; i < PREDICATE_TOTAL; i++) {
        operands.call = &predicate_calls[i];
        const host *culprit = NULL;
        const size_t rows =
            strstr(operands.call->name, "_r2") ? ROWS_PER_SQUARED_FORM : ROWS_PER_PREDICATE;
        for (size_t turn = 0; turn < tap_rounds(rows); turn++) {
            fill(&operands, &random);
            choose_enumerators(&operands, &random);
            const bool on_rationals = turn % 4 == 0;
            const kcl_sign sign = ask(&operands, on_rationals);
            digest_bytes(&digest, &sign, sizeof sign);
            for (size_t j = 0; j < host_count; j++) {
                culprit =
                    withstands(&hosts[j], &operands, on_rationals, sign) ? culprit : &hosts[j];
            }
            survived &= survives(&operands, on_rationals, sign, &failures);
        }
        tap_ok(!culprit, "%s: the same signs, and the state kept, under %s", operands.call->name,
               culprit ? culprit->name : "every host");
    }
    if (!skipped_without_wrap("failed allocations")) {
        tap_ok(survived && failures > 0, "%zu failed allocations give no wrong sign and no leak",
               failures);
    }
    for (size_t i = 0; i < MOST_OPERANDS; i++) {
        mpq_clear(operands.rationals[i]);
    }
    printf("# digest %016" PRIx64 "\n", digest);
    return tap_done();
}
