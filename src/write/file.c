#include "file.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool complain_unwritable(const char *name, int error) {
    return complain("cannot write %s: %s", name, strerror(error ? error : EIO));
}

static mode_t new_file_mode(void) {
    mode_t mask = umask(0);
    (void)umask(mask);
    return 0666 & ~mask;
}

/* Beside the target, since only a rename within one file system is atomic. */
static FILE *open_temporary(output_file *file, mode_t mode) {
    const char *slash = strrchr(file->target, '/');
    int folder = slash ? (int)(slash + 1 - file->target) : 0;
    file->temporary = format_text("%.*s.kcline-XXXXXX", folder, file->target);
    int descriptor = mkstemp(file->temporary);
    if (descriptor < 0) {
        return NULL;
    }
    (void)fchmod(descriptor, mode); /* some file systems have no modes */
    return require(fdopen(descriptor, "w"));
}

bool output_open(output_file *file, const char *path) {
    *file = (output_file){.name = path};
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        file->stream = fopen(path, "w");
    } else if (!exists || access(path, W_OK) == 0) {
        file->target = exists ? realpath(path, NULL) : format_text("%s", path);
        if (file->target) {
            file->stream = open_temporary(file, exists ? old.st_mode & 0777 : new_file_mode());
        }
    }
    if (file->stream) {
        return true;
    }
    complain_unwritable(path, errno);
    free(file->target);
    free(file->temporary);
    return false;
}

/* Returns errno's value for the first failure, or 0. */
static int close_stream(FILE *stream, bool durable) {
    int error = 0;
    if (fflush(stream) != 0 || ferror(stream) || (durable && fsync(fileno(stream)) != 0)) {
        error = errno ? errno : EIO;
    }
    if (fclose(stream) != 0 && !error) {
        error = errno;
    }
    return error;
}

bool output_commit(output_file *file) {
    int error = close_stream(file->stream, file->temporary != NULL);
    if (file->temporary && !error && rename(file->temporary, file->target) != 0) {
        error = errno;
    }
    if (file->temporary && error) {
        (void)unlink(file->temporary);
    }
    free(file->target);
    free(file->temporary);
    return !error || complain_unwritable(file->name, error);
}

bool output_text(const char *path, const char *text) {
    output_file file;
    if (!output_open(&file, path)) {
        return false;
    }
    (void)fputs(text, file.stream);
    return output_commit(&file);
}

static void leave_quietly(int number) {
    (void)number;
    _exit(EXIT_ERROR);
}

void leave_on_closed_pipe(void) {
    sigset_t pipe_signal;
    (void)sigemptyset(&pipe_signal);
    (void)sigaddset(&pipe_signal, SIGPIPE);
    (void)signal(SIGPIPE, leave_quietly);
    (void)sigprocmask(SIG_UNBLOCK, &pipe_signal, NULL);
}

/* Whether output was lost because its reader, such as head(1), wanted no more. It asks the pipe,
 * since errno may by now tell of something else. */
static bool reader_has_left(void) {
    struct stat output;
    struct pollfd end = {.fd = STDOUT_FILENO, .events = POLLOUT};
    return (fflush(stdout) != 0 || ferror(stdout)) && fstat(STDOUT_FILENO, &output) == 0 &&
           (S_ISFIFO(output.st_mode) || S_ISSOCK(output.st_mode)) && poll(&end, 1, 0) == 1 &&
           (end.revents & (POLLERR | POLLHUP)) != 0;
}

bool finish_standard_output(void) {
    if (reader_has_left()) {
        return false;
    }
    int error = close_stream(stdout, false);
    return !error || complain_unwritable("the output", error);
}
