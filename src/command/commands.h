#ifndef KCLINE_COMMANDS_H
#define KCLINE_COMMANDS_H

#include "../cli/options.h"

/* solve, decide, count and verify */
exit_code run_question(const arguments *words);
exit_code run_points(const arguments *words);
exit_code run_generate(const arguments *words);
exit_code run_conform(const arguments *words);

#endif
