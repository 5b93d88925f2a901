/* Starting the library's own threads. */
#ifndef KCL_BASE_THREAD_H
#define KCL_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* The thread has an ample stack, whatever the system's default. It blocks signals, so that the
 * host's handlers run on the host's threads. */
bool kcl_start_thread(pthread_t *thread, void *(*run)(void *data), void *data);

#endif
