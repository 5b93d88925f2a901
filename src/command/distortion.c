#include "distortion.h"

#include <stdlib.h>

static const double NOTABLE = 0.01;

/* An epsilon or a stop widens the bounds too, and rounding does, but neither is the plane's doing.
 */
static bool warn_of_distortion(const report *answer) {
    const ground_cover *cover = answer->on_ground;
    const scale_range scale = cover->scale;
    bool in_plane = !answer->euclidean || answer->command != COMMAND_SOLVE;
    if (in_plane && answer->ground->flat.given &&
        (scale.least < 1 - NOTABLE || scale.most > 1 + NOTABLE)) {
        complain("warning: the radius is taken in the --plane, where a metre is %.3g to %.3g m on "
                 "the ground",
                 scale.least, scale.most);
        return true;
    }
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    kcl_result_enclosure(answer->result, lower, upper);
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

bool measure_answer(report *answer, ground_cover *cover, bool *warned) {
    if (!answer->ground) {
        return true;
    }
    answer->on_ground = cover;
    if (!measure_cover(cover, answer->ground, answer->result, answer->euclidean, answer->digits)) {
        return false;
    }
    *warned = *warned || warn_of_distortion(answer);
    return true;
}

void forget_measure(report *answer, ground_cover *cover) {
    if (answer->on_ground) {
        ground_cover_clear(cover);
        answer->on_ground = NULL;
    }
}

void set_ground_tolerance(mpq_ptr tolerance, const report *answer) {
    const double for_rounding = 1e-6;
    double radius = mpq_get_d(answer->radius);
    scale_range scale = ground_scale(answer->ground, radius);
    double distortion = answer->euclidean ? fmax(1 / scale.least, scale.most) - 1 : 0;
    double slack = radius > 0 ? 4 * ground_slack(answer->ground) / radius : 0;
    mpq_set_d(tolerance, fmin(distortion + slack + for_rounding, 1));
    round_to_digits(tolerance, 2, ROUND_UP);
    char *text = exact_text(tolerance);
    complain("judging with --tolerance=%s, which allows for the plane's distortion", text);
    free(text);
}
