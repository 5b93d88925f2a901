/* What surrounds every entry point that computes: a context, and the host's state set aside. */
#ifndef KCL_BASE_GUARD_H
#define KCL_BASE_GUARD_H

#include "base/context.h"
#include "base/environment.h"
#include "base/failed_check.h"

typedef struct kcl_guard {
    kcl_context context;
    kcl_environment host;
} kcl_guard;

static inline kcl_context *kcl_guard_enter(kcl_guard *guard) {
    kcl_environment_enter(&guard->host);
    kcl_context_init(&guard->context);
    guard->context.host = &guard->host;
    return &guard->context;
}

static inline kcl_status kcl_guard_leave(kcl_guard *guard) {
    if (guard->context.failed_check) {
        kcl_remember_failed_check(guard->context.failed_check);
    }
    /* MPFR keeps spare integers for each thread, and would leak them if this one now ended. */
    mpfr_free_pool();
    kcl_environment_leave(&guard->host);
    return guard->context.status;
}

/* Zeroed memory for a new handle, or NULL. */
static inline void *kcl_new_handle(size_t size) {
    kcl_guard guard;
    void *handle = kcl_allocate(kcl_guard_enter(&guard), 1, size);
    kcl_guard_leave(&guard);
    return handle;
}

#endif
