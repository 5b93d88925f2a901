/* A file as a stream of text blocks that end with a line. UTF-16 and UTF-32 become UTF-8. Other
 * bytes pass unchanged: digits and separators are the same in UTF-8 and in every code page. */
#ifndef KCLINE_SOURCE_H
#define KCLINE_SOURCE_H

#include "fields.h"

/* A block's text is followed by a line feed and this many readable bytes, for wide loads. */
enum {
    BLOCK_PADDING = 32
};

typedef struct block {
    char *bytes;
    size_t size, capacity;
} block;

typedef enum source_fault {
    SOURCE_FINE,
    SOURCE_UNREADABLE,
    SOURCE_LONG_ROW,
    SOURCE_CUT_CHARACTER
} source_fault;

typedef struct source {
    int descriptor;
    size_t unit; /* bytes in a code unit */
    bool big_endian, at_end;
    block raw;     /* read, but not yet decoded */
    block pending; /* decoded, but not yet handed out */
    size_t taken;  /* bytes of `pending` that are spent */
    source_fault fault;
    int error; /* errno, for SOURCE_UNREADABLE */
} source;

static inline span block_text(const block *text) {
    return (span){text->bytes, text->bytes + text->size};
}
void block_append(block *to, span text);
static inline void block_append_byte(block *to, char byte) {
    block_append(to, (span){&byte, &byte + 1});
}

void source_open(source *in, int descriptor);
void source_open_text(source *in, span text);
void source_close(source *in);

/* The coming whole lines, about `size` bytes of them, valid until the next call. */
span source_peek(source *in, size_t size);
/* The coming `size` bytes or more, wherever lines end; with SIZE_MAX, the rest of the file. They
 * are padded as a block is, and valid until the next call. */
span source_ahead(source *in, size_t size);
/* As source_peek, but a longer line comes in pieces. */
span source_skim(source *in, size_t size);
/* Gives a source that is spent this text to hand out. */
void source_replay(source *in, span text);
/* Spends the peeked text before `position`. */
void source_skip_to(source *in, const char *position);
/* Replaces `out` by about `size` bytes of whole records; false at the end, or on a fault. */
bool source_next(source *in, const dialect *style, size_t size, block *out);

#endif
