/* The library takes at most 96 KiB of a thread's 128, which is musl's default. Each case runs in a
 * process of its own, where an overflow is a failed test, and must answer as on a large stack. */
#include <fenv.h>
#include <kcline/predicates.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/digest.h"
#include "sort/bucket_sort.h"
#include "tap.h"

enum {
    SMALL_STACK = 128 << 10,
    HOSTS_SHARE = 32 << 10,
    LARGE_STACK = 4 << 20,
    GUARD = 1 << 20, /* so that no large frame can step over it */
    NUMBERS = 16,
    WORST_BITS = 100000 /* fractions of two such numbers are near GMP's peak */
};

/* The numbers are drawn beforehand, since reducing them would itself overflow a small stack. */
typedef struct trial {
    void (*run)(struct trial *t);
    mpq_t *q;
    kcl_points *points;
    kcl_options *options;
    uint64_t digest;
    bool failed;
} trial;

static void expect(trial *t, kcl_status status) {
    t->failed |= status != KCL_OK;
}

static void add_numbers(trial *t, size_t points) {
    for (size_t i = 0; i < points; i++) {
        expect(t, kcl_points_add_mpq(t->points, t->q[2 * i], t->q[2 * i + 1]));
    }
}

static void take(trial *t, kcl_status status, kcl_result *const *result) {
    expect(t, status);
    if (status == KCL_OK) {
        expect(t, digest_result(&t->digest, *result, kcl_points_count(t->points)));
        kcl_result_free(*result);
    }
}

static void solve(trial *t, size_t k) {
    kcl_result *result = NULL;
    take(t, kcl_solve(&result, t->points, k, t->options), &result);
}

static void most_digits(trial *t) {
    add_numbers(t, 3);
    expect(t, kcl_options_set_digits(t->options, KCL_MAX_DIGITS));
    expect(t, kcl_options_set_line(t->options, 0, 0, 4, 1));
    solve(t, 1);
}

static void free_line(trial *t) {
    add_numbers(t, 8);
    solve(t, 2);
    solve(t, 3);
}

static void greatest_p(trial *t) {
    add_numbers(t, 3);
    expect(t, kcl_options_set_metric(t->options, "l1000"));
    expect(t, kcl_options_set_line(t->options, 0, 0, 4, 1));
    solve(t, 1);
}

static void long_claims(trial *t) {
    static const double xy[] = {0, 0, 1, 0.25};
    expect(t, kcl_points_add_doubles(t->points, xy, xy + 1, 2, 2));
    expect(t, kcl_options_set_line(t->options, 0, 0, 1, 0));
    kcl_result *result = NULL;
    take(t, kcl_decide(&result, t->points, 1, t->q[0], t->options), &result);
    take(t, kcl_count(&result, t->points, t->q[0], t->options), &result);
    take(t, kcl_verify(&result, t->points, 1, t->q[0], NULL, t->q[1], t->options), &result);
}

static void precise_radius(trial *t) {
    add_numbers(t, 4);
    expect(t, kcl_options_set_direction(t->options, 4, 1));
    kcl_result *result = NULL;
    expect(t, kcl_solve(&result, t->points, 1, t->options));
    for (mpfr_prec_t bits = WORST_BITS / 2; bits <= 2 * (mpfr_prec_t)WORST_BITS; bits *= 2) {
        mpfr_t radius;
        mpfr_init2(radius, bits);
        expect(t, kcl_result_radius_mpfr(result, radius, MPFR_RNDN));
        digest_bytes(&t->digest, mpfr_custom_get_significand(radius), (size_t)bits / 8);
        mpfr_clear(radius);
    }
    kcl_result_free(result);
}

static void long_setters(trial *t) {
    expect(t, kcl_options_set_line_mpq(t->options, t->q[0], t->q[1], t->q[2], t->q[3]));
    expect(t, kcl_options_set_segment_mpq(t->options, t->q[0], t->q[1], t->q[2], t->q[3]));
    add_numbers(t, 2);
    expect(t, digest_points(&t->digest, t->points));
}

static void long_answer(trial *t) {
    add_numbers(t, 1);
    expect(t, kcl_options_set_direction_mpq(t->options, t->q[2], t->q[3]));
    solve(t, 1);
}

