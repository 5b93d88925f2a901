/* The way from a failed self-check to kcl_status_message. A failed call has no result to carry the
 * message, and its status is fixed, so each thread keeps its last, as it does errno. Nothing else
 * reads it, and no result depends on it. */
#ifndef KCL_BASE_FAILED_CHECK_H
#define KCL_BASE_FAILED_CHECK_H

/* `message` is static. */
void kcl_remember_failed_check(const char *message);
/* That of this thread; a general one if none has failed. */
const char *kcl_last_failed_check(void);

#endif
