/* Takes a report's answer to the ground. */
#ifndef KCLINE_DISTORTION_H
#define KCLINE_DISTORTION_H

#include "../write/report.h"

/* If the problem is on the ground, measures the answer's result there and lends `cover` to it. With
 * `*warned` false it may warn, and sets that. False after a complaint. */
bool measure_answer(report *answer, ground_cover *cover, bool *warned);
/* Ends that loan, if there is one. */
void forget_measure(report *answer, ground_cover *cover);

/* Sets the default tolerance of a claim, and names it. */
void set_ground_tolerance(mpq_ptr tolerance, const report *answer);

#endif
