/* Puts a case to the program under test, and has the library judge its answer. */
#ifndef KCLINE_JUDGE_H
#define KCLINE_JUDGE_H

#include "case.h"

typedef struct examiner {
    pins fixed;
    char **command; /* ends with NULL */
    size_t command_length;
    char *input_path;
    mpq_srcptr tolerance; /* NULL for the default */
    double time_limit;
    double slowest; /* of the runs that ended by themselves */
} examiner;

typedef enum grade {
    GRADE_RIGHT,
    GRADE_WRONG,
    GRADE_CRASH,
    GRADE_HANG,
    GRADE_UNJUDGED, /* the library could not tell */
    GRADE_ABORT     /* testing cannot go on */
} grade;

typedef struct judgement {
    grade mark;
    char *reason; /* owned; NULL if the answer is right */
} judgement;

judgement judge_case(examiner *exam, const test_case *question, double time_limit);

/* Our own answer, for the caller to free; NULL if the library has none. */
kcl_result *solve_case(const examiner *exam, const test_case *question, kcl_points **points);

/* Replaces a failed case and its judgement by simpler ones that fail in the same way. */
void shrink_case(examiner *exam, test_case *question, judgement *failure);

/* Writes the case into the folder, and reports it as TAP comments. False after a complaint. */
bool save_case(const examiner *exam, const test_case *question, const judgement *failure,
               const char *folder);

#endif
