#include "name_list.h"

#include <stdint.h>
#include <stdlib.h>

enum {
    REPLACEMENT = 0xfffd
};

/* It differs from Latin-1 in the bytes 0x80 to 0x9f. */
static unsigned long from_windows_1252(unsigned char byte) {
    static const uint16_t upper[32] = {
        0x20ac,      REPLACEMENT, 0x201a, 0x0192, 0x201e, 0x2026,      0x2020, 0x2021,
        0x02c6,      0x2030,      0x0160, 0x2039, 0x0152, REPLACEMENT, 0x017d, REPLACEMENT,
        REPLACEMENT, 0x2018,      0x2019, 0x201c, 0x201d, 0x2022,      0x2013, 0x2014,
        0x02dc,      0x2122,      0x0161, 0x203a, 0x0153, REPLACEMENT, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte;
}

static bool is_utf8(span text) {
    unsigned long code = 0;
    for (size_t size; (size = utf8_decode(text, &code)) != 0;) {
        text.begin += size;
    }
    return span_empty(text);
}

void name_list_add(name_list *names, span text) {
    if (names->count == names->capacity) {
        names->capacity = 2 * names->capacity + 1024;
        names->offsets = reallocate(names->offsets, names->capacity, sizeof *names->offsets);
    }
    names->offsets[names->count++] = names->texts.size;
    const bool utf8 = is_utf8(text);
    const char *copied = text.begin;
    for (const char *at = text.begin; at < text.end; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte == 0 || (!utf8 && byte >= 0x80)) {
            char bytes[4];
            block_append(&names->texts, (span){copied, at});
            block_append(
                &names->texts,
                (span){bytes, utf8_encode(bytes, byte ? from_windows_1252(byte) : REPLACEMENT)});
            copied = at + 1;
        }
    }
    block_append(&names->texts, (span){copied, text.end});
    block_append_byte(&names->texts, '\0');
}

void name_list_clear(name_list *names) {
    free(names->texts.bytes);
    free(names->offsets);
    *names = (name_list){0};
}
