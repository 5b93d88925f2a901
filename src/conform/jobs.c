#include "jobs.h"

#include "child.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum {
    LEAD_PER_JOB = 128, /* cases that each further job may run ahead of a slow one */
    SPARE_DESCRIPTORS = DESCRIPTORS_PER_CHILD + 6, /* to start a child, and to save a case */
    STACK_BYTES = 1 << 20 /* ample, and a thousand of them fit in 32 bits */
};

typedef struct job {
    job_pool *pool;
    scratch files;
    pthread_t thread;
} job;

typedef struct finished_case {
    judgement outcome;
    bool is_ready;
} finished_case;

struct job_pool {
    const examiner *exam;
    size_t cases, window, job_count;
    job *jobs;
    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t may_start, has_finished;
    finished_case *finished; /* case i is at i % window */
    size_t taken, started;
    size_t horizon; /* the first case that may not start yet; at most taken + window */
    size_t running, most_running;
    bool is_ending;
};

static bool can_start(const job_pool *pool) {
    return pool->started < pool->horizon && pool->running < pool->most_running;
}

/* Each job that starts wakes the next, which spares waking all of them for every case. */
static void wake_a_job(job_pool *pool) {
    if (can_start(pool)) {
        (void)pthread_cond_signal(&pool->may_start);
    }
}

static void *work(void *argument) {
    const job *own = argument;
    job_pool *pool = own->pool;
    (void)pthread_mutex_lock(&pool->lock);
    while (!pool->is_ending) {
        if (!can_start(pool)) {
            (void)pthread_cond_wait(&pool->may_start, &pool->lock);
            continue;
        }
        size_t index = pool->started++;
        pool->running++;
        wake_a_job(pool);
        (void)pthread_mutex_unlock(&pool->lock);
        test_case question = make_case(&pool->exam->fixed, index, pool->cases);
        judgement outcome = judge_case(pool->exam, &own->files, &question, pool->exam->time_limit);
        (void)pthread_mutex_lock(&pool->lock);
        pool->finished[index % pool->window] = (finished_case){outcome, true};
        pool->running--;
        (void)pthread_cond_signal(&pool->has_finished);
    }
    (void)pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Counts the free numbers, since any may have been inherited. */
static size_t jobs_within_descriptor_limit(size_t jobs) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0) {
        return jobs;
    }
    size_t unused = 0, needed = SPARE_DESCRIPTORS + jobs * DESCRIPTORS_PER_CHILD;
    for (int number = 0; (rlim_t)number < limit.rlim_cur && unused < needed; number++) {
        unused += fcntl(number, F_GETFD) < 0;
    }
    size_t fitting = unused < SPARE_DESCRIPTORS + DESCRIPTORS_PER_CHILD
                         ? 1
                         : (unused - SPARE_DESCRIPTORS) / DESCRIPTORS_PER_CHILD;
    if (fitting < jobs) {
        complain("warning: --jobs is lowered to %zu by the limit on open files (ulimit -n)",
                 fitting);
    }
    return fitting;
}

/* False after a complaint. */
static bool add_job(job_pool *pool) {
    job *added = &pool->jobs[pool->job_count];
    added->pool = pool;
    if (!scratch_open(&added->files)) {
        return false;
    }
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (!error) {
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        error = pthread_create(&added->thread, &attributes, work, added);
        (void)pthread_attr_destroy(&attributes);
    }
    if (error) {
        scratch_close(&added->files);
        return complain("cannot start job %zu: %s%s", pool->job_count + 1, strerror(error),
                        pool->job_count > 0 ? "; lower --jobs" : "");
    }
    pool->job_count++;
    return true;
}

job_pool *jobs_start(const examiner *exam, size_t cases, size_t jobs) {
    jobs = jobs_within_descriptor_limit(jobs < cases ? jobs : cases);
    job_pool *pool = allocate(1, sizeof *pool);
    *pool = (job_pool){.exam = exam,
                       .cases = cases,
                       .window = 1 + LEAD_PER_JOB * (jobs - 1),
                       .most_running = jobs};
    pool->jobs = allocate(jobs, sizeof *pool->jobs);
    pool->finished = allocate(pool->window, sizeof *pool->finished);
    if (pthread_mutex_init(&pool->lock, NULL) || pthread_cond_init(&pool->may_start, NULL) ||
        pthread_cond_init(&pool->has_finished, NULL)) {
        (void)require(NULL);
    }
    while (pool->job_count < jobs) {
        if (!add_job(pool)) {
            jobs_end(pool);
            return NULL;
        }
    }
    return pool;
}

void jobs_end(job_pool *pool) {
    if (!pool) {
        return;
    }
    (void)pthread_mutex_lock(&pool->lock);
    pool->is_ending = true;
    (void)pthread_cond_broadcast(&pool->may_start);
    (void)pthread_mutex_unlock(&pool->lock);
    dismiss_children();
    for (size_t i = 0; i < pool->job_count; i++) {
        (void)pthread_join(pool->jobs[i].thread, NULL);
        scratch_close(&pool->jobs[i].files);
    }
    for (size_t index = pool->taken; index < pool->started; index++) {
        free(pool->finished[index % pool->window].outcome.reason);
    }
    (void)pthread_cond_destroy(&pool->has_finished);
    (void)pthread_cond_destroy(&pool->may_start);
    (void)pthread_mutex_destroy(&pool->lock);
    free(pool->finished);
    free(pool->jobs);
    free(pool);
}

judgement jobs_take(job_pool *pool) {
    (void)pthread_mutex_lock(&pool->lock);
    size_t reach = pool->taken + pool->window;
    pool->horizon = reach < pool->cases ? reach : pool->cases;
    wake_a_job(pool);
    finished_case *next = &pool->finished[pool->taken++ % pool->window];
    while (!next->is_ready) {
        (void)pthread_cond_wait(&pool->has_finished, &pool->lock);
    }
    next->is_ready = false;
    judgement outcome = next->outcome;
    (void)pthread_mutex_unlock(&pool->lock);
    return outcome;
}

void jobs_borrow(job_pool *pool, bool all) {
    (void)pthread_mutex_lock(&pool->lock);
    pool->most_running = all ? 0 : pool->job_count - 1;
    while (pool->running > pool->most_running) {
        (void)pthread_cond_wait(&pool->has_finished, &pool->lock);
    }
    (void)pthread_mutex_unlock(&pool->lock);
}

void jobs_give_back(job_pool *pool) {
    (void)pthread_mutex_lock(&pool->lock);
    pool->most_running = pool->job_count;
    wake_a_job(pool);
    (void)pthread_mutex_unlock(&pool->lock);
}
