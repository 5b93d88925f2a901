/* The default number of threads, on mock copies of /proc and /sys. */
#include <errno.h>
#include <ftw.h>
#include <sched.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/context.h"
#include "base/processors.h"
#include "base/quota.h"
#include "tap.h"

#define GROUPS "proc/self/cgroup"
#define MOUNTS "proc/self/mountinfo"
#define V2_MOUNT "30 2 0:9 / /cg rw shared:4 master:1 - cgroup2 cgroup2 rw,nsdelegate\n"
#define V1_MOUNTS                                                                                  \
    "31 2 0:7 / /set rw - cgroup cgroup rw,cpuset\n"                                               \
    "32 2 0:8 / /v1 rw - cgroup cgroup rw,cpuacct,cpu\n"

enum {
    MOST_FILES = 7,
    NAME_SIZE = 256
};

typedef struct mock {
    const char *title;
    size_t quota;
    const char *files[MOST_FILES][2];
} mock;

static const mock mocks[] = {
    {"no files", SIZE_MAX, {{NULL}}},
    {"v2 in a container",
     1,
     {{GROUPS, "0::/\n"}, {MOUNTS, V2_MOUNT}, {"cg/cpu.max", "5000 100000\n"}}},
    {"v2 without a quota",
     SIZE_MAX,
     {{GROUPS, "0::/\n"}, {MOUNTS, V2_MOUNT}, {"cg/cpu.max", "max 100000\n"}}},
    {"v2 rounds up",
     3,
     {{GROUPS, "0::/a:b\n"}, {MOUNTS, V2_MOUNT}, {"cg/a:b/cpu.max", "200001 100000\n"}}},
    {"v2 takes the tightest group above",
     2,
     {{GROUPS, "0::/a/b/c\n"},
      {MOUNTS, V2_MOUNT},
      {"cg/a/b/c/cpu.max", "800000 100000\n"},
      {"cg/a/cpu.max", "100000 50000\n"},
      {"cg/cpu.max", "400000 100000\n"},
      {"cpu.max", "1 100000\n"}}},
    {"v1 beside v2",
     4,
     {{GROUPS, "0::/\n5:cpuset:/other\n4:cpuacct,cpu:/a/b\n1:name=systemd:/\n"},
      {MOUNTS, V2_MOUNT V1_MOUNTS},
      {"v1/a/b/cpu.cfs_quota_us", "-1\n"},
      {"v1/a/cpu.cfs_quota_us", "400000\n"},
      {"v1/a/cpu.cfs_period_us", "100000\n"},
      {"set/cpu.cfs_quota_us", "1000\n"},
      {"set/cpu.cfs_period_us", "100000\n"}}},
    {"v1 with the container's group as the mount, and spaces",
     5,
     {{GROUPS, "2:cpu:/pod/a b/job\n"},
      {MOUNTS, "32 2 0:8 /pod/a\\040b /v\\0401 rw - cgroup cgroup rw,cpu\n"},
      {"v 1/job/cpu.cfs_quota_us", "5000000000\n"},
      {"v 1/job/cpu.cfs_period_us", "1000000000\n"}}},
    {"a mount of another group",
     SIZE_MAX,
     {{GROUPS, "0::/ab\n"},
      {MOUNTS, "30 2 0:9 /a /cg rw - cgroup2 cgroup2 rw\n"},
      {"cg/cpu.max", "1000 100000\n"}}},
    {"a group outside the namespace",
     SIZE_MAX,
     {{GROUPS, "0::/../b\n"}, {MOUNTS, V2_MOUNT}, {"cg/cpu.max", "1000 100000\n"}}},
    {"damaged files",
     SIZE_MAX,
     {{GROUPS, "\n::\n0::/a/b"},
      {MOUNTS, "\n1 2\n1 2 3 / \\04\n" V2_MOUNT},
      {"cg/a/b/cpu.max", ""},
      {"cg/a/cpu.max", "1000 0\n"},
      {"cg/cpu.max", "1000"}}}};

static bool write_file(const char *root, const char *name, const char *text) {
    char path[NAME_SIZE];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    const bool written = file && fputs(text, file) >= 0;
    return file && fclose(file) == 0 && written;
}

static bool lay_out(const char *root, const mock *system) {
    bool written = true;
    for (size_t i = 0; i < MOST_FILES && system->files[i][0]; i++) {
        written &= write_file(root, system->files[i][0], system->files[i][1]);
    }
    return written;
}

static void test_mocks(void) {
    const size_t unlimited = kcl_processors_under("nowhere");
    for (size_t i = 0; i < sizeof mocks / sizeof *mocks; i++) {
        char root[NAME_SIZE];
        snprintf(root, sizeof root, "%zu", i);
        const size_t quota = mocks[i].quota;
        tap_ok(lay_out(root, &mocks[i]) && kcl_cpu_quota(root) == quota &&
                   kcl_processors_under(root) == (quota < unlimited ? quota : unlimited),
               "%s", mocks[i].title);
    }
}

static void test_long_lines(void) {
    static char text[10000];
    bool found = lay_out("long", &mocks[1]);
    for (int length = 4090; length < 8200; length += length == 4100 ? 4085 : 1) {
        snprintf(text, sizeof text, "%0*d\n" V2_MOUNT, length, 0);
        found &= write_file("long", MOUNTS, text) && kcl_cpu_quota("long") == 1;
    }
    tap_ok(found, "a long line hides no mount after it");
}

static void test_counting_waits(void) {
    kcl_context context;
    kcl_context_init(&context);
    context.threads = 0;
    const bool waited = kcl_threads_for(&context, 1) == 1 && context.threads == 0;
    tap_ok(waited && kcl_threads_for(&context, SIZE_MAX) == kcl_processor_count(),
           "the processors are counted only for work that can be shared");
    errno = EDOM;
    tap_ok(kcl_processor_count() >= 1 && errno == EDOM, "counting them leaves errno alone");
}

static void test_affinity(void) {
#ifdef CPU_COUNT
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    tap_ok(sched_setaffinity(0, sizeof one, &one) == 0 && kcl_processor_count() == 1,
           "the affinity mask counts");
#endif
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int main(void) {
    char scratch[] = "kcline-quota-XXXXXX";
    if (!mkdtemp(scratch) || chdir(scratch) != 0) {
        return 1;
    }
    test_mocks();
    test_long_lines();
    test_counting_waits();
    test_affinity();
    return chdir("..") == 0 && nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0
               ? tap_done()
               : 1;
}
