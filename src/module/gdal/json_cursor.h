/* Steps through JSON text, and checks its syntax. Like GDAL, it allows NaN and Infinity. */
#ifndef KCLINE_GDAL_JSON_CURSOR_H
#define KCLINE_GDAL_JSON_CURSOR_H

#include "../../support/support.h"

typedef struct json_cursor {
    span rest;
    size_t depth;
    const char *fault; /* the first; `rest` then starts at its place, and nothing more is taken */
} json_cursor;

/* Returns false. */
bool json_fail(json_cursor *at, const char *fault);
/* The next byte that is no white space; 0 at the end, or after a fault. */
char json_peek(json_cursor *at);
/* Takes any value, and returns its text. */
span json_take(json_cursor *at);

/* These take what stands before an array's element or an object's value, and return whether one
 * follows. `*count` starts as 0, at the opening bracket. The key is without its quotes. */
bool json_next_element(json_cursor *at, size_t *count);
bool json_next_member(json_cursor *at, size_t *count, span *key);

#endif
