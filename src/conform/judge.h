/* Puts a case to the program under test, and has the library judge its answer. */
#ifndef KCLINE_JUDGE_H
#define KCLINE_JUDGE_H

#include "scratch.h"

/* The jobs share it, and none changes it. */
typedef struct examiner {
    pins fixed;
    char **command; /* ends with NULL */
    size_t command_length;
    mpq_srcptr tolerance; /* NULL for the default */
    double time_limit;
} examiner;

/* The ways to fail come first. */
typedef enum grade {
    GRADE_TOO_SMALL,
    GRADE_TOO_LARGE,
    GRADE_BAD_CENTERS, /* with a radius that would do */
    GRADE_UNREADABLE,
    GRADE_CRASH,
    GRADE_HANG,
    GRADE_RIGHT,
    GRADE_UNJUDGED, /* the library could not tell */
    GRADE_ABORT     /* testing cannot go on */
} grade;

enum {
    FAILING_GRADES = GRADE_HANG + 1
};

static inline bool is_failure(grade mark) {
    return mark <= GRADE_HANG;
}

typedef struct judgement {
    grade mark;
    char *reason;   /* owned; NULL if the answer is right */
    double seconds; /* that the program took; 0 unless it exited by itself */
} judgement;

judgement judge_case(const examiner *exam, const scratch *files, const test_case *question,
                     double time_limit);

typedef struct right_answer {
    kcl_points *points;
    kcl_result *result;           /* NULL if the library has none */
    kcl_certificate *certificate; /* likewise */
    kcl_status trouble;           /* why there is no certificate */
} right_answer;

right_answer solve_case(const examiner *exam, const test_case *question);
void right_answer_clear(right_answer *ours);

#endif