static void long_certificate(trial *t) {
    add_numbers(t, 2);
    expect(t, kcl_options_set_direction(t->options, 4, 1));
    kcl_result *result = NULL;
    expect(t, kcl_solve(&result, t->points, 2, t->options));
    expect(t, digest_certificate(&t->digest, result, t->points, 2, t->options));
    kcl_result_free(result);
}

static void long_sites(trial *t) {
    static const double origin[] = {0, 0};
    add_numbers(t, 1);
    expect(t, kcl_options_set_sites(t->options, t->points));
    kcl_points_free(t->points);
    t->points = kcl_points_new();
    expect(t, kcl_points_add_doubles(t->points, origin, origin + 1, 1, 2));
    solve(t, 1);
}

static void long_shapes(trial *t) {
    add_numbers(t, 3);
    expect(t, digest_shapes(&t->digest, t->points));
}

/* Each side of a comparison is the same, so that no filter can decide. */
static void long_predicates(trial *t) {
    const mpq_srcptr a[] = {t->q[0], t->q[1]};
    const mpq_srcptr b[] = {t->q[2], t->q[3]};
    t->failed |= kcl_compare_distances_mpq(a, b, b, a, NULL) != KCL_SIGN_ZERO ||
                 kcl_orientation_mpq(a, b, b, NULL) != KCL_SIGN_ZERO;
}

/* A crossing ends the chords of both its circles, on any line through it. The circles are far
 * larger than the numbers, which lie between 1/2 and 2. */
static void long_contacts(trial *t) {
    mpq_t r2;
    mpq_init(r2);
    mpq_set_ui(r2, 64, 1);
    const kcl_line_contact_mpq a = {KCL_CONTACT_CROSSING, {t->q[0], t->q[1]}, {t->q[2], t->q[3]}};
    const kcl_line_contact_mpq b = {KCL_CONTACT_CROSSING, {t->q[4], t->q[5]}, {t->q[6], t->q[7]}};
    const kcl_sign p_end = kcl_contact_along_r2_mpq(&a, &b, a.p, r2, NULL);
    const kcl_sign q_end = kcl_contact_along_r2_mpq(&a, &b, a.q, r2, NULL);
    t->failed |=
        kcl_compare_contact_chords_r2_mpq(&a, &b, a.p, (kcl_chord_end)p_end, a.q,
                                          (kcl_chord_end)q_end, r2, NULL) != KCL_SIGN_ZERO ||
        kcl_contact_side_r2_mpq(&a, &b, &b, r2, NULL) != KCL_SIGN_ZERO ||
        kcl_compare_contacts_around_r2_mpq(&a, &b, &b, r2, NULL) != KCL_SIGN_ZERO;
    mpq_clear(r2);
}

static void longest_text(trial *t) {
    static const char *const forms[] = {".%se-10000", "%se10000", "0x.%sp-10000", "%s/7%s"};
    static char digits[KCL_MAX_NUMBER_DIGITS + 1];
    static char text[2 * KCL_MAX_NUMBER_DIGITS + 16];
    uint64_t random = tap_seed();
    for (size_t i = 0; i < KCL_MAX_NUMBER_DIGITS; i++) {
        digits[i] = (char)random_between(&random, '1', '9');
    }
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const size_t length = (size_t)snprintf(text, sizeof text, forms[i], digits, digits + 1);
        expect(t, kcl_parse_number(t->q[0], text, length));
        expect(t, kcl_points_add_text(t->points, text, length, text, length));
        expect(t, kcl_options_set_weights_text(t->options, (const char *const[]){text}, 1));
    }
    expect(t, digest_points(&t->digest, t->points));
}

/* Each level of buckets parts only one key from the rest. */
static void deepest_sort(trial *t) {
    enum {
        COUNT = 44,
        BY_VALUE = 3,
        OUTLYING = 14
    };
    kcl_entry items[COUNT];
    kcl_entry spare[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        /* The first levels divide the values, and the rest the bit patterns. */
        const uint64_t bits = i < BY_VALUE   ? (UINT64_C(0x500) - 16 * (uint64_t)i) << 52
                              : i < OUTLYING ? UINT64_C(1) << (62 - 6 * (i - BY_VALUE))
                                             : i % 2;
        items[i] = (kcl_entry){.index = i};
        memcpy(&items[i].key, &bits, sizeof bits);
    }
    kcl_bucket_sort(items, spare, COUNT);
    for (size_t i = 1; i < COUNT; i++) {
        t->failed |= items[i - 1].key > items[i].key ||
                     (items[i - 1].key == items[i].key && items[i - 1].index > items[i].index);
    }
}

