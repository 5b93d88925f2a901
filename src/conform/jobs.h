/* Runs and judges cases side by side, and hands their judgements over in order. Whatever depends on
 * earlier cases is left to the one thread that takes them, so the number of jobs never shows. */
#ifndef KCLINE_JOBS_H
#define KCLINE_JOBS_H

#include "judge.h"

enum {
    MOST_JOBS = 1024
};

typedef struct job_pool job_pool;

/* Warns if the system allows fewer jobs than that. NULL after a complaint. */
job_pool *jobs_start(const examiner *exam, size_t cases, size_t jobs);
/* Ends the programs that still run. No program can be run afterwards. Takes NULL too. */
void jobs_end(job_pool *pool);

/* Waits for the next case. With one job, that case starts only now. */
judgement jobs_take(job_pool *pool);

/* Waits until one job, or every job, is idle, and keeps it so while the caller runs the program. */
void jobs_borrow(job_pool *pool, bool all);
void jobs_give_back(job_pool *pool);

#endif
