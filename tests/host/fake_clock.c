/* The linker's --wrap gives the library a clock that gains a second whenever it is read, so that
 * every poll reaches the callback and the steps are the same in each run. */
#include <time.h>

int fake_clock(clockid_t which, struct timespec *now) __asm__("__wrap_clock_gettime");

int fake_clock(clockid_t which, struct timespec *now) {
    static time_t seconds;
    (void)which;
    *now = (struct timespec){.tv_sec = ++seconds};
    return 0;
}
