/* solve --certificate. */
#ifndef KCLINE_CERTIFY_H
#define KCLINE_CERTIFY_H

#include "../write/report.h"

/* The certificate of the report's answer, or why there is none. It starts as zeros. */
typedef struct certification {
    kcl_status status;
    kcl_certificate *certificate; /* for the caller to free */
} certification;

/* Between progress_begin and progress_end. After a Ctrl-C it changes the options. */
certification certify_answer(const report *answer, kcl_options *options);

/* Writes the file, or complains. Returns the exit status, which would otherwise be `code`. */
exit_code save_certificate(const certification *made, const char *path, exit_code code);

#endif
