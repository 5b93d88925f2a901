/* Greedy shrinking. A candidate is any simpler case; it is kept if the program fails on it in the
 * same way. Every candidate is judged afresh, so the steps need not preserve anything. */
#include "shrink.h"

#include "child.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What a run costs if it hangs, beside 1 for any other: until a guessed limit, or the full one. */
enum {
    GUESS_FACTOR = 5,
    FULL_HANG_COST = 25
};

typedef struct shrinker {
    const examiner *exam;
    const scratch *files;
    test_case best;
    judgement failure;
    double time_limit;
    size_t allowed, spent, successes;
    test_case *rejected; /* room for `allowed` of them */
    size_t rejections;
} shrinker;

static size_t point_count(const test_case *question) {
    return question->vertices + question->n;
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
    if (a->n != b->n || a->k != b->k || a->vertices != b->vertices) {
        return a->n <= b->n && a->k <= b->k && a->vertices <= b->vertices;
    }
    return total_length(a) < total_length(b);
}

static bool is_same(const test_case *a, const test_case *b) {
    bool same = a->n == b->n && a->k == b->k && a->vertices == b->vertices &&
                memcmp(a->starts_part, b->starts_part, a->vertices * sizeof *a->starts_part) == 0;
    for (size_t i = 0; same && i < point_count(a); i++) {
        same = a->points[i][0] == b->points[i][0] && a->points[i][1] == b->points[i][1];
    }
    return same;
}

/* Different steps often lead to one candidate, and runs are scarce. */
static bool was_rejected(const shrinker *state, const test_case *candidate) {
    for (size_t i = 0; i < state->rejections; i++) {
        if (is_same(&state->rejected[i], candidate)) {
            return true;
        }
    }
    return false;
}

static bool is_spent(const shrinker *state) {
    return state->spent >= state->allowed || stop_requested();
}

static bool attempt(shrinker *state, const test_case *candidate) {
    if (is_spent(state) || !has_valid_line(candidate) || !is_simpler(candidate, &state->best) ||
        was_rejected(state, candidate)) {
        return false;
    }
    judgement outcome = judge_case(state->exam, state->files, candidate, state->time_limit);
    size_t hang_cost = state->failure.mark == GRADE_HANG ? GUESS_FACTOR : FULL_HANG_COST;
    state->spent += outcome.mark == GRADE_HANG ? hang_cost : 1;
    if (outcome.mark != state->failure.mark) {
        state->rejected[state->rejections++] = *candidate;
        free(outcome.reason);
        return false;
    }
    free(state->failure.reason);
    state->failure = outcome;
    state->best = *candidate;
    state->successes++;
    return true;
}

static void remove_rows(test_case *question, size_t first, size_t count) {
    memmove(question->points + first, question->points + first + count,
            (point_count(question) - first - count) * sizeof *question->points);
}

static bool attempt_without(shrinker *state, size_t first, size_t count, size_t fewer_disks) {
    test_case candidate = state->best;
    if (count >= candidate.n || fewer_disks >= (state->exam->fixed.k ? 1 : candidate.k)) {
        return false;
    }
    remove_rows(&candidate, candidate.vertices + first, count);
    candidate.n -= count;
    candidate.k -= fewer_disks;
    return attempt(state, &candidate);
}

static void drop_disks(shrinker *state) {
    for (size_t k = 1; !state->exam->fixed.k && k < state->best.k; k += 1 + k / 3) {
        (void)attempt_without(state, 0, 0, state->best.k - k);
    }
}

static void drop_points(shrinker *state) {
    for (size_t count = (state->best.n + 1) / 2; count > 0; count /= 2) {
        for (size_t first = 0; first + count <= state->best.n;) {
            if (!attempt_without(state, first, count, 0) &&
                !(count == 1 && attempt_without(state, first, count, 1))) {
                first += count;
            }
        }
    }
}

/* They are of one part, whose other vertices stay a part. */
static bool attempt_without_vertices(shrinker *state, size_t first, size_t count) {
    test_case candidate = state->best;
    if (count >= candidate.vertices) {
        return false;
    }
    remove_rows(&candidate, first, count);
    candidate.vertices -= count;
    for (size_t i = first; i < candidate.vertices; i++) {
        candidate.starts_part[i] =
            state->best.starts_part[i + count] || (i == first && state->best.starts_part[first]);
    }
    return attempt(state, &candidate);
}

static void drop_vertices(shrinker *state) {
    for (size_t first = 0; state->best.kind == ON_ROUTE && first < state->best.vertices;) {
        if (!attempt_without_vertices(state, first, part_size(&state->best, first)) &&
            !attempt_without_vertices(state, first, 1)) {
            first++;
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

shrinking shrink_case(const examiner *exam, const scratch *files, test_case *question,
                      judgement *failure, shrink_limits limits) {
    shrinker state = {.exam = exam,
                      .files = files,
                      .best = *question,
                      .failure = {failure->mark, format_text("%s", failure->reason), 0},
                      .time_limit = exam->time_limit,
                      .allowed = limits.runs,
                      .rejected = allocate(limits.runs, sizeof *state.rejected)};
    /* Waiting out every hang would take minutes: guess sooner, and confirm in a last run. */
    bool guesses = failure->mark == GRADE_HANG;
    if (guesses) {
        state.time_limit = fmin(exam->time_limit, 0.05 + GUESS_FACTOR * limits.slowest);
        state.allowed--;
    }
    for (size_t before = SIZE_MAX; before != state.successes && !is_spent(&state);) {
        before = state.successes;
        drop_disks(&state);
        drop_points(&state);
        drop_vertices(&state);
        move_to_origin(&state);
        coarsen_all(&state);
        simplify_each(&state);
    }
    free(state.rejected);
    if (state.time_limit < exam->time_limit && state.successes > 0) {
        free(state.failure.reason);
        state.failure = judge_case(exam, files, &state.best, exam->time_limit);
    }
    bool simpler = state.successes > 0 && state.failure.mark == failure->mark;
    if (simpler) {
        free(failure->reason);
        *failure = state.failure;
        *question = state.best;
    } else {
        free(state.failure.reason);
    }
    return (shrinking){state.spent + guesses, simpler, is_spent(&state)};
}
