#include "base/thread.h"

#include <signal.h>

#include "base/stack.h"

bool kcl_start_thread(pthread_t *thread, void *(*run)(void *data), void *data) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    sigset_t blocked;
    sigset_t previous;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &blocked, &previous);
    /* Twice, because glibc takes the host's thread-local variables out of it. */
    const bool started = pthread_attr_setstacksize(&attributes, (size_t)2 * KCL_AMPLE_STACK) == 0 &&
                         pthread_create(thread, &attributes, run, data) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}
