/* Shares a loop among threads. */
#ifndef KCLINE_PARALLEL_H
#define KCLINE_PARALLEL_H

#include <stddef.h>

typedef void (*range_task)(void *data, size_t begin, size_t end);

/* Calls `task` on ranges that partition [0, count), side by side on up to so many threads if
 * they are long enough. */
void run_in_parallel(range_task task, void *data, size_t count, size_t threads);

#endif
