#include "search/common/scope.h"

enum {
    SHARE = 8 /* a working set's points tie more often than others, and cost more */
};

static kcl_scope all_points(kcl_working_set *set) {
    return (kcl_scope){KCL_SCOPE_ALL, set->view->count, NULL, set};
}

kcl_scope kcl_next_round(kcl_working_set *set, kcl_rounds *rounds) {
    enum {
        LEAST_ROUNDS = 3
    };
    if (rounds->count >= LEAST_ROUNDS && rounds->points > set->view->count / SHARE) {
        *rounds = (kcl_rounds){0};
        return all_points(set);
    }
    ++rounds->count;
    rounds->points += set->count;
    return kcl_scope_of(set);
}

kcl_scope kcl_next_cover(kcl_working_set *set, kcl_rounds *rounds) {
    enum {
        SMALL_SET = 64
    };
    const bool dense = set->count > SMALL_SET && set->count > set->view->count / SHARE;
    return dense ? all_points(set) : kcl_next_round(set, rounds);
}
