#include "hitting/dominance.h"

#include "base/bitset.h"

/* Finds the lists that include a given one, among those of its rarest member. */
typedef struct inclusion {
    kcl_attempt *attempt;
    const kcl_lists *lists, *holders;
    uint64_t *marks; /* the members of the list at hand */
} inclusion;

static uint32_t rarest_member(const inclusion *search, size_t item) {
    const kcl_lists *lists = search->lists;
    uint32_t rarest = lists->members[lists->starts[item]];
    for (size_t i = lists->starts[item]; i < lists->starts[item + 1]; i++) {
        if (kcl_list_size(search->holders, lists->members[i]) <
            kcl_list_size(search->holders, rarest)) {
            rarest = lists->members[i];
        }
    }
    return rarest;
}

static void flip_marks(const inclusion *search, size_t item) {
    for (size_t i = search->lists->starts[item]; i < search->lists->starts[item + 1]; i++) {
        kcl_flip_bit(search->marks, search->lists->members[i]);
    }
}

/* Whether `other` includes the marked list, which it does if it has few enough other members. */
static bool includes_marked(const inclusion *search, size_t other, size_t item) {
    const kcl_lists *lists = search->lists;
    if (kcl_list_size(lists, other) < kcl_list_size(lists, item) || other == item) {
        return false;
    }
    size_t extra = kcl_list_size(lists, other) - kcl_list_size(lists, item);
    size_t i = lists->starts[other];
    while (i < lists->starts[other + 1] &&
           (kcl_bit(search->marks, lists->members[i]) || extra-- > 0)) {
        i++;
    }
    kcl_spend(search->attempt, (i - lists->starts[other]) / 2);
    return i == lists->starts[other + 1];
}

static bool is_weak(const inclusion *search, size_t column) {
    const size_t size = kcl_list_size(search->lists, column);
    if (size == 0) {
        return true;
    }
    const kcl_lists *rows = search->holders;
    const uint32_t row = rarest_member(search, column);
    kcl_spend(search->attempt, size + kcl_list_size(rows, row));
    flip_marks(search, column);
    bool weak = false;
    for (size_t i = rows->starts[row]; !weak && i < rows->starts[row + 1]; i++) {
        const uint32_t other = rows->members[i];
        weak = !search->lists->removed[other] &&
               (other < column || kcl_list_size(search->lists, other) > size) &&
               includes_marked(search, other, column);
    }
    flip_marks(search, column);
    return weak;
}

static inclusion inclusion_of(kcl_attempt *attempt, const kcl_lists *lists,
                              const kcl_lists *holders) {
    return (inclusion){attempt, lists, holders,
                       kcl_allocate(attempt->context, holders->count / 64 + 1, sizeof(uint64_t))};
}

size_t kcl_remove_weak_columns(kcl_attempt *attempt, kcl_incidence *incidence) {
    kcl_lists *columns = &incidence->columns;
    const inclusion search = inclusion_of(attempt, columns, &incidence->rows);
    size_t removed = 0;
    for (size_t column = 0; search.marks && column < columns->count && kcl_spend(attempt, 1);
         column++) {
        if (!columns->removed[column] && is_weak(&search, column)) {
            columns->removed[column] = true;
            removed++;
        }
    }
    kcl_release(search.marks);
    return removed;
}

size_t kcl_remove_implied_rows(kcl_attempt *attempt, kcl_incidence *incidence, size_t spare) {
    kcl_lists *rows = &incidence->rows;
    const kcl_lists *columns = &incidence->columns;
    const inclusion search = inclusion_of(attempt, rows, columns);
    size_t *included = kcl_allocate(attempt->context, rows->count, sizeof *included);
    size_t removed = 0;
    for (size_t row = 0; search.marks && included && row < rows->count && kcl_spend(attempt, 1);
         row++) {
        const size_t size = kcl_list_size(rows, row);
        if (rows->removed[row] || size == 0) {
            continue;
        }
        const uint32_t column = rarest_member(&search, row);
        kcl_spend(attempt, size + kcl_list_size(columns, column));
        flip_marks(&search, row);
        for (size_t i = columns->starts[column]; i < columns->starts[column + 1]; i++) {
            const uint32_t other = columns->members[i];
            if (!rows->removed[other] && (other > row || kcl_list_size(rows, other) > size) &&
                includes_marked(&search, other, row) && ++included[other] > spare) {
                rows->removed[other] = true;
                removed++;
            }
        }
        flip_marks(&search, row);
    }
    kcl_release(search.marks);
    kcl_release(included);
    return removed;
}
