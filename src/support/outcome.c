#include "outcome.h"

const char *status_name(const kcl_result *result) {
    static const char *const names[] = {
        [KCL_OUTCOME_OPTIMAL] = "optimal",         [KCL_OUTCOME_ENCLOSED] = "enclosed",
        [KCL_OUTCOME_APPROXIMATE] = "approximate", [KCL_OUTCOME_STOPPED] = "stopped",
        [KCL_OUTCOME_FEASIBLE] = "feasible",       [KCL_OUTCOME_INFEASIBLE] = "infeasible"};
    return names[kcl_result_outcome(result)];
}

const char *verdict_name(const kcl_result *result, const char **reason) {
    static const char *const names[] = {[KCL_VERDICT_OPTIMAL] = "optimal",
                                        [KCL_VERDICT_SUBOPTIMAL] = "suboptimal",
                                        [KCL_VERDICT_INVALID] = "invalid"};
    kcl_verdict verdict = KCL_VERDICT_INVALID;
    *reason = "";
    (void)kcl_result_verdict(result, &verdict, reason);
    return names[verdict];
}
