#include "question/options.h"

enum {
    DEFAULT_DIGITS = 15
};

void kcl_options_init(kcl_options *options) {
    *options = (kcl_options){.constraint = KCL_FREE_LINE,
                             .norm = KCL_NORM_L2,
                             .method = KCL_METHOD_AUTO,
                             .digits = DEFAULT_DIGITS};
    kcl_line_init(&options->line);
    kcl_polylines_init(&options->route);
    kcl_points_init(&options->weights);
    mpq_inits(options->p, options->epsilon, NULL);
}

void kcl_options_clear(kcl_options *options) {
    kcl_line_clear(&options->line);
    kcl_polylines_clear(&options->route);
    kcl_points_clear(&options->weights);
    mpq_clears(options->p, options->epsilon, NULL);
}

void kcl_options_constrain(kcl_options *options, kcl_constraint constraint) {
    options->constraint = constraint;
    options->domain = KCL_WHOLE_LINE;
    kcl_polylines_clear(&options->route);
    kcl_polylines_init(&options->route);
}

void kcl_options_configure(const kcl_options *options, kcl_context *context) {
    context->threads = options->threads;
    context->progress = options->progress;
    context->progress_data = options->progress_data;
    if (options->time_limit > 0) {
        context->deadline = kcl_now() + options->time_limit;
    }
}
