/* Counts the blocks that the library and GMP hold, and makes the library's allocations fail.
 * The linker's --wrap sends the library's calls here; without it, only GMP's arrive. */
#ifndef KCL_TESTS_HOST_HEAP_H
#define KCL_TESTS_HOST_HEAP_H

#include <stddef.h>

/* Call it before the first use of GMP. */
void heap_watch(void);
/* Counts the library's requests anew, from 1, and fails the given one; 0 for none. */
void heap_fail_request(size_t doomed);
size_t heap_requests(void);
long heap_live_blocks(void);

#endif
