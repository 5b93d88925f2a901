/* Runs one case in this process and prints its counters: the thing to put under a profiler. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "workload.h"

typedef struct settings {
    workload work;
    size_t repeat, digits;
    bool baseline, dump;
} settings;

static int usage(void) {
    fputs("Usage: bench/single FAMILY N K line|direction|free|route [WORD...]\n"
          "Words: metric=l2 method=auto|paper|quick epsilon=E limit=SECONDS threads=T digits=D\n"
          "  repeat=R   solve R times\n"
          "  intake=copy|borrow  time taking in the doubles too\n"
          "  vertices=V the winding route has V vertices, not 10,000\n"
          "  turn       turn the points and the line off the axes\n"
          "  certify    time the certificate too\n"
          "  baseline   time the baseline too\n"
          "  dump       only print the points\n"
          "Families:\n",
          stderr);
    for (const family *each = families; each->name; each++) {
        fprintf(stderr, "  %-13s%s\n", each->name, each->description);
    }
    return 2;
}

static double number(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    if (end == text || *end || !(value >= 0 && value < 1e15)) {
        die("not a usable number", text);
    }
    return value;
}

static unsigned one_of(const char *word, const char *const names[3]) {
    for (unsigned i = 0; i < 3; i++) {
        if (strcmp(word, names[i]) == 0) {
            return i;
        }
    }
    die("unknown word", word);
}

static void apply(settings *chosen, char *word) {
    const char *key = strsep(&word, "=");
    const char *value = word ? word : "";
    if (strcmp(key, "metric") == 0) {
        chosen->work.metric = value;
    } else if (strcmp(key, "method") == 0) {
        chosen->work.method = one_of(value, (const char *[]){"auto", "paper", "quick"});
    } else if (strcmp(key, "intake") == 0) {
        chosen->work.intake = one_of(value, (const char *[]){"none", "copy", "borrow"});
    } else if (strcmp(key, "epsilon") == 0) {
        chosen->work.epsilon = number(value);
    } else if (strcmp(key, "limit") == 0) {
        chosen->work.limit = number(value);
    } else if (strcmp(key, "threads") == 0) {
        chosen->work.threads = (size_t)number(value);
    } else if (strcmp(key, "digits") == 0) {
        chosen->digits = (size_t)number(value);
    } else if (strcmp(key, "vertices") == 0) {
        chosen->work.vertices = (size_t)number(value);
    } else if (strcmp(key, "certify") == 0) {
        chosen->work.certify = true;
    } else if (strcmp(key, "repeat") == 0) {
        chosen->repeat = (size_t)number(value);
    } else {
        bool *const switches[] = {&chosen->work.turn, &chosen->baseline, &chosen->dump};
        *switches[one_of(key, (const char *[]){"turn", "baseline", "dump"})] = true;
    }
}

static void dump(const workload *work) {
    point *points = family_points(family_named(work->family), work->n, workload_is_turned(work));
    for (size_t i = 0; i < work->n; i++) {
        printf("%a %a\n", points[i].x, points[i].y);
    }
    free(points);
}

static void describe(const kcl_result *result) {
    static const char *const outcomes[] = {"optimal", "enclosed", "approximate", "stopped"};
    static const char *const counters[KCL_COUNTER_COUNT] = {
        "double",  "mpfr",       "exact", "decisions", "events",
        "sampled", "enumerated", "lines", "passes",    "working_set"};
    printf("%s, radius %s, degree %zu, %zu centers\n", outcomes[kcl_result_outcome(result)],
           kcl_result_radius_text(result), kcl_result_degree(result),
           kcl_result_center_count(result));
    for (kcl_counter i = 0; i < (kcl_counter)KCL_COUNTER_COUNT; i++) {
        printf("%s%s=%" PRIu64, i ? " " : "", counters[i], kcl_result_counter(result, i));
    }
    printf("\n");
}

static kcl_points *timed_intake(const workload *work, const double *doubles) {
    const clock_t ticks = clock();
    const double start = kcl_now();
    kcl_points *points = workload_intake(work, doubles);
    printf("intake: %.4f s, %.4f s of CPU; solve: ", kcl_now() - start,
           (double)(clock() - ticks) / CLOCKS_PER_SEC);
    return points;
}

static void solve(const settings *chosen) {
    double *doubles = chosen->work.intake == BEFOREHAND ? NULL : workload_doubles(&chosen->work);
    kcl_points *points = doubles ? NULL : workload_points(&chosen->work);
    kcl_options *options = workload_options(&chosen->work);
    require(kcl_options_set_digits(options, chosen->digits));
    for (size_t run = 1; run <= chosen->repeat; run++) {
        if (doubles) {
            kcl_points_free(points);
            points = timed_intake(&chosen->work, doubles);
        }
        kcl_result *result = NULL;
        const clock_t ticks = clock();
        const double start = kcl_now();
        require(kcl_solve(&result, points, chosen->work.k, options));
        printf("%.4f s, %.4f s of CPU\n", kcl_now() - start,
               (double)(clock() - ticks) / CLOCKS_PER_SEC);
        if (chosen->work.certify) {
            const measurement taken =
                time_certificate((measurement){0}, result, points, chosen->work.k, options);
            printf("certificate: %.4f s, %.0f bytes %s\n", taken.seconds, taken.value,
                   taken.trouble);
        }
        if (run == chosen->repeat) {
            describe(result);
        }
        kcl_result_free(result);
    }
    kcl_options_free(options);
    kcl_points_free(points);
    free(doubles);
}

int main(int argc, char **argv) {
    if (argc < 5) {
        return usage();
    }
    settings chosen = {.repeat = 1, .digits = 15};
    chosen.work.family = argv[1];
    chosen.work.n = (size_t)number(argv[2]);
    chosen.work.k = (size_t)number(argv[3]);
    if (strcmp(argv[4], "route") == 0) {
        chosen.work.vertices = USUAL_VERTICES;
    } else {
        chosen.work.kind = one_of(argv[4], (const char *[]){"line", "direction", "free"});
    }
    for (int i = 5; i < argc; i++) {
        apply(&chosen, argv[i]);
    }
    if (chosen.dump) {
        dump(&chosen.work);
        return 0;
    }
    solve(&chosen);
    if (chosen.baseline) {
        const measurement peer = time_baseline(chosen.work);
        printf("baseline: %.4f s, radius %.15g %s\n", peer.seconds, peer.value, peer.trouble);
    }
    return 0;
}
