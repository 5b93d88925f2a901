#include "base/processors.h"

#include <errno.h>
#include <kcline/kcline.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include "base/quota.h"

static size_t allowed_processors(void) {
#ifdef CPU_COUNT
    /* The call fails unless the mask is as long as the kernel's, which has up to 8,192 bits. */
    cpu_set_t allowed[8];
    if (sched_getaffinity(0, sizeof allowed, allowed) == 0) {
        return (size_t)CPU_COUNT_S(sizeof allowed, allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

size_t kcl_processors_under(const char *root) {
    const size_t allowed = allowed_processors();
    const size_t quota = allowed > 1 ? kcl_cpu_quota(root) : 1;
    return quota < allowed ? quota : allowed;
}

size_t kcl_processor_count(void) {
    const int error_number = errno;
    int cancellation = 0; /* it would leave a file open */
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    const size_t count = kcl_processors_under("");
    pthread_setcancelstate(cancellation, &cancellation);
    errno = error_number;
    return count;
}
