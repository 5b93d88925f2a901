#include "base/quota.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATH_SIZE = 4096
};

typedef enum cgroup_version {
    CGROUP_V1,
    CGROUP_V2
} cgroup_version;

/* A line of /proc/self/mountinfo: the folder `group` of a file system appears at `point`. */
typedef struct mount_entry {
    const char *group, *point, *type, *options;
} mount_entry;

static bool join(char path[PATH_SIZE], const char *first, const char *second, const char *third) {
    const int length = snprintf(path, PATH_SIZE, "%s%s%s", first, second, third);
    return length >= 0 && length < PATH_SIZE;
}

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_SIZE];
    return join(path, folder, "/", name) ? fopen(path, "re") : NULL;
}

/* Skips lines that do not fit: those of an overlay's mounts can be very long. */
static bool next_line(FILE *file, char line[PATH_SIZE]) {
    for (bool whole = true; fgets(line, PATH_SIZE, file);) {
        const size_t length = strcspn(line, "\n");
        const bool ended = length < PATH_SIZE - 1;
        if (whole && ended) {
            line[length] = '\0';
            return true;
        }
        whole = ended;
    }
    return false;
}

/* Cuts the next field off *rest. Past the last they are empty. */
static char *next_field(char **rest, const char *separator) {
    char *field = *rest;
    *rest += strcspn(field, separator);
    if (**rest != '\0') {
        *(*rest)++ = '\0';
    }
    return field;
}

static bool lists_cpu(const char *names) {
    while (*names != '\0') {
        const size_t length = strcspn(names, ",");
        if (length == strlen("cpu") && strncmp(names, "cpu", length) == 0) {
            return true;
        }
        names += length + (names[length] == ',');
    }
    return false;
}

/* The controller belongs to one hierarchy: to v2's, "0::GROUP", unless one of v1 names it. */
static bool find_group(const char *root, char group[PATH_SIZE], cgroup_version *version) {
    FILE *file = open_in(root, "proc/self/cgroup");
    if (!file) {
        return false;
    }
    bool found = false;
    *version = CGROUP_V2;
    for (char line[PATH_SIZE]; *version == CGROUP_V2 && next_line(file, line);) {
        char *rest = line;
        const bool unified = strcmp(next_field(&rest, ":"), "0") == 0;
        if (lists_cpu(next_field(&rest, ":")) || unified) {
            *version = unified ? CGROUP_V2 : CGROUP_V1;
            found = join(group, rest, "", "");
        }
    }
    (void)fclose(file);
    return found;
}

/* In place. The kernel writes a space or a backslash as a backslash and three octal digits. */
static const char *unescaped(char *text) {
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 3;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return text;
}

/* "ID PARENT DEVICE GROUP POINT FLAGS [TAG...] - TYPE SOURCE OPTIONS" */
static mount_entry parse_mount(char *line) {
    mount_entry mount;
    for (int skipped = 0; skipped < 3; skipped++) {
        (void)next_field(&line, " ");
    }
    mount.group = unescaped(next_field(&line, " "));
    mount.point = unescaped(next_field(&line, " "));
    while (*line != '\0' && strcmp(next_field(&line, " "), "-") != 0) {
    }
    mount.type = next_field(&line, " ");
    (void)next_field(&line, " ");
    mount.options = line;
    return mount;
}

/* The way down to the group, empty or with a leading slash; NULL if the mount does not show it. */
static const char *way_down(const mount_entry *mount, const char *group, cgroup_version version) {
    const bool controls = version == CGROUP_V2
                              ? strcmp(mount->type, "cgroup2") == 0
                              : strcmp(mount->type, "cgroup") == 0 && lists_cpu(mount->options);
    const size_t length = strcmp(mount->group, "/") == 0 ? 0 : strlen(mount->group);
    if (!controls || strncmp(group, mount->group, length) != 0) {
        return NULL;
    }
    const char *way = strcmp(group + length, "/") == 0 ? "" : group + length;
    /* A group outside the process's namespace begins with "/..". */
    const bool outside = strcmp(way, "/..") == 0 || strncmp(way, "/../", strlen("/../")) == 0;
    return !outside && (*way == '\0' || *way == '/') ? way : NULL;
}

/* The first `count` numbers of a file. They stay 0 for "max", and if it cannot be read. */
static void read_numbers(const char *folder, const char *name, long long *numbers, size_t count) {
    FILE *file = open_in(folder, name);
    if (!file) {
        return;
    }
    char text[64];
    char *rest = fgets(text, sizeof text, file);
    for (size_t i = 0; rest && i < count; i++) {
        numbers[i] = strtoll(rest, &rest, 10);
    }
    (void)fclose(file);
}

static size_t quota_of(const char *folder, cgroup_version version) {
    long long times[2] = {0, 0}; /* allowed, and in what period */
    read_numbers(folder, version == CGROUP_V2 ? "cpu.max" : "cpu.cfs_quota_us", times,
                 version == CGROUP_V2 ? 2 : 1);
    if (version == CGROUP_V1 && times[0] > 0) {
        read_numbers(folder, "cpu.cfs_period_us", &times[1], 1);
    }
    if (times[0] <= 0 || times[1] <= 0) {
        return SIZE_MAX;
    }
    const unsigned long long processors = (unsigned long long)((times[0] - 1) / times[1]) + 1;
    return processors < SIZE_MAX ? (size_t)processors : SIZE_MAX;
}

/* Climbs from the group's folder to the mount point, cutting `folder` short on the way. */
static size_t tightest_quota(char *folder, size_t point_length, cgroup_version version) {
    size_t least = SIZE_MAX;
    for (char *end = folder + strlen(folder); end; end = strrchr(folder + point_length, '/')) {
        *end = '\0';
        const size_t quota = quota_of(folder, version);
        least = quota < least ? quota : least;
    }
    return least;
}

size_t kcl_cpu_quota(const char *root) {
    char group[PATH_SIZE];
    cgroup_version version = CGROUP_V2;
    FILE *mounts = find_group(root, group, &version) ? open_in(root, "proc/self/mountinfo") : NULL;
    if (!mounts) {
        return SIZE_MAX;
    }
    /* Of several mounts, one may show more of the groups above than another. */
    size_t least = SIZE_MAX;
    for (char line[PATH_SIZE]; next_line(mounts, line);) {
        const mount_entry mount = parse_mount(line);
        const char *way = way_down(&mount, group, version);
        char folder[PATH_SIZE];
        if (way && join(folder, root, mount.point, way)) {
            const size_t quota = tightest_quota(folder, strlen(folder) - strlen(way), version);
            least = quota < least ? quota : least;
        }
    }
    (void)fclose(mounts);
    return least;
}
