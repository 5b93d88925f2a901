#include "judgement.h"

#include "../support/numbers.h"

static const double NOTABLE = 0.01;

/* An epsilon or a stop widens the bounds too, and rounding does, but neither is the plane's doing.
 */
bool warn_of_distortion(const ground *problem, const ground_cover *cover, const kcl_result *result,
                        bool euclidean, bool solved) {
    const bool in_plane = !euclidean || !solved; /* the answer is then one about the plane */
    const scale_range scale = cover->scale;
    if (in_plane && problem->flat.given &&
        (scale.least < 1 - NOTABLE || scale.most > 1 + NOTABLE)) {
        complain("warning: the radius is taken in the --plane, where a metre is %.3g to %.3g m on "
                 "the ground",
                 scale.least, scale.most);
        return true;
    }
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(result, lower, upper);
    double radius = mpq_get_d(upper), reached = mpq_get_d(cover->upper) / radius;
    mpq_clears(lower, upper, NULL);
    double spread = (in_plane ? scale.most : fmin(reached, scale.most)) / scale.least - 1;
    if (radius > 0 && spread > NOTABLE) {
        complain(
            "warning: the plane distorts these data, and leaves the bounds on the ground %s%.2g%% "
            "apart",
            spread < 0.99 ? "" : "over ", fmin(100 * spread, 99));
        return true;
    }
    return false;
}

void ground_tolerance(mpq_ptr tolerance, const ground *problem, mpq_srcptr claimed,
                      bool euclidean) {
    const double for_rounding = 1e-6;
    double radius = mpq_get_d(claimed);
    scale_range scale = ground_scale(problem, radius);
    double distortion = euclidean ? fmax(1 / scale.least, scale.most) - 1 : 0;
    double slack = radius > 0 ? 4 * ground_slack(problem) / radius : 0;
    mpq_set_d(tolerance, fmin(distortion + slack + for_rounding, 1));
    round_to_digits(tolerance, 2, ROUND_UP);
}
