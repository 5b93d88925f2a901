/* How many threads are worth starting. */
#ifndef KCL_BASE_PROCESSORS_H
#define KCL_BASE_PROCESSORS_H

#include <stddef.h>

/* kcl_processor_count, with the control groups read under `root` as by kcl_cpu_quota. */
size_t kcl_processors_under(const char *root);

#endif
