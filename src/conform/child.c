#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static atomic_int stopping; /* lock-free, as a signal handler needs */
static atomic_bool dismissed;
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;

static void on_stop_signal(int number) {
    stopping = number;
}

void catch_stop_signals(void) {
    struct sigaction action = {.sa_handler = on_stop_signal, .sa_flags = SA_RESTART};
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) {
        (void)sigaction(SIGHUP, &action, NULL);
    }
    (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, exit statuses would be lost */
}

bool stop_requested(void) {
    return stopping != 0;
}

void dismiss_children(void) {
    dismissed = true;
}

bool children_are_unwanted(void) {
    return stop_requested() || dismissed;
}

void hold_children(void) {
    (void)pthread_mutex_lock(&starting);
}

void release_children(void) {
    (void)pthread_mutex_unlock(&starting);
}

/* In a process group of its own, so that whatever it starts can be ended with it. */
static int spawn(pid_t *child, char *const *argv, int output, int errors) {
    extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t ignored_here;
    (void)sigemptyset(&ignored_here);
    (void)sigaddset(&ignored_here, SIGPIPE);
    (void)sigaddset(&ignored_here, SIGXFSZ);
    if (posix_spawn_file_actions_init(&files) || posix_spawnattr_init(&attributes) ||
        posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO) ||
        posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO) ||
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0) ||
        posix_spawnattr_setsigdefault(&attributes, &ignored_here) ||
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF)) {
        (void)require(NULL);
    }
    int error = posix_spawnp(child, argv[0], &files, &attributes, argv, environ);
    (void)posix_spawn_file_actions_destroy(&files);
    (void)posix_spawnattr_destroy(&attributes);
    return error;
}

/* Leaves the child unreaped, so that its number cannot pass to another group before the kill. */
static bool has_ended(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

/* Waits briefly for output, and returns whether any came. */
static bool collect(struct pollfd pipes[2], block *texts[2], int milliseconds) {
    if (pipes[0].fd < 0 && pipes[1].fd < 0) {
        (void)nanosleep(&(struct timespec){0, milliseconds * 10000L}, NULL);
        return false;
    }
    if (poll(pipes, 2, milliseconds) <= 0) {
        return false;
    }
    for (size_t i = 0; i < 2; i++) {
        char bytes[1 << 14];
        if (!pipes[i].revents) {
            continue;
        }
        ssize_t got = read(pipes[i].fd, bytes, sizeof bytes);
        if (got <= 0) {
            pipes[i].fd = -1;
        } else if (texts[i]->size <= MOST_OUTPUT_BYTES) {
            block_append(texts[i], (span){bytes, bytes + got});
        }
    }
    return true;
}

static void supervise(pid_t child, struct pollfd pipes[2], double seconds, child_run *run) {
    enum {
        PATIENCE_MILLISECONDS = 10,
        MOST_LATE_READS = 256
    };
    block *texts[2] = {&run->output, &run->errors};
    double started = seconds_now();
    while (run->end == CHILD_EXITED && !has_ended(child)) {
        if (seconds > 0 && seconds_now() - started > seconds) {
            run->end = CHILD_TIMED_OUT;
        } else if (children_are_unwanted()) {
            run->end = CHILD_INTERRUPTED;
        } else if (run->output.size > MOST_OUTPUT_BYTES) {
            run->end = CHILD_FLOODED;
        } else {
            (void)collect(pipes, texts, PATIENCE_MILLISECONDS);
        }
    }
    run->seconds = seconds_now() - started;
    (void)kill(-child, SIGKILL);
    (void)kill(child, SIGKILL); /* it may have left its group */
    int status = 0, late_reads = 0;
    (void)waitpid(child, &status, 0);
    while (late_reads < MOST_LATE_READS && collect(pipes, texts, 0)) {
        late_reads++;
    }
    if (run->end == CHILD_EXITED && run->output.size > MOST_OUTPUT_BYTES) {
        run->end = CHILD_FLOODED;
    }
    if (run->end == CHILD_EXITED && WIFSIGNALED(status)) {
        run->end = CHILD_SIGNALLED;
    }
    run->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
}

static bool open_pipe(int ends[2]) {
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

child_run run_child(char *const *argv, double seconds) {
    child_run run = {.end = CHILD_EXITED};
    block_append(&run.output, span_of(""));
    block_append(&run.errors, span_of(""));
    int output[2] = {-1, -1}, errors[2] = {-1, -1};
    pid_t child = 0;
    hold_children();
    bool wanted = !children_are_unwanted();
    bool piped = wanted && open_pipe(output) && open_pipe(errors);
    run.code = piped ? spawn(&child, argv, output[1], errors[1]) : errno;
    (void)close(output[1]);
    (void)close(errors[1]);
    release_children();
    if (piped && run.code == 0) {
        supervise(child, (struct pollfd[]){{output[0], POLLIN, 0}, {errors[0], POLLIN, 0}}, seconds,
                  &run);
    } else {
        run.end = wanted ? CHILD_NOT_STARTED : CHILD_INTERRUPTED;
    }
    (void)close(output[0]);
    (void)close(errors[0]);
    return run;
}

void child_run_clear(child_run *run) {
    free(run->output.bytes);
    free(run->errors.bytes);
}
