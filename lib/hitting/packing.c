#include "hitting/packing.h"

#include "base/keys.h"

/* The bits of one word that lie in a run which reaches that word. */
static uint64_t mask_of(kcl_run run, size_t word) {
    const uint64_t from_first = UINT64_MAX << (word == run.first / 64 ? run.first % 64 : 0);
    return from_first & UINT64_MAX >> (word == run.last / 64 ? 63 - run.last % 64 : 0);
}

static bool is_free(const kcl_run_table *table, size_t row, const uint64_t *taken) {
    for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
        for (size_t word = table->runs[i].first / 64; word <= table->runs[i].last / 64; word++) {
            if (taken[word] & mask_of(table->runs[i], word)) {
                return false;
            }
        }
    }
    return true;
}

static void take(const kcl_run_table *table, size_t row, uint64_t *taken) {
    for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
        for (size_t word = table->runs[i].first / 64; word <= table->runs[i].last / 64; word++) {
            taken[word] |= mask_of(table->runs[i], word);
        }
    }
}

bool kcl_pack_rows(const kcl_attempt *attempt, const kcl_run_table *table) {
    uint64_t *keys = kcl_allocate(attempt->context, table->row_count, sizeof *keys);
    uint64_t *taken = kcl_allocate(attempt->context, table->column_count / 64 + 1, sizeof *taken);
    size_t packed = 0;
    if (keys && taken) {
        for (size_t row = 0; row < table->row_count; row++) {
            uint32_t size = 0;
            for (size_t i = table->starts[row]; i < table->starts[row + 1]; i++) {
                size += table->runs[i].last - table->runs[i].first + 1;
            }
            keys[row] = kcl_key(size, (uint32_t)row);
        }
        kcl_sort_keys(keys, table->row_count);
        for (size_t i = 0; i < table->row_count; i++) {
            if (is_free(table, (uint32_t)keys[i], taken)) {
                take(table, (uint32_t)keys[i], taken);
                packed++;
            }
        }
    }
    kcl_release(keys);
    kcl_release(taken);
    return packed > attempt->spare && packed - attempt->spare > attempt->k;
}
