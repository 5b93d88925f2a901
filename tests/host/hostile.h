/* Sets and reads the thread's ambient state, sharing no code with the library. */
#ifndef KCL_TESTS_HOST_HOSTILE_H
#define KCL_TESTS_HOST_HOSTILE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct host {
    const char *name;
    int rounding;
    unsigned mode_bits; /* set in MXCSR or FPCR alone, where <fenv.h> does not look */
    int traps;
    bool short_x87, narrow_mpfr, raised_flags, decimal_comma;
} host;

extern const host hosts[];
extern const size_t host_count;

typedef struct host_state {
    long modes[6];
    int float_flags;
    unsigned mpfr_flags;
} host_state;

/* False if this machine cannot be such a host. Either way, host_reset undoes it. */
bool host_become(const host *which);
void host_reset(void);

host_state host_state_now(void);
/* Whether the state is the expected one, but for these floating-point exception flags. */
bool host_state_is(const host_state *expected, int ignored_flags);

#endif
