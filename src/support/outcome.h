/* The words for a result, which the tool and the Python package share. */
#ifndef KCLINE_OUTCOME_H
#define KCLINE_OUTCOME_H

#include <kcline/kcline.h>

const char *status_name(const kcl_result *result);
/* For a result of kcl_verify. */
const char *verdict_name(const kcl_result *result, const char **reason);

#endif
