#include "search/common/scope.h"

kcl_scope kcl_next_round(kcl_working_set *set, kcl_rounds *rounds) {
    enum {
        LEAST_ROUNDS = 3,
        SHARE = 8 /* a working set's points tie more often than others, and cost more */
    };
    if (rounds->count >= LEAST_ROUNDS && rounds->points > set->view->count / SHARE) {
        *rounds = (kcl_rounds){0};
        return (kcl_scope){KCL_SCOPE_ALL, set->view->count, NULL, set};
    }
    ++rounds->count;
    rounds->points += set->count;
    return kcl_scope_of(set);
}
