/* The blurred decision keeps both of its promises, however coarse the blur. The default solver and
 * the placing of centers, which know the true Lp disk, are the judges. */
#include "cover/cover.h"
#include "paper/instances.h"
#include "search/search.h"

static const char *const powers[] = {"3", "3/2", "11/10", "7", "1000", "10001/10000"};
static const long blur_bits[] = {2, 4, 8, 30};

typedef struct tally {
    size_t faults, covers, refusals;
} tally;

/* The fewest disks at radius + side * blur. A line that is found must have that cover. */
static size_t fewest(trial *t, mpq_srcptr radius, long bits, int side, tally *sum) {
    mpq_t level;
    mpq_t blur;
    mpq_inits(level, blur, NULL);
    kcl_rational_scale2(blur, radius, -bits);
    (side > 0 ? mpq_add : mpq_sub)(level, radius, blur);
    kcl_answer found;
    kcl_answer_init(&found);
    const kcl_query question = {.level = level, .limit = SIZE_MAX, .enough = 1, .blur = blur};
    kcl_problem asked = t->problem;
    asked.k = kcl_instance_decide(&t->instance, &question, &found.line).disks;
    mpq_add(level, level, blur);
    if (asked.k > 0) {
        sum->covers++;
        sum->faults += kcl_place_centers(&t->points.context, &asked, level, &found) != KCL_FIT_YES;
    }
    kcl_answer_clear(&found);
    mpq_clears(level, blur, NULL);
    return asked.k > 0 ? asked.k : SIZE_MAX;
}

static void judge(trial *t, mpq_srcptr p, long bits, tally *sum) {
    kcl_instance_clear(&t->instance);
    t->problem.norm = KCL_NORM_LP;
    t->problem.p = p;
    t->problem.digits = (size_t)bits / 3 + 3;
    kcl_instance_init(&t->points.context, &t->instance, &t->problem);
    kcl_answer least;
    kcl_answer_init(&least);
    kcl_search_solve(&t->points.context, &t->problem, NULL, &least);
    if (mpq_sgn(least.lower) > 0) {
        sum->faults += fewest(t, least.upper, bits, 1, sum) > t->problem.k;
        sum->faults += fewest(t, least.lower, bits, -1, sum) <= t->problem.k;
        sum->refusals++;
    }
    kcl_answer_clear(&least);
}

int main(void) {
    static const char *const names[] = {"a given line", "a direction", "a free line"};
    static const long most_points[] = {12, 8, 5};
    mpq_t p;
    mpq_init(p);
    uint64_t state = 3 + tap_seed();
    for (kcl_constraint kind = KCL_GIVEN_LINE; kind <= KCL_FREE_LINE; kind++) {
        tally sum = {0};
        for (size_t round = 0; round < tap_rounds(24); round++) {
            trial t;
            trial_init(&t, &state, round, (size_t)random_between(&state, 2, most_points[kind]),
                       kind);
            mpq_set_str(p, powers[round % (sizeof powers / sizeof *powers)], 10);
            const size_t faults = sum.faults;
            judge(&t, p, blur_bits[random_between(&state, 0, 3)], &sum);
            sum.faults += !trial_clear(&t);
            if (sum.faults > faults) {
                printf("# round %zu\n", round);
            }
        }
        tap_ok(sum.faults == 0 && sum.covers >= 12 && sum.refusals >= 12,
               "%s: %zu lines have their covers, and %zu radii below the least have none",
               names[kind], sum.covers, sum.refusals);
    }
    mpq_clear(p);
    return tap_done();
}
