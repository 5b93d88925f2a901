/* Runs the reader on bytes in memory, and keeps what it says. */
#ifndef KCL_TESTS_MEMORY_FILE_H
#define KCL_TESTS_MEMORY_FILE_H

#include "../../src/read/read.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct reading {
    kcl_points *points; /* NULL if the reader refused */
    char messages[2048];
} reading;

static inline int emptied(FILE **file) {
    *file = *file ? *file : require(tmpfile());
    if (ftruncate(fileno(*file), 0) != 0 || lseek(fileno(*file), 0, SEEK_SET) != 0) {
        abort();
    }
    return fileno(*file);
}

static inline reading read_memory(const void *bytes, size_t size, const read_settings *settings) {
    static FILE *input, *errors;
    reading result = {NULL, ""};
    int saved = dup(STDERR_FILENO);
    if (pwrite(emptied(&input), bytes, size, 0) != (ssize_t)size ||
        dup2(emptied(&errors), STDERR_FILENO) < 0) {
        abort();
    }
    result.points = read_points_from(fileno(input), "file", settings);
    if (dup2(saved, STDERR_FILENO) < 0 || close(saved) != 0 ||
        pread(fileno(errors), result.messages, sizeof result.messages - 1, 0) < 0) {
        abort();
    }
    return result;
}

static inline bool same_points(const kcl_points *a, const kcl_points *b) {
    if (!a || !b) {
        return a == b;
    }
    mpq_t v[4];
    mpq_inits(v[0], v[1], v[2], v[3], NULL);
    bool same = kcl_points_count(a) == kcl_points_count(b);
    for (size_t i = 0; same && i < kcl_points_count(a); i++) {
        same = kcl_points_get_mpq(a, i, v[0], v[1]) == KCL_OK &&
               kcl_points_get_mpq(b, i, v[2], v[3]) == KCL_OK && mpq_equal(v[0], v[2]) &&
               mpq_equal(v[1], v[3]);
    }
    mpq_clears(v[0], v[1], v[2], v[3], NULL);
    return same;
}

#endif
