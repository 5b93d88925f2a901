/* Whatever state the host has set, the answers are the same bit for bit, and the state is kept. */
#include <inttypes.h>

#include "host/digest.h"
#include "host/hostile.h"
#include "host/scenario.h"
#include "tap.h"

enum {
    MOST_HOSTS = 16,
    /* Each scenario meets the host that does everything at once, and one in this many others. */
    HOST_STRIDE = 10
};

typedef struct watcher {
    host_state expected;
    size_t calls, surprises;
} watcher;

typedef struct tally {
    size_t runs, wrong_answers, changed_states, callbacks, surprised_callbacks;
} tally;

static bool watch(void *data, double lower, double upper) {
    (void)lower;
    (void)upper;
    watcher *seen = data;
    seen->calls++;
    seen->surprises += !host_state_is(&seen->expected, 0);
    return true;
}

static void run_under(const host *which, scenario asked, uint64_t expected, tally *sum) {
    if (!host_become(which)) {
        host_reset();
        return;
    }
    watcher seen = {.expected = host_state_now()};
    asked.progress = watch;
    asked.progress_data = &seen;
    uint64_t digest = 0;
    const bool same = scenario_run(&asked, &digest) == KCL_OK && digest == expected;
    const bool kept = host_state_is(&seen.expected, 0);
    host_reset();
    sum->runs++;
    sum->wrong_answers += !same;
    sum->changed_states += !kept;
    sum->callbacks += seen.calls;
    sum->surprised_callbacks += seen.surprises;
    if (!same || !kept) {
        char name[SCENARIO_NAME_SIZE];
        printf("# %s under %s: %s\n", scenario_name(&asked, name), which->name,
               same ? "the state changed" : "another answer");
    }
}

static void report(const host *which, const tally *sum) {
    if (sum->runs == 0) {
        tap_ok(true, "%s # SKIP not available here", which->name);
        return;
    }
    tap_ok(sum->wrong_answers == 0, "%s: the same %zu answers", which->name, sum->runs);
    tap_ok(sum->changed_states == 0, "%s: the state is left as it was", which->name);
    tap_ok(sum->callbacks > 0 && sum->surprised_callbacks == 0, "%s: the callback runs in it",
           which->name);
}

/* Every input is solved; the other commands and the slow paper method see fewer. */
static bool is_chosen(const scenario *asked) {
    if (asked->points == INPUT_CORRIDOR) {
        return asked->question == SOLVE &&
               (asked->method != KCL_METHOD_PAPER || asked->kind == GIVEN_LINE);
    }
    return asked->question == SOLVE || asked->points == INPUT_SUBNORMAL ||
           asked->points == INPUT_TEXT;
}

int main(void) {
    tally sums[MOST_HOSTS] = {{0}};
    size_t turn = 0;
    size_t refusals = 0;
    uint64_t all_answers = 0;
    for (input which = 0; which <= INPUT_CORRIDOR; which++) {
        for (scenario asked = {.points = which}; scenario_next(&asked);) {
            if (!is_chosen(&asked)) {
                continue;
            }
            uint64_t expected = 0;
            const kcl_status status = scenario_run(&asked, &expected);
            if (status != KCL_OK) {
                char name[SCENARIO_NAME_SIZE];
                printf("# %s: %s\n", scenario_name(&asked, name), kcl_status_message(status));
                refusals++;
                continue;
            }
            digest_bytes(&all_answers, &expected, sizeof expected);
            turn++;
            for (size_t i = 0; i < host_count; i++) {
                if (i + 1 == host_count || (i + turn) % HOST_STRIDE < tap_rounds(1)) {
                    run_under(&hosts[i], asked, expected, &sums[i]);
                }
            }
        }
    }
    tap_ok(refusals == 0, "every scenario has an answer in the standard state");
    for (size_t i = 0; i < host_count; i++) {
        report(&hosts[i], &sums[i]);
    }
    /* .ci/run compares this line between compilers and their flags. */
    printf("# digest %016" PRIx64 "\n", all_answers);
    return tap_done();
}
