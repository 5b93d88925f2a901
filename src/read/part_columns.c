#include "part_columns.h"

#include "names.h"

/* Where parts have two vertices or more, at least half of the rows repeat the id above them. An id
 * of vertices does not. */
static bool comes_in_runs(const table *data, size_t column) {
    size_t rows = 0, repeats = 0;
    span above = {0};
    for (size_t i = data->first; i < data->top->count; i++) {
        const record *row = &data->top->rows[i].row;
        if (row->mark) {
            continue;
        }
        span cell = field_at(row->text, &data->top->style, column);
        repeats += rows++ > 0 && !span_empty(cell) && same_name(cell, above);
        above = cell;
    }
    return repeats > 0 && 2 * repeats + 1 >= rows;
}

static bool add_side(const table *data, size_t column, layout *plan) {
    if (plan->side.count == MAX_SIDE_COLUMNS) {
        return complain("%s: line %zu: more than %d columns name the route's parts and sequence",
                        plan->name, data->header_line, MAX_SIDE_COLUMNS);
    }
    plan->side.column[plan->side.count++] = column;
    return true;
}

static bool is_taken(const layout *plan, bool requested, size_t column) {
    return requested && (column == plan->column[0] || column == plan->column[1]);
}

bool find_part_columns(const table *data, bool requested, layout *plan) {
    const span *names = data->header.fields;
    side_columns *side = &plan->side;
    bool fine = true;
    for (size_t i = 0; fine && i < data->header.count; i++) {
        fine = is_taken(plan, requested, i) || !names_a_part(names[i]) || add_side(data, i, plan);
    }
    for (size_t i = 0; fine && i < data->header.count; i++) {
        fine = is_taken(plan, requested, i) || !names_a_part_or_vertex(names[i]) ||
               !comes_in_runs(data, i) || add_side(data, i, plan);
    }
    side->parts = side->count;
    for (size_t i = 0; fine && i < data->header.count; i++) {
        if (is_taken(plan, requested, i) || !names_a_sequence(names[i])) {
            continue;
        }
        if (side->count > side->parts) {
            return complain("%s: line %zu: the sequence could be '%s' or '%s'; rename one",
                            plan->name, data->header_line,
                            excerpt_of(names[side->column[side->parts]]).text,
                            excerpt_of(names[i]).text);
        }
        fine = add_side(data, i, plan);
    }
    return fine;
}

bool explain_part_columns(const table *data, bool requested, const layout *plan) {
    const side_columns *side = &plan->side;
    const sample_row *first = &data->top->rows[data->first];
    if (plan->form == FORM_GEOMETRY && facts_of(data, plan->column[0])->points > 0 &&
        side->count == 0 && !requested) {
        return complain("%s: line %zu: expected lines, but found a POINT; give points to --sites, "
                        "or join them with --route-columns=%zu",
                        plan->name, first->line, plan->column[0] + 1);
    }
    for (size_t slot = 0; slot < side->count; slot++) {
        complain(slot < side->parts ? "%s: splitting the route into parts by column '%s'"
                                    : "%s: ordering the vertices by column '%s'",
                 plan->name, excerpt_of(data->header.fields[side->column[slot]]).text);
    }
    if (side->parts == 0 && first->filled > side->count + (plan->form == FORM_COLUMNS ? 2 : 1)) {
        complain("%s: reading all rows as one part; a column named 'part' would split them",
                 plan->name);
    }
    return true;
}
