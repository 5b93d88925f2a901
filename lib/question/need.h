/* What a question needs of the thread that answers it. */
#ifndef KCL_QUESTION_NEED_H
#define KCL_QUESTION_NEED_H

#include "base/detour.h"
#include "question/options.h"

/* `other_bits` is the length of the longest argument beside the points and the options. */
kcl_need kcl_question_need(const kcl_points *points, const kcl_options *options,
                           uint64_t other_bits);

#endif
