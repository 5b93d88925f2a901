/* Runs the reader on bytes in memory, and keeps what it says. */
#ifndef KCL_TESTS_MEMORY_FILE_H
#define KCL_TESTS_MEMORY_FILE_H

#include "../../src/read/point_list.h"
#include "../../src/read/route.h"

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

/* Standard input, which holds the bytes, and standard error, until end_capture. */
typedef struct capture {
    int errors, saved_errors;
} capture;

static inline capture begin_capture(const void *bytes, size_t size) {
    static FILE *input, *errors;
    capture streams = {emptied(&errors), dup(STDERR_FILENO)};
    if (pwrite(emptied(&input), bytes, size, 0) != (ssize_t)size ||
        dup2(fileno(input), STDIN_FILENO) < 0 || dup2(streams.errors, STDERR_FILENO) < 0) {
        abort();
    }
    return streams;
}

static inline void end_capture(capture streams, reading *result) {
    if (dup2(streams.saved_errors, STDERR_FILENO) < 0 || close(streams.saved_errors) != 0 ||
        pread(streams.errors, result->messages, sizeof result->messages - 1, 0) < 0) {
        abort();
    }
}

static inline input_file captured_input(void) {
    input_file file = {.name = "file"};
    source_open(&file.in, STDIN_FILENO);
    return file;
}

/* The result lends the points of `found`, which the caller clears. */
static inline reading read_list(const void *bytes, size_t size, const read_settings *settings,
                                point_list *found) {
    reading result = {NULL, ""};
    capture streams = begin_capture(bytes, size);
    input_file file = captured_input();
    result.points = read_point_list(&file, settings, found) ? found->points : NULL;
    input_close(&file);
    end_capture(streams, &result);
    return result;
}

static inline reading read_memory(const void *bytes, size_t size, const read_settings *settings) {
    point_list found;
    reading result = read_list(bytes, size, settings, &found);
    found.points = NULL;
    point_list_clear(&found);
    return result;
}

/* Likewise for a route. */
static inline reading read_route_memory(const void *bytes, size_t size,
                                        const read_settings *settings, route *found) {
    reading result = {NULL, ""};
    capture streams = begin_capture(bytes, size);
    input_file file = captured_input();
    result.points = read_route(&file, settings, found) ? found->vertices : NULL;
    input_close(&file);
    end_capture(streams, &result);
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
