#include "base/context.h"

#include <stdatomic.h>

#include "base/environment.h"
#include "base/thread.h"

enum {
    MAX_WORKERS = 63
};

typedef struct task_queue {
    atomic_size_t next;
    size_t count;
    void (*work)(void *data, size_t task);
    void *data;
} task_queue;

size_t kcl_threads_for(kcl_context *context, size_t tasks) {
    if (tasks <= 1) {
        return tasks;
    }
    if (context->threads == 0) {
        context->threads = kcl_processor_count();
    }
    return context->threads < tasks ? context->threads : tasks;
}

static void drain(task_queue *queue) {
    for (size_t task; (task = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        queue->work(queue->data, task);
    }
}

static void *run_worker(void *queue) {
    kcl_environment inherited;
    kcl_environment_enter(&inherited);
    drain(queue);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

void kcl_parallel(kcl_context *context, size_t tasks, void (*work)(void *data, size_t task),
                  void *data) {
    task_queue queue = {.next = 0, .count = tasks, .work = work, .data = data};
    const size_t threads = kcl_threads_for(context, tasks);
    pthread_t workers[MAX_WORKERS];
    size_t started = 0;
    while (started + 1 < threads && started < MAX_WORKERS &&
           kcl_start_thread(&workers[started], run_worker, &queue)) {
        started++;
    }
    drain(&queue);
    for (size_t i = 0; i < started; i++) {
        pthread_join(workers[i], NULL);
    }
}
