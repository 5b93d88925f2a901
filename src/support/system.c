/* Memory and the clock. */
#include "host.h"
#include "support.h"

#include <stdint.h>
#include <stdlib.h>
#include <time.h>

void *require(void *allocated) {
    if (!allocated) {
        out_of_memory();
    }
    return allocated;
}

void *allocate(size_t count, size_t size) {
    return require(calloc(count ? count : 1, size));
}

void *reallocate(void *memory, size_t count, size_t size) {
    return require(count > SIZE_MAX / size ? NULL : realloc(memory, count ? count * size : 1));
}

FILE *text_begin(text_buffer *buffer) {
    *buffer = (text_buffer){0};
    return buffer->stream = require(open_memstream(&buffer->text, &buffer->size));
}

char *text_end(text_buffer *buffer) {
    bool written = !ferror(buffer->stream);
    return require(fclose(buffer->stream) == 0 && written ? buffer->text : NULL);
}

double seconds_now(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
