#include "measure.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    COMMAND_SECONDS = 60
};

size_t run_count = RUNS;

void die(const char *problem, const char *subject) {
    fprintf(stderr, "bench: %s: %s\n", problem, subject);
    exit(2);
}

void require(kcl_status status) {
    if (status != KCL_OK) {
        die("the library refused", kcl_status_message(status));
    }
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    if (!block) {
        die("cannot allocate", "out of memory");
    }
    return block;
}

measurement troubled(const char *trouble) {
    measurement result = {0};
    snprintf(result.trouble, sizeof result.trouble, "%s", trouble);
    return result;
}

static int by_seconds(const void *a, const void *b) {
    const measurement *first = a;
    const measurement *second = b;
    return (first->seconds > second->seconds) - (first->seconds < second->seconds);
}

measurement median_of(measurement *runs) {
    for (size_t i = 0; i < run_count; i++) {
        if (runs[i].trouble[0]) {
            return runs[i];
        }
    }
    qsort(runs, run_count, sizeof *runs, by_seconds);
    return runs[run_count / 2];
}

measurement median_run(measurement (*run)(const void *data), const void *data) {
    measurement runs[RUNS] = {0};
    for (size_t i = 0; i < run_count; i++) {
        runs[i] = run(data);
    }
    return median_of(runs);
}

/* In the child, which it returns to with 0, an alarm is set. */
static pid_t start_child(double seconds) {
    fflush(NULL);
    const pid_t child = fork();
    if (child < 0) {
        die("cannot start", "a process");
    }
    if (child == 0) {
        alarm((unsigned)ceil(seconds));
    }
    return child;
}

/* Its peak memory and trouble. */
static measurement await_child(pid_t child) {
    int status = 0;
    struct rusage usage = {0};
    measurement result = {0};
    if (wait4(child, &status, 0, &usage) != child) {
        return troubled("lost");
    }
    if (WIFSIGNALED(status)) {
        const int number = WTERMSIG(status);
        return troubled(number == SIGALRM ? "killed, long past its limit" : strsignal(number));
    }
    if (WEXITSTATUS(status) != 0) {
        snprintf(result.trouble, sizeof result.trouble, "exit %d", WEXITSTATUS(status));
    }
    result.peak_bytes = 1024 * (double)usage.ru_maxrss;
    return result;
}

measurement isolated(measurement (*run)(const void *data), const void *data, double seconds) {
    int ends[2];
    if (pipe(ends) != 0) {
        die("cannot open", "a pipe");
    }
    measurement result;
    const pid_t child = start_child(seconds);
    if (child == 0) {
        result = run(data);
        _exit(write(ends[1], &result, sizeof result) != sizeof result);
    }
    close(ends[1]);
    const bool received = read(ends[0], &result, sizeof result) == sizeof result;
    close(ends[0]);
    const measurement process = await_child(child);
    if (!received) {
        return process.trouble[0] ? process : troubled("no answer");
    }
    result.peak_bytes = process.peak_bytes;
    return result;
}

static measurement run_into(const void *arguments, FILE *output, double seconds) {
    /* execvp's prototype is older than const. */
    char *const *words = NULL;
    memcpy(&words, &arguments, sizeof words);
    const double start = kcl_now();
    const pid_t child = start_child(seconds);
    if (child == 0) {
        const int nowhere = open("/dev/null", O_WRONLY);
        dup2(output ? fileno(output) : nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execvp(words[0], words);
        _exit(127);
    }
    measurement result = await_child(child);
    result.seconds = kcl_now() - start;
    return result;
}

measurement run_command(const void *arguments) {
    return run_into(arguments, NULL, COMMAND_SECONDS);
}

measurement run_for_value(const char *const *arguments, const char *label, double seconds) {
    FILE *output = tmpfile();
    if (!output) {
        die("cannot create", "a temporary file");
    }
    measurement result = run_into(arguments, output, seconds);
    char text[4096];
    rewind(output);
    text[fread(text, 1, sizeof text - 1, output)] = '\0';
    fclose(output);
    const char *found = strstr(text, label);
    if (!found) {
        return result.trouble[0] ? result : troubled("no answer");
    }
    result.value = strtod(found + strlen(label), NULL);
    return result;
}
