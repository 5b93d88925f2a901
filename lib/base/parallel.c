#include "base/context.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/environment.h"

enum {
    MAX_WORKERS = 63
};

typedef struct task_queue {
    atomic_size_t next;
    size_t count;
    void (*work)(void *data, size_t task);
    void *data;
} task_queue;

size_t kcl_processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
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

/* Returns how many started. They block signals, so that the host's handlers run on its threads. */
static size_t start_workers(pthread_t *workers, size_t wanted, task_queue *queue) {
    sigset_t blocked;
    sigset_t previous;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &blocked, &previous);
    size_t started = 0;
    while (started < wanted && started < MAX_WORKERS &&
           pthread_create(&workers[started], NULL, run_worker, queue) == 0) {
        started++;
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

void kcl_parallel(const kcl_context *context, size_t tasks, void (*work)(void *data, size_t task),
                  void *data) {
    task_queue queue = {.next = 0, .count = tasks, .work = work, .data = data};
    pthread_t workers[MAX_WORKERS];
    const size_t threads = context->threads < tasks ? context->threads : tasks;
    const size_t started = threads > 1 ? start_workers(workers, threads - 1, &queue) : 0;
    drain(&queue);
    for (size_t i = 0; i < started; i++) {
        pthread_join(workers[i], NULL);
    }
}
