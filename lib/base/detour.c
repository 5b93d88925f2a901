#include "base/detour.h"

#include "base/environment.h"
#include "base/stack.h"
#include "base/thread.h"

typedef enum detour_phase {
    WORKING,
    REPORTING,
    FINISHED
} detour_phase;

/* The two threads take turns: the caller acts only while the phase is not WORKING. */
typedef struct detour {
    kcl_context *context;
    kcl_work *work;
    void *data;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    detour_phase phase;
    double lower, upper;
    bool go_on;
} detour;

static bool relay_progress(void *data, double lower, double upper) {
    detour *way = data;
    pthread_mutex_lock(&way->lock);
    way->lower = lower;
    way->upper = upper;
    way->phase = REPORTING;
    pthread_cond_signal(&way->changed);
    while (way->phase == REPORTING) {
        pthread_cond_wait(&way->changed, &way->lock);
    }
    const bool go_on = way->go_on;
    pthread_mutex_unlock(&way->lock);
    return go_on;
}

static void *run_work(void *data) {
    detour *way = data;
    kcl_environment inherited;
    kcl_environment_enter(&inherited);
    way->work(way->context, way->data);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    pthread_mutex_lock(&way->lock);
    way->phase = FINISHED;
    pthread_cond_signal(&way->changed);
    pthread_mutex_unlock(&way->lock);
    return NULL;
}

static void serve_progress(detour *way, const kcl_context *caller) {
    pthread_mutex_lock(&way->lock);
    while (way->phase != FINISHED) {
        if (way->phase == REPORTING) {
            /* Unlocked, since the callback may take the host's locks or call the library. */
            pthread_mutex_unlock(&way->lock);
            const bool go_on = kcl_call_progress(caller, way->lower, way->upper);
            pthread_mutex_lock(&way->lock);
            way->go_on = go_on;
            way->phase = WORKING;
            pthread_cond_signal(&way->changed);
        } else {
            pthread_cond_wait(&way->changed, &way->lock);
        }
    }
    pthread_mutex_unlock(&way->lock);
}

/* Returns false, with nothing done, if no thread can start. */
static bool run_on_thread(kcl_context *context, kcl_work *work, void *data) {
    detour way = {.context = context,
                  .work = work,
                  .data = data,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .changed = PTHREAD_COND_INITIALIZER,
                  .phase = WORKING};
    const kcl_context caller = *context;
    context->progress = caller.progress ? relay_progress : NULL;
    context->progress_data = &way;
    context->host = NULL;
    /* The thread uses this stack, which a cancellation while we wait would take away. */
    int cancellation = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    pthread_t thread;
    const bool started = kcl_start_thread(&thread, run_work, &way);
    if (started) {
        if (caller.progress) {
            serve_progress(&way, &caller);
        }
        pthread_join(thread, NULL);
    }
    pthread_setcancelstate(cancellation, &cancellation);
    context->progress = caller.progress;
    context->progress_data = caller.progress_data;
    context->host = caller.host;
    pthread_cond_destroy(&way.changed);
    pthread_mutex_destroy(&way.lock);
    return started;
}

void kcl_run_with(kcl_context *context, kcl_need need, kcl_work *work, void *data) {
    if (need == KCL_NEEDS_LITTLE) {
        work(context, data);
        return;
    }
    const size_t left = kcl_stack_left();
    if ((need == KCL_NEEDS_THREAD || left < KCL_AMPLE_STACK) &&
        run_on_thread(context, work, data)) {
        return;
    }
    /* Half of ample still holds the peak. */
    if (left > 0 && left < KCL_AMPLE_STACK / 2) {
        kcl_fail(context, KCL_ERROR_MEMORY);
        return;
    }
    work(context, data);
    if (need == KCL_NEEDS_THREAD) {
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    }
}
