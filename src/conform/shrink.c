/* Greedy shrinking. A candidate is any simpler case; it is kept if the program fails on it in the
 * same way. Every candidate is judged afresh, so the steps need not preserve anything. */
#include "judge.h"

#include "child.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_RUNS = 400,
    MOST_HANGS = 30
};

typedef struct shrinker {
    examiner *exam;
    test_case best;
    judgement failure;
    double time_limit;
    size_t runs, successes;
} shrinker;

static size_t point_count(const test_case *question) {
    return question->line_points + question->n;
}

/* The binary places that the number spans, the units' place included. */
static double written_length(double value) {
    if (value == 0) {
        return 0;
    }
    int top = 0, bits = 0;
    double fraction = frexp(fabs(value), &top);
    while (ldexp(fraction, bits) != floor(ldexp(fraction, bits))) {
        bits++;
    }
    return fmax(top, 1) - fmin(top - bits, 0) + (value < 0 ? 0.25 : 0) + fraction / 2;
}

static double total_length(const test_case *question) {
    double total = 0;
    for (size_t i = 0; i < point_count(question); i++) {
        const double *xy = question->points[i];
        if (!isfinite(xy[0]) || !isfinite(xy[1])) {
            return INFINITY;
        }
        total += written_length(xy[0]) + written_length(xy[1]);
    }
    return total;
}

static bool is_simpler(const test_case *a, const test_case *b) {
    if (a->n != b->n || a->k != b->k) {
        return a->n <= b->n && a->k <= b->k;
    }
    return total_length(a) < total_length(b);
}

static bool is_spent(const shrinker *state) {
    return state->runs >= MOST_RUNS || stop_requested() ||
           (state->failure.mark == GRADE_HANG && state->successes >= MOST_HANGS);
}

static bool attempt(shrinker *state, const test_case *candidate) {
    if (is_spent(state) || !has_valid_line(candidate) || !is_simpler(candidate, &state->best)) {
        return false;
    }
    state->runs++;
    judgement outcome = judge_case(state->exam, candidate, state->time_limit);
    if (outcome.mark != state->failure.mark) {
        free(outcome.reason);
        return false;
    }
    free(state->failure.reason);
    state->failure = outcome;
    state->best = *candidate;
    state->successes++;
    return true;
}

static bool attempt_without(shrinker *state, size_t first, size_t count, size_t fewer_disks) {
    test_case candidate = state->best;
    if (count >= candidate.n || (fewer_disks && (state->exam->fixed.k || candidate.k == 1))) {
        return false;
    }
    size_t at = candidate.line_points + first;
    memmove(candidate.points + at, candidate.points + at + count,
            (candidate.n - first - count) * sizeof *candidate.points);
    candidate.n -= count;
    candidate.k -= fewer_disks;
    return attempt(state, &candidate);
}

static void drop_points(shrinker *state) {
    for (bool fewer = true; fewer;) {
        fewer = attempt_without(state, 0, 0, 1);
    }
    for (size_t count = (state->best.n + 1) / 2; count > 0; count /= 2) {
        for (size_t first = 0; first + count <= state->best.n;) {
            if (!attempt_without(state, first, count, 0) &&
                !(count == 1 && attempt_without(state, first, count, 1))) {
                first += count;
            }
        }
    }
}

static void move_to_origin(shrinker *state) {
    for (size_t axis = 0; axis < 2; axis++) {
        test_case candidate = state->best;
        double least = INFINITY;
        for (size_t i = 0; i < point_count(&candidate); i++) {
            least = fmin(least, candidate.points[i][axis]);
        }
        for (size_t i = 0; i < point_count(&candidate); i++) {
            candidate.points[i][axis] -= least;
        }
        (void)attempt(state, &candidate);
    }
}

static int top_exponent(const test_case *question) {
    double largest = 0;
    for (size_t i = 0; i < point_count(question); i++) {
        largest = fmax(largest, fmax(fabs(question->points[i][0]), fabs(question->points[i][1])));
    }
    return largest > 0 ? ilogb(largest) + 1 : 0;
}

/* Keeps `bits` binary places of the largest coordinate, and multiplies by 2^shift. */
static bool attempt_coarser(shrinker *state, int bits, int shift) {
    test_case candidate = state->best;
    int grid = top_exponent(&candidate) - bits;
    for (size_t i = 0; i < point_count(&candidate); i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            candidate.points[i][axis] =
                ldexp(round(ldexp(candidate.points[i][axis], -grid)), grid + shift);
        }
    }
    return attempt(state, &candidate);
}

static void coarsen_all(shrinker *state) {
    enum {
        ALL_BITS = 200
    };
    for (int bits = 1; bits < 53; bits += 1 + bits / 4) {
        if (attempt_coarser(state, bits, bits - top_exponent(&state->best)) ||
            attempt_coarser(state, bits, 0)) {
            break;
        }
    }
    for (int shift = -top_exponent(&state->best); shift != 0; shift /= 2) {
        if (abs(shift) <= abs(top_exponent(&state->best))) {
            (void)attempt_coarser(state, ALL_BITS, shift);
        }
    }
}

static void simplify_each(shrinker *state) {
    for (size_t i = 0; i < 2 * point_count(&state->best); i++) {
        double value = state->best.points[i / 2][i % 2];
        double leading = value == 0 ? 0 : copysign(ldexp(1, ilogb(value)), value);
        const double simpler[] = {
            0, 1, round(value), trunc(value / 2), leading, -value, value - copysign(1, value)};
        for (size_t j = 0; j < LENGTH_OF(simpler); j++) {
            test_case candidate = state->best;
            candidate.points[i / 2][i % 2] = simpler[j];
            if (attempt(state, &candidate)) {
                break;
            }
        }
    }
}

void shrink_case(examiner *exam, test_case *question, judgement *failure) {
    shrinker state = {
        exam, *question, {failure->mark, format_text("%s", failure->reason)}, exam->time_limit,
        0,    0};
    /* Waiting out every hang would take minutes: guess sooner, and confirm at the end. */
    if (failure->mark == GRADE_HANG) {
        state.time_limit = fmin(exam->time_limit, 0.05 + 5 * exam->slowest);
    }
    for (size_t before = SIZE_MAX; before != state.successes && !is_spent(&state);) {
        before = state.successes;
        drop_points(&state);
        move_to_origin(&state);
        coarsen_all(&state);
        simplify_each(&state);
    }
    if (state.time_limit < exam->time_limit && state.successes > 0) {
        free(state.failure.reason);
        state.failure = judge_case(exam, &state.best, exam->time_limit);
    }
    if (state.failure.mark != failure->mark) {
        free(state.failure.reason);
        return;
    }
    free(failure->reason);
    *failure = state.failure;
    *question = state.best;
}
