/* The paper's decisions, written from the public predicates alone, against the solvers: that of
 * examples/piercing.c for a given line, and the lines of two contacts for the other two kinds. */
#include "../../examples/piercing.h"
#include "tap.h"

enum {
    MOST_POINTS = 12,
    NUMBERS = 4 + 2 * MOST_POINTS,
    MOST_CONTACTS = MOST_POINTS * (MOST_POINTS + 1)
};

typedef enum constraint {
    LINE,
    DIRECTION,
    FREE
} constraint;

typedef struct instance {
    constraint kind;
    size_t count;
    mpq_t values[NUMBERS];
    mpq_srcptr numbers[NUMBERS]; /* o, d, and the points */
    kcl_points *points;
    kcl_options *options;
} instance;

typedef struct tally {
    size_t wrong, covers, none, irrational;
} tally;

static uint64_t seed = 11;

static const mpq_srcptr *point(const instance *in, size_t i) {
    return in->numbers + 4 + 2 * i;
}

/* On a small lattice, points repeat, share a foot, lie on the line or mirror each other. */
static void draw(instance *in, constraint kind, size_t count) {
    const long reach = kind == LINE && kcl_splitmix(&seed) % 4 == 0 ? 1000 : 3;
    const unsigned long unit = kcl_splitmix(&seed) & 1 ? 1 : 3;
    *in = (instance){kind, count, .points = kcl_points_new(), .options = kcl_options_new()};
    for (size_t i = 0; i < NUMBERS; i++) {
        mpq_init(in->values[i]);
        mpq_set_si(in->values[i], random_between(&seed, -reach, reach) / (i < 4 ? 2 : 1), unit);
        mpq_canonicalize(in->values[i]);
        in->numbers[i] = in->values[i];
    }
    const mpq_srcptr *v = in->numbers;
    if (mpq_sgn(in->values[2]) == 0 && mpq_sgn(in->values[3]) == 0) {
        mpq_set_si(in->values[2], 2, 1);
        mpq_set_si(in->values[3], -1, 1);
    }
    for (size_t i = 0; i < count; i++) {
        kcl_points_add_mpq(in->points, point(in, i)[0], point(in, i)[1]);
    }
    mpq_t to[2];
    mpq_inits(to[0], to[1], NULL);
    mpq_add(to[0], v[0], v[2]);
    mpq_add(to[1], v[1], v[3]);
    if (kind == LINE) {
        kcl_options_set_line_mpq(in->options, v[0], v[1], to[0], to[1]);
    } else if (kind == DIRECTION) {
        kcl_options_set_direction_mpq(in->options, v[2], v[3]);
    }
    kcl_options_set_threads(in->options, 1);
    mpq_clears(to[0], to[1], NULL);
}

static void clear(instance *in) {
    for (size_t i = 0; i < NUMBERS; i++) {
        mpq_clear(in->values[i]);
    }
    kcl_points_free(in->points);
    kcl_options_free(in->options);
}

/* The piercing number of the line of a and b; 0 if it misses a disk, or there is no such line. */
static size_t pierce(const instance *in, const kcl_line_contact_mpq *a,
                     const kcl_line_contact_mpq *b, mpq_srcptr r2) {
    const mpq_srcptr *order[MOST_POINTS] = {NULL};
    for (size_t i = 0; i < in->count; i++) {
        order[i] = point(in, i);
        const kcl_line_contact_mpq left = {KCL_CONTACT_LEFT, .p = {order[i][0], order[i][1]}};
        const kcl_line_contact_mpq right = {KCL_CONTACT_RIGHT, .p = {order[i][0], order[i][1]}};
        if (kcl_contact_side_r2_mpq(a, b, &left, r2, NULL) > KCL_SIGN_ZERO ||
            kcl_contact_side_r2_mpq(a, b, &right, r2, NULL) < KCL_SIGN_ZERO) {
            return 0;
        }
    }
    for (size_t i = 1; i < in->count; i++) {
        for (size_t j = i; j > 0 && kcl_compare_contact_chords_r2_mpq(
                                        a, b, order[j], KCL_CHORD_LAST, order[j - 1],
                                        KCL_CHORD_LAST, r2, NULL) == KCL_SIGN_NEGATIVE;
             j--) {
            const mpq_srcptr *moved = order[j];
            order[j] = order[j - 1];
            order[j - 1] = moved;
        }
    }
    size_t centers = 1;
    for (size_t i = 1, last = 0; i < in->count; i++) {
        if (kcl_compare_contact_chords_r2_mpq(a, b, order[i], KCL_CHORD_FIRST, order[last],
                                              KCL_CHORD_LAST, r2, NULL) == KCL_SIGN_POSITIVE) {
            last = i;
            centers++;
        }
    }
    return centers;
}

