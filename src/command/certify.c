#include "certify.h"

#include "../write/file.h"
#include "progress.h"

enum {
    SECONDS_AFTER_INTERRUPT = 1
};

certification certify_answer(const report *answer, kcl_options *options) {
    if (progress_interrupted()) {
        (void)kcl_options_set_progress(options, NULL, NULL);
        (void)kcl_options_set_time_limit(options, SECONDS_AFTER_INTERRUPT);
    }
    certification made = {0};
    made.status =
        kcl_certify(&made.certificate, answer->result, answer->points, answer->k, options);
    return made;
}

exit_code save_certificate(const certification *made, const char *path, exit_code code) {
    if (made->status == KCL_ERROR_STOPPED) {
        complain("cannot certify these bounds: their proof was stopped early; %s is not written",
                 path);
        return code == EXIT_ERROR ? code : EXIT_STOPPED;
    }
    if (made->status != KCL_OK) {
        complain("cannot certify these bounds: %s; %s is not written",
                 kcl_status_message(made->status), path);
        return EXIT_ERROR;
    }
    return output_text(path, kcl_certificate_text(made->certificate)) ? code : EXIT_ERROR;
}