typedef struct watch {
    pthread_t caller;
    size_t calls;
    bool at_home;
} watch;

static bool stop_at_once(void *data, double lower, double upper) {
    watch *seen = data;
    seen->calls++;
    seen->at_home = pthread_equal(pthread_self(), seen->caller) && fegetround() == FE_UPWARD &&
                    mpfr_get_emax() == 100 && lower <= upper;
    fesetround(FE_DOWNWARD);
    return false;
}

static void progress_at_home(trial *t) {
    watch seen = {.caller = pthread_self()};
    add_numbers(t, 8);
    expect(t, kcl_options_set_progress(t->options, stop_at_once, &seen));
    fesetround(FE_UPWARD);
    mpfr_set_emax(100);
    kcl_result *result = NULL;
    expect(t, kcl_solve(&result, t->points, 2, t->options));
    t->failed |= seen.calls != 1 || !seen.at_home || fegetround() != FE_DOWNWARD || !result ||
                 kcl_result_outcome(result) != KCL_OUTCOME_STOPPED;
    kcl_result_free(result);
}

static void *run_trial(void *data) {
    trial *t = data;
    volatile char share[HOSTS_SHARE];
    share[0] = 0;
    t->points = kcl_points_new();
    t->options = kcl_options_new();
    t->run(t);
    kcl_options_free(t->options);
    kcl_points_free(t->points);
    t->failed |= share[0] != 0;
    return NULL;
}

static bool passes_on(trial *t, size_t stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    return pthread_attr_init(&attributes) == 0 &&
           pthread_attr_setstacksize(&attributes, stack) == 0 &&
           pthread_attr_setguardsize(&attributes, GUARD) == 0 &&
           pthread_create(&thread, &attributes, run_trial, t) == 0 &&
           pthread_join(thread, NULL) == 0 && !t->failed;
}

/* The small stack comes first, or glibc might hand out the large one again. */
static bool agrees(void (*run)(trial *t), mp_bitcnt_t bits, size_t count) {
    gmp_randstate_t random;
    gmp_randinit_lc_2exp_size(random, 64);
    gmp_randseed_ui(random, (unsigned long)tap_seed());
    mpq_t q[NUMBERS];
    for (size_t i = 0; i < count; i++) {
        mpq_init(q[i]);
        mpz_urandomb(mpq_numref(q[i]), random, bits);
        mpz_urandomb(mpq_denref(q[i]), random, bits);
        mpz_setbit(mpq_numref(q[i]), bits);
        mpz_setbit(mpq_denref(q[i]), bits);
        mpq_canonicalize(q[i]);
    }
    trial small = {.run = run, .q = q};
    trial large = small;
    return passes_on(&small, SMALL_STACK) && passes_on(&large, LARGE_STACK) &&
           small.digest == large.digest;
}

int main(void) {
    static const struct {
        const char *title;
        void (*run)(trial *t);
        mp_bitcnt_t bits;
        size_t count;
    } cases[] = {{"a radius of 100,000 digits", most_digits, 8, 6},
                 {"a free line through fractions", free_line, 192, NUMBERS},
                 {"the greatest P", greatest_p, 8, 6},
                 {"a long radius and tolerance", long_claims, WORST_BITS / 2, 2},
                 {"a radius at high precision", precise_radius, 8, 8},
                 {"long lines, segments and points", long_setters, WORST_BITS, 4},
                 {"a result of long numbers", long_answer, WORST_BITS / 2, 4},
                 {"a certificate of long numbers", long_certificate, WORST_BITS / 4, 4},
                 {"long sites", long_sites, WORST_BITS / 2, 2},
                 {"shapes of long numbers", long_shapes, WORST_BITS / 8, 6},
                 {"predicates on long numbers", long_predicates, WORST_BITS / 2, 4},
                 {"contacts, whose numbers grow most", long_contacts, 120, 8},
                 {"the longest number text", longest_text, 8, 1},
                 {"the deepest sort", deepest_sort, 0, 0},
                 {"progress on the calling thread, in its state", progress_at_home, 128, NUMBERS}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const pid_t child = fork();
        if (child == 0) {
            _exit(!agrees(cases[i].run, cases[i].bits, cases[i].count));
        }
        int status = 1;
        tap_ok(child > 0 && waitpid(child, &status, 0) == child && status == 0, "%s",
               cases[i].title);
    }
    return tap_done();
}
