#include "parallel.h"

#include "support.h"

#include <pthread.h>

enum {
    MOST_THREADS = 16,
    SHORTEST_RANGE = 20000
};

typedef struct share {
    range_task task;
    void *data;
    size_t begin, end;
    pthread_t thread;
    bool started;
} share;

static void *run_share(void *argument) {
    const share *own = argument;
    own->task(own->data, own->begin, own->end);
    return NULL;
}

void run_in_parallel(range_task task, void *data, size_t count, size_t threads) {
    size_t most = count / SHORTEST_RANGE < MOST_THREADS ? count / SHORTEST_RANGE : MOST_THREADS;
    threads = threads < most ? threads : most;
    threads += threads == 0;
    share shares[MOST_THREADS];
    for (size_t i = 0; i < threads; i++) {
        size_t end = i + 1 == threads ? count : count / threads * (i + 1);
        shares[i] = (share){.task = task, .data = data, .begin = count / threads * i, .end = end};
        shares[i].started =
            i > 0 && pthread_create(&shares[i].thread, NULL, run_share, &shares[i]) == 0;
    }
    for (size_t i = 0; i < threads; i++) {
        if (shares[i].started) {
            (void)pthread_join(shares[i].thread, NULL);
        } else {
            (void)run_share(&shares[i]);
        }
    }
}
