#include "base/failed_check.h"

#include "base/context.h"

static _Thread_local const char *last_failed_check = KCL_CHECK_MESSAGE("");

void kcl_remember_failed_check(const char *message) {
    last_failed_check = message;
}

const char *kcl_last_failed_check(void) {
    return last_failed_check;
}
