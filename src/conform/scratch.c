#include "scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool scratch_open(scratch *files) {
    const char *parent = getenv("TMPDIR");
    char *folder = format_text("%s/kcline-XXXXXX", parent && *parent ? parent : "/tmp");
    if (!mkdtemp(folder)) {
        complain("cannot make a folder like %s: %s; set TMPDIR", folder, strerror(errno));
        free(folder);
        return false;
    }
    *files = (scratch){folder, format_text("%s/points.txt", folder),
                       format_text("%s/route.wkt", folder)};
    return true;
}

void scratch_close(scratch *files) {
    (void)unlink(files->points_path);
    (void)unlink(files->route_path);
    (void)rmdir(files->folder);
    free(files->points_path);
    free(files->route_path);
    free(files->folder);
}

static bool write_input(const char *path, const char *text) {
    /* Another job may start its program at any moment. */
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        return false;
    }
    FILE *input = require(fdopen(descriptor, "w"));
    bool written = fputs(text, input) >= 0;
    return fclose(input) == 0 && written;
}

char *scratch_write(const scratch *files, const test_case *question, const pins *fixed) {
    const char *paths[] = {files->points_path, files->route_path};
    char *texts[] = {points_text(question), route_text(question, fixed)}, *trouble = NULL;
    for (size_t i = 0; i < LENGTH_OF(paths); i++) {
        if (!trouble && texts[i] && !write_input(paths[i], texts[i])) {
            trouble = format_text("cannot write %s: %s", paths[i], strerror(errno));
        }
        free(texts[i]);
    }
    return trouble;
}

void scratch_hide(const scratch *files, block *text) {
    const size_t length = strlen(files->folder) + strlen("/");
    size_t kept = 0;
    for (size_t at = 0; at < text->size;) {
        if (text->size - at >= length &&
            memcmp(text->bytes + at, files->points_path, length) == 0) {
            at += length;
        } else {
            text->bytes[kept++] = text->bytes[at++];
        }
    }
    text->size = kept;
}
