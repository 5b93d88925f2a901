#include "distortion.h"

#include "../ground/judgement.h"

#include <stdlib.h>

bool measure_answer(report *answer, ground_cover *cover, bool *warned) {
    if (!answer->ground) {
        return true;
    }
    answer->on_ground = cover;
    if (!measure_cover(cover, answer->ground, answer->result, answer->euclidean, answer->digits)) {
        return false;
    }
    *warned = *warned || warn_of_distortion(answer->ground, cover, answer->result,
                                            answer->euclidean, answer->command == COMMAND_SOLVE);
    return true;
}

void forget_measure(report *answer, ground_cover *cover) {
    if (answer->on_ground) {
        ground_cover_clear(cover);
        answer->on_ground = NULL;
    }
}

void set_ground_tolerance(mpq_ptr tolerance, const report *answer) {
    ground_tolerance(tolerance, answer->ground, answer->radius, answer->euclidean);
    char *text = exact_text(tolerance);
    complain("judging with --tolerance=%s, which allows for the plane's distortion", text);
    free(text);
}