/* A best line can slide until it has a contact, and then turn to the direction or a second one. */
static size_t fewest_by_contacts(const instance *in, mpq_srcptr r2) {
    kcl_line_contact_mpq contacts[MOST_CONTACTS + 1] = {
        {KCL_CONTACT_DIRECTION, .p = {in->numbers[2], in->numbers[3]}}};
    size_t count = 1;
    for (size_t i = 0; i < in->count; i++) {
        const mpq_srcptr *p = point(in, i);
        for (size_t j = 0; j < in->count; j++) {
            const mpq_srcptr *q = point(in, j);
            contacts[count++] = (kcl_line_contact_mpq){
                i == j ? KCL_CONTACT_LEFT : KCL_CONTACT_CROSSING, {p[0], p[1]}, {q[0], q[1]}};
        }
        contacts[count++] = (kcl_line_contact_mpq){KCL_CONTACT_RIGHT, .p = {p[0], p[1]}};
    }
    size_t fewest = 0;
    for (size_t a = 1; a < count; a++) {
        for (size_t b = 0; b < (in->kind == FREE ? a : 1); b++) {
            const size_t number = pierce(in, &contacts[a], &contacts[b], r2);
            fewest = number != 0 && (fewest == 0 || number < fewest) ? number : fewest;
        }
    }
    return fewest;
}

static size_t fewest(const instance *in, mpq_srcptr r2) {
    size_t disks = 0;
    if (in->kind != LINE) {
        return fewest_by_contacts(in, r2);
    }
    return fewest_disks(&disks, point(in, 0), in->count, r2, in->numbers, in->numbers + 2)
               ? disks
               : SIZE_MAX;
}

static bool decides(const instance *in, size_t k, mpq_srcptr r, kcl_outcome outcome) {
    kcl_result *result = NULL;
    const bool right = kcl_decide(&result, in->points, k, r, in->options) == KCL_OK &&
                       kcl_result_outcome(result) == outcome;
    kcl_result_free(result);
    return right;
}

static void check_radius(const instance *in, mpq_srcptr r, tally *t) {
    mpq_t r2;
    mpq_init(r2);
    mpq_mul(r2, r, r);
    const size_t disks = fewest(in, r2);
    kcl_result *result = NULL;
    t->wrong +=
        kcl_count(&result, in->points, r, in->options) != KCL_OK ||
        kcl_result_center_count(result) != disks ||
        (disks > 0 && !decides(in, disks, r, KCL_OUTCOME_FEASIBLE)) ||
        (disks != 1 && !decides(in, disks > 0 ? disks - 1 : in->count, r, KCL_OUTCOME_INFEASIBLE));
    ++*(disks > 0 ? &t->covers : &t->none);
    kcl_result_free(result);
    mpq_clear(r2);
}

/* The least r^2 suffices, and one that is 2^-200 of it smaller does not. */
static void check_least(const instance *in, size_t k, mpq_ptr r2, tally *t) {
    const size_t disks = fewest(in, r2);
    t->irrational += !mpz_perfect_square_p(mpq_numref(r2)) || !mpz_perfect_square_p(mpq_denref(r2));
    mpq_t less;
    mpq_init(less);
    mpq_div_2exp(less, r2, 200);
    mpq_sub(less, r2, less);
    const size_t more = mpq_sgn(r2) > 0 ? fewest(in, less) : 0;
    t->wrong += disks == 0 || disks > k || (more != 0 && more <= k);
    mpq_clear(less);
}

static void check_instance(const instance *in, tally *t) {
    const size_t k = (size_t)random_between(&seed, in->kind == LINE ? 1 : 2, (long)in->count);
    kcl_result *result = NULL;
    if (kcl_solve(&result, in->points, k, in->options) != KCL_OK) {
        t->wrong++;
        return;
    }
    mpq_t q[2];
    mpq_inits(q[0], q[1], NULL);
    if (kcl_result_radius_squared(result, q[0]) == KCL_OK) {
        check_least(in, k, q[0], t);
    }
    if (in->kind != FREE) {
        kcl_result_enclosure(result, q[0], q[1]);
        check_radius(in, q[0], t);
        check_radius(in, q[1], t);
    }
    mpq_set_ui(q[0], (unsigned long)random_between(&seed, 0, in->kind == FREE ? 3 : 8), 2);
    mpq_canonicalize(q[0]);
    check_radius(in, q[0], t);
    mpq_clears(q[0], q[1], NULL);
    kcl_result_free(result);
}

static void test(const char *title, constraint kind, size_t rounds, long least, long most) {
    tally t = {0};
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        instance in;
        draw(&in, kind, (size_t)random_between(&seed, least, most));
        check_instance(&in, &t);
        clear(&in);
    }
    tap_ok(t.wrong == 0 && t.covers > 0 && t.none > 0 && t.irrational > 0,
           "%s: %zu wrong; %zu radii with a cover, %zu without, %zu least and irrational", title,
           t.wrong, t.covers, t.none, t.irrational);
}

int main(void) {
    test("a given line", LINE, 100, 1, MOST_POINTS);
    test("a direction", DIRECTION, 12, 2, 5);
    test("a free line", FREE, 6, 4, 4);
    return tap_done();
}
