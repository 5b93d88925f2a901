#include "source.h"

#include "read.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    RAW_CHUNK = 1 << 16,
    REPLACEMENT_CHARACTER = 0xfffd
};

static void reserve(block *text, size_t extra) {
    size_t needed = text->size + extra + 1 + BLOCK_PADDING;
    if (needed > text->capacity) {
        text->capacity = needed + needed / 2;
        text->bytes = reallocate(text->bytes, text->capacity, 1);
    }
}

void block_append(block *to, span text) {
    reserve(to, span_length(text));
    if (!span_empty(text)) {
        memcpy(to->bytes + to->size, text.begin, span_length(text));
    }
    to->size += span_length(text);
}

static void drop_front(block *text, size_t count) {
    memmove(text->bytes, text->bytes + count, text->size - count);
    text->size -= count;
}

/* Short only at the end, so that the way a pipe delivers its bytes changes nothing. */
static void read_bytes(source *in, block *to, size_t count) {
    reserve(to, count);
    while (count > 0 && !in->at_end) {
        ssize_t got = read(in->descriptor, to->bytes + to->size, count);
        if (got > 0) {
            to->size += (size_t)got;
            count -= (size_t)got;
        } else if (got == 0) {
            in->at_end = true;
        } else if (errno != EINTR) {
            in->at_end = true;
            in->fault = SOURCE_UNREADABLE;
            in->error = errno;
        }
    }
}

static unsigned long unit_at(const source *in, size_t offset) {
    unsigned long value = 0;
    for (size_t i = 0; i < in->unit; i++) {
        size_t byte = in->big_endian ? i : in->unit - 1 - i;
        value = value << 8 | (unsigned char)in->raw.bytes[offset + byte];
    }
    return value;
}

static void decode_units(source *in, block *to) {
    reserve(to, 2 * in->raw.size);
    char *out = to->bytes + to->size;
    size_t at = 0;
    while (at + in->unit <= in->raw.size) {
        unsigned long code = unit_at(in, at);
        if (in->unit == 2 && code >> 10 == 0x36) {
            if (at + 4 > in->raw.size) {
                break;
            }
            unsigned long low = unit_at(in, at + 2);
            if (low >> 10 == 0x37) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                at += 2;
            }
        }
        out = utf8_encode(out, code > 0x10ffff ? REPLACEMENT_CHARACTER : code);
        at += in->unit;
    }
    to->size = (size_t)(out - to->bytes);
    drop_front(&in->raw, at);
    if (in->at_end && in->raw.size > 0 && in->fault == SOURCE_FINE) {
        in->fault = SOURCE_CUT_CHARACTER;
    }
}

/* Reads until `text` holds `size` bytes or the file ends. */
static void fill(source *in, block *text, size_t size) {
    while (text->size < size && !in->at_end) {
        if (in->unit == 1) {
            read_bytes(in, text, size - text->size);
        } else {
            read_bytes(in, &in->raw, RAW_CHUNK);
            decode_units(in, text);
        }
    }
}

/* Returns the length of the byte-order mark. */
static size_t detect_encoding(source *in) {
    static const struct {
        const char *bytes;
        size_t length, unit;
        bool big_endian;
    } marks[] = {{"\xff\xfe\0\0", 4, 4, false},
                 {"\0\0\xfe\xff", 4, 4, true},
                 {"\xff\xfe", 2, 2, false},
                 {"\xfe\xff", 2, 2, true},
                 {"\xef\xbb\xbf", 3, 1, false}};
    const char *start = in->raw.bytes;
    for (size_t i = 0; i < LENGTH_OF(marks); i++) {
        if (in->raw.size >= marks[i].length && !memcmp(start, marks[i].bytes, marks[i].length)) {
            in->unit = marks[i].unit;
            in->big_endian = marks[i].big_endian;
            return marks[i].length;
        }
    }
    /* Unmarked UTF-16 shows by the zero in every other byte. */
    if (in->raw.size >= 4 && !start[0] == !start[2] && !start[1] == !start[3] &&
        !start[0] != !start[1]) {
        in->unit = 2;
        in->big_endian = !start[0];
    }
    return 0;
}

