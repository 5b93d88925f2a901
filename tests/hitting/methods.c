/* Each method for the hitting set alone, against trying every set of columns. */
#include "hitting/branching.h"
#include "hitting/core.h"
#include "hitting/envelope.h"
#include "hitting/frontier.h"
#include "hitting/hitting.h"
#include "hitting/packing.h"
#include "tap.h"

enum {
    MOST_ROWS = 150, /* more than two words */
    MOST_COLUMNS = 11,
    PLENTY = 1000000000
};

typedef enum shape {
    ONE_RUN,
    NEAR_RUNS,
    SCATTERED,
    SHAPE_COUNT
} shape;

typedef struct instance {
    kcl_run_table table;
    size_t starts[MOST_ROWS + 1];
    kcl_run runs[MOST_ROWS * MOST_COLUMNS];
    uint32_t rows[MOST_ROWS]; /* as masks of the narrow columns */
    size_t stretch;           /* how many equal columns of the table each narrow one stands for */
    size_t least_missed[MOST_COLUMNS + 1]; /* by the number of columns */
} instance;

typedef struct method {
    const char *name;
    kcl_hit_finding (*run)(kcl_attempt *attempt, const kcl_run_table *table);
    shape certain_below; /* with plenty of work, it decides the shapes before this */
    size_t findings[KCL_FOUND_NOTHING_YET + 1], faults;
} method;

static size_t count_missed(const instance *problem, uint32_t columns) {
    size_t missed = 0;
    for (size_t row = 0; row < problem->table.row_count; row++) {
        missed += (problem->rows[row] & columns) == 0;
    }
    return missed;
}

static uint32_t draw_row(uint64_t *state, shape kind, int64_t columns) {
    const int64_t first = random_between(state, 0, columns - 1);
    const uint32_t window = (UINT32_C(1) << random_between(state, 1, kind == ONE_RUN ? 3 : 5)) - 1;
    const uint32_t holes = kind == ONE_RUN ? 0 : (uint32_t)random_between(state, 0, 15) << 1;
    const uint32_t far = kind == SCATTERED ? UINT32_C(1) << random_between(state, 0, columns) : 0;
    return ((window & ~holes) << first | far) & ((UINT32_C(1) << columns) - 1);
}

static void add_runs(instance *problem, size_t row) {
    size_t at = problem->starts[row];
    const uint32_t stretch = (uint32_t)problem->stretch;
    for (uint32_t column = 0; column < MOST_COLUMNS; column++) {
        if (problem->rows[row] >> column & 1) {
            if (column == 0 || !(problem->rows[row] >> (column - 1) & 1)) {
                problem->runs[at++].first = column * stretch;
            }
            problem->runs[at - 1].last = (column + 1) * stretch - 1;
        }
    }
    problem->starts[row + 1] = at;
}

static void draw(instance *problem, shape kind, uint64_t *state) {
    const int64_t columns = random_between(state, 1, MOST_COLUMNS);
    const size_t rows =
        (size_t)random_between(state, 1, random_between(state, 0, 7) ? 20 : MOST_ROWS);
    problem->stretch = random_between(state, 0, 7) ? 1 : 13;
    problem->table =
        (kcl_run_table){rows, (size_t)columns * problem->stretch, problem->starts, problem->runs};
    for (size_t row = 0; row < rows; row++) {
        problem->rows[row] = draw_row(state, kind, columns);
        add_runs(problem, row);
    }
    for (size_t k = 0; k <= MOST_COLUMNS; k++) {
        problem->least_missed[k] = rows;
    }
    for (uint32_t set = 0; set < UINT32_C(1) << columns; set++) {
        const size_t missed = count_missed(problem, set);
        for (size_t k = (size_t)__builtin_popcount(set);
             k <= MOST_COLUMNS && missed < problem->least_missed[k]; k++) {
            problem->least_missed[k] = missed;
        }
    }
}

static kcl_hit_finding run_envelope(kcl_attempt *attempt, const kcl_run_table *table) {
    return kcl_suits_envelope(table) ? kcl_walk_envelope(attempt, table) : KCL_FOUND_NOTHING_YET;
}

static kcl_hit_finding run_packing(kcl_attempt *attempt, const kcl_run_table *table) {
    return kcl_pack_rows(attempt, table) ? KCL_FOUND_NONE : KCL_FOUND_NOTHING_YET;
}

static kcl_hit_finding run_branching(kcl_attempt *attempt, const kcl_run_table *table) {
    kcl_incidence incidence;
    const kcl_hit_finding finding = kcl_incidence_of(&incidence, attempt, table)
                                        ? kcl_branch_on_columns(attempt, &incidence)
                                        : KCL_FOUND_NOTHING_YET;
    kcl_incidence_clear(&incidence);
    return finding;
}

static void try_method(method *tried, const instance *problem, shape kind, kcl_attempt asked) {
    kcl_context context;
    kcl_context_init(&context);
    uint32_t chosen[MOST_COLUMNS];
    kcl_attempt attempt = {&context, asked.k, asked.spare, asked.work, chosen, 0};
    const kcl_hit_finding finding = tried->run(&attempt, &problem->table);
    bool right = asked.work < PLENTY || kind >= tried->certain_below;
    if (finding == KCL_FOUND_ONE) {
        uint32_t set = 0;
        for (size_t i = 0; i < attempt.chosen_count; i++) {
            set |= UINT32_C(1) << chosen[i] / problem->stretch;
        }
        right = attempt.chosen_count <= asked.k && count_missed(problem, set) <= asked.spare;
    } else if (finding == KCL_FOUND_NONE) {
        right = problem->least_missed[asked.k] > asked.spare;
    }
    tried->findings[finding]++;
    tried->faults += !right || kcl_failed(&context);
}

int main(void) {
    method methods[] = {{"all together", kcl_find_hitting_set, .certain_below = SHAPE_COUNT},
                        {"the frontier", kcl_scan_frontier, .certain_below = SHAPE_COUNT},
                        {"the core", kcl_search_core, .certain_below = SHAPE_COUNT},
                        {"branching", run_branching, .certain_below = SHAPE_COUNT},
                        {"the envelope", run_envelope, .certain_below = NEAR_RUNS},
                        {"packing", run_packing, .certain_below = ONE_RUN}};
    const size_t count = sizeof methods / sizeof *methods;
    static instance problem;
    uint64_t state = tap_seed();
    const size_t rounds = tap_rounds(3000);
    for (size_t round = 0; round < rounds; round++) {
        const shape kind = (shape)(round % SHAPE_COUNT);
        draw(&problem, kind, &state);
        const size_t k = (size_t)random_between(&state, 1, 6);
        const size_t least = problem.least_missed[k];
        /* Just enough spare rows and just too few, with all the work and with little. */
        for (size_t spare = least > 0 ? least - 1 : 0; spare <= least; spare++) {
            for (size_t i = 0; i < 2 * count; i++) {
                const int64_t work = i < count ? PLENTY : random_between(&state, 1, 3000);
                try_method(&methods[i % count], &problem, kind,
                           (kcl_attempt){.k = k, .spare = spare, .work = work});
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        const size_t *findings = methods[i].findings;
        tap_ok(methods[i].faults == 0 && findings[KCL_FOUND_NONE] > rounds / 10,
               "%s: %zu sets, %zu proofs of none and %zu undecided, with %zu faults",
               methods[i].name, findings[KCL_FOUND_ONE], findings[KCL_FOUND_NONE],
               findings[KCL_FOUND_NOTHING_YET], methods[i].faults);
    }
    return tap_done();
}
