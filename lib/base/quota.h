/* The share of the processors that Linux's control groups allow this process. */
#ifndef KCL_BASE_QUOTA_H
#define KCL_BASE_QUOTA_H

#include <stddef.h>

/* The tightest CPU quota of the process's group and of those above it, under cgroup v1 or v2, in
 * processors and rounded up; SIZE_MAX if none can be read. `root` goes before each absolute path,
 * and is "" outside tests. */
size_t kcl_cpu_quota(const char *root);

#endif
