#include "point_list.h"

#include <stdlib.h>
#include <string.h>

/* The cell lies in a block, so a line end follows it at the latest. */
static bool was_quoted(span cell) {
    return cell.end[strspn(cell.end, " \t")] == '"';
}

static void add_name(name_list *names, span cell) {
    if (!memchr(cell.begin, '"', span_length(cell)) || !was_quoted(cell)) {
        name_list_add(names, cell);
        return;
    }
    block plain = {0};
    for (const char *at = cell.begin; at < cell.end; at += *at == '"' && at[1] == '"' ? 2 : 1) {
        block_append_byte(&plain, *at);
    }
    name_list_add(names, block_text(&plain));
    free(plain.bytes);
}

static bool take_sides(void *data, const layout *plan, size_t line, const span *cells) {
    point_list *found = data;
    const side_columns *side = &plan->side;
    if (side->parts > 0) {
        add_name(&found->names, cells[0]);
    }
    return side->count == side->parts ||
           weights_add_cell(&found->weights, plan, line, cells[side->parts]);
}

bool read_point_list(input_file *file, const read_settings *settings, point_list *found) {
    const side_taker sides = {take_sides, found};
    *found = (point_list){0};
    found->points =
        read_rows(file, settings, settings->weight || settings->id ? &sides : NULL, &found->system);
    return found->points != NULL;
}

void point_list_clear(point_list *found) {
    kcl_points_free(found->points);
    weights_clear(&found->weights);
    name_list_clear(&found->names);
    *found = (point_list){0};
}
