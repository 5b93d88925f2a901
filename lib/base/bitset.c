#include "base/bitset.h"

uint32_t *kcl_list_bits(kcl_context *context, const uint64_t *bits, size_t size, size_t *count) {
    size_t members = 0;
    for (size_t word = 0; word <= size / 64; word++) {
        members += (size_t)__builtin_popcountll(bits[word]);
    }
    uint32_t *list = kcl_allocate(context, members, sizeof *list);
    *count = 0;
    for (size_t word = 0; list && *count < members; word++) {
        for (uint64_t rest = bits[word]; rest != 0; rest &= rest - 1) {
            list[(*count)++] = (uint32_t)(64 * word + (size_t)__builtin_ctzll(rest));
        }
    }
    return list;
}
