/* Counts the memory that the library and GMP hold, and makes the library's allocations fail.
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

/* The most bytes held at once since the start, beyond those held then. Zero on systems other than
 * Linux, where the size of a block is not known. */
void heap_start_peak(void);
double heap_peak_bytes(void);

#endif
