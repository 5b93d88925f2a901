#include "batch.h"

#include "decimal.h"

#include <stdlib.h>
#include <string.h>

void batch_empty(batch *rows) {
    free(rows->error);
    rows->error = NULL;
    rows->count = rows->spelled_count = rows->respelled.size = rows->lines = 0;
    rows->skipped = rows->halves = 0;
    rows->last_row = (span){0};
    rows->end = SECTION_CONTINUES;
}

void batch_clear(batch *rows) {
    free(rows->mantissas);
    free(rows->exponents);
    free(rows->spelled);
    free(rows->respelled.bytes);
    free(rows->side_lines);
    free(rows->side_cells);
    free(rows->error);
}

void batch_make_room(batch *rows, const layout *plan) {
    if (rows->count == rows->capacity) {
        rows->capacity = 2 * rows->capacity + 1024;
        rows->mantissas = reallocate(rows->mantissas, rows->capacity, 2 * sizeof *rows->mantissas);
        rows->exponents = reallocate(rows->exponents, rows->capacity, 2 * sizeof *rows->exponents);
    }
    if (rows->keeps_sides && rows->side_capacity < rows->capacity + rows->spelled_capacity) {
        rows->side_capacity = rows->capacity + rows->spelled_capacity;
        rows->side_lines = reallocate(rows->side_lines, rows->side_capacity, sizeof(size_t));
        rows->side_cells =
            reallocate(rows->side_cells, rows->side_capacity * plan->side.count, sizeof(span));
    }
}

static bool scan_respelled(batch *rows, const size_t offset[3]) {
    static const char padding[BLOCK_PADDING] = "";
    block_append(&rows->respelled, (span){padding, padding + sizeof padding});
    rows->respelled.size -= sizeof padding;
    for (size_t axis = 0; axis < 2; axis++) {
        size_t slot = 2 * rows->count + axis;
        const char *text = rows->respelled.bytes;
        if (scan_decimal(text + offset[axis], '.', &rows->mantissas[slot],
                         &rows->exponents[slot]) != text + offset[axis + 1] - 1) {
            return false;
        }
    }
    return true;
}

void batch_add(batch *rows, const layout *plan, const span written[2], const size_t offset[3],
               const span *sides) {
    batch_make_room(rows, plan);
    if (rows->keeps_sides) {
        memcpy(batch_start_sides(rows, plan, rows->count, rows->lines), sides,
               plan->side.count * sizeof *sides);
    }
    if (scan_respelled(rows, offset)) {
        rows->respelled.size = offset[0];
        rows->count++;
        return;
    }
    if (rows->spelled_count == rows->spelled_capacity) {
        rows->spelled_capacity = 2 * rows->spelled_capacity + 64;
        rows->spelled = reallocate(rows->spelled, rows->spelled_capacity, sizeof *rows->spelled);
    }
    rows->spelled[rows->spelled_count++] = (spelled_point){
        rows->count, rows->lines, {written[0], written[1]}, {offset[0], offset[1], offset[2]}};
}