void source_open(source *in, int descriptor) {
    *in = (source){.descriptor = descriptor, .unit = 1};
    read_bytes(in, &in->raw, 4);
    drop_front(&in->raw, detect_encoding(in));
    if (in->unit == 1) {
        block_append(&in->pending, block_text(&in->raw));
    } else {
        decode_units(in, &in->pending);
    }
}

void source_open_text(source *in, span text) {
    *in = (source){.descriptor = -1, .unit = 1, .at_end = true};
    block_append(&in->pending, text);
}

void source_close(source *in) {
    free(in->raw.bytes);
    free(in->pending.bytes);
}

/* The end of the last whole line. A final carriage return may be half of a line end. */
static const char *after_last_line(span text) {
    if (!span_empty(text) && text.end[-1] == '\r') {
        text.end--;
    }
    while (!span_empty(text) && !is_line_end(text.end[-1])) {
        text.end--;
    }
    return text.end;
}

/* The same for records, which differ from lines only where there are quotes. */
static const char *after_last_record(span text, const dialect *style) {
    text.end = after_last_line(text);
    if (!style || !memchr(text.begin, '"', span_length(text))) {
        return text.end;
    }
    for (record row; take_record(&text, style, &row);) {
        if (row.fault == QUOTE_UNCLOSED) {
            return row.text.begin;
        }
    }
    return text.end;
}

span source_peek(source *in, size_t size) {
    drop_front(&in->pending, in->taken);
    in->taken = 0;
    for (;; size *= 2) {
        fill(in, &in->pending, size);
        span text = block_text(&in->pending);
        if (!in->at_end) {
            text.end = after_last_line(text);
        }
        if (in->at_end || !span_empty(text)) {
            return text;
        }
        if (size > MAX_ROW_BYTES) {
            in->fault = SOURCE_LONG_ROW;
            return text;
        }
    }
}

span source_ahead(source *in, size_t size) {
    drop_front(&in->pending, in->taken);
    in->taken = 0;
    while (in->pending.size < size && !in->at_end) {
        size_t doubled = 2 * in->pending.size + RAW_CHUNK;
        fill(in, &in->pending, doubled < size ? doubled : size);
    }
    memset(in->pending.bytes + in->pending.size, '\n', 1 + BLOCK_PADDING);
    return block_text(&in->pending);
}

span source_skim(source *in, size_t size) {
    span text = source_ahead(in, size);
    if (!in->at_end) {
        const char *end = after_last_line(text);
        text.end = end > text.begin ? end : text.end - 1;
    }
    return text;
}

void source_replay(source *in, span text) {
    in->pending.size = in->taken = 0;
    block_append(&in->pending, text);
}

void source_skip_to(source *in, const char *position) {
    in->taken = (size_t)(position - in->pending.bytes);
}

/* Extends `out` to `size` bytes, from what is pending first. Returns whether more may follow. */
static bool extend(source *in, block *out, size_t size) {
    size_t count = in->pending.size - in->taken;
    if (count > size - out->size) {
        count = size - out->size;
    }
    const char *next = in->pending.bytes + in->taken;
    block_append(out, (span){next, next + count});
    in->taken += count;
    if (in->taken < in->pending.size) {
        return true;
    }
    in->pending.size = in->taken = 0;
    fill(in, out, size);
    return !in->at_end;
}

static void put_back(source *in, span text) {
    if (in->pending.size > 0) {
        in->taken -= span_length(text);
    } else {
        block_append(&in->pending, text);
    }
}

bool source_next(source *in, const dialect *style, size_t size, block *out) {
    out->size = 0;
    while (extend(in, out, size)) {
        span text = block_text(out);
        text.begin = after_last_record(text, style);
        if (text.begin > out->bytes) {
            put_back(in, text);
            out->size -= span_length(text);
            break;
        }
        if (out->size > MAX_ROW_BYTES + 1) {
            in->fault = SOURCE_LONG_ROW;
            break;
        }
        size = out->size < MAX_ROW_BYTES / 2 ? 2 * out->size : MAX_ROW_BYTES + 2;
    }
    memset(out->bytes + out->size, '\n', 1 + BLOCK_PADDING);
    return out->size > 0 && in->fault == SOURCE_FINE;
}
