/* Keeps a failed case, so that it can be repeated. */
#ifndef KCLINE_SAVE_H
#define KCLINE_SAVE_H

#include "judge.h"

/* Writes the case into the folder, and reports it as TAP comments. False after a complaint. */
bool save_case(const examiner *exam, const test_case *question, const judgement *failure,
               const char *folder);

#endif
