#include "command/commands.h"
#include "module/module.h"
#include "predicate.h"
#include "write/file.h"

#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    COUNT_TEXT_SIZE = 24
};

static command_id command_named(const char *name) {
    suggestion nearest = {.word = span_of(name)};
    for (command_id command = 0; command < COMMAND_TOTAL; command++) {
        if (strcmp(name, command_specs[command].name) == 0) {
            return command;
        }
        suggestion_consider(&nearest, span_of(command_specs[command].name));
    }
    suggestion_consider(&nearest, span_of("--help"));
    suggestion_consider(&nearest, span_of("--version"));
    if (2 * nearest.distance <= strlen(name)) {
        complain("unknown command '%s'; did you mean '%s'?", name, nearest.best.begin);
    } else {
        complain("a command such as solve comes first, not '%s'; see 'kcline --help'", name);
    }
    return COMMAND_TOTAL;
}

/* The modules cannot ask the library for its default, so every part is given the number. */
static bool settle_threads(arguments *words, char text[COUNT_TEXT_SIZE]) {
    size_t threads = 0;
    if (!option_size(words, OPTION_THREADS, 0, SIZE_MAX, &threads)) {
        return false;
    }
    if (threads == 0) {
        (void)snprintf(text, COUNT_TEXT_SIZE, "%zu", kcl_processor_count());
        words->given[OPTION_THREADS] = text;
    }
    return true;
}

static void leave_quietly(int number) {
    (void)number;
    _exit(EXIT_ERROR);
}

/* For a command that has nothing to finish or remove once its reader has gone. */
static void leave_on_closed_pipe(void) {
    sigset_t pipe_signal;
    (void)sigemptyset(&pipe_signal);
    (void)sigaddset(&pipe_signal, SIGPIPE);
    (void)signal(SIGPIPE, leave_quietly);
    (void)sigprocmask(SIG_UNBLOCK, &pipe_signal, NULL);
}

/* argv[0] is the command's name. */
static int run_command(int argc, char **argv) {
    command_id command = command_named(argv[0]);
    if (command == COMMAND_PREDICATE) {
        leave_on_closed_pipe();
        return run_predicate(argc, argv);
    }
    arguments words;
    if (command == COMMAND_TOTAL || !split_arguments(command, argc - 1, argv + 1, &words)) {
        return EXIT_ERROR;
    }
    if (words.given[OPTION_HELP]) {
        print_help(stdout, command);
        return EXIT_DONE;
    }
    char threads[COUNT_TEXT_SIZE];
    if (!settle_threads(&words, threads)) {
        return EXIT_ERROR;
    }
    if (command == COMMAND_POINTS) {
        return (int)run_points(&words);
    }
    if (command == COMMAND_GENERATE) {
        return (int)run_generate(&words);
    }
    if (command == COMMAND_CONFORM) {
        return (int)run_conform(&words);
    }
    return (int)run_question(&words);
}

static int run(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_ERROR;
    }
    span first = span_of(argv[1]);
    if (span_is(first, "--version")) {
        (void)printf("kcline %s\n", kcl_version());
        return EXIT_DONE;
    }
    if (!span_is_any(first, "--help|-h|help")) {
        return run_command(argc - 1, argv + 1);
    }
    if (argc > 2) {
        char help[] = "--help", *words[] = {argv[2], help, NULL};
        return run_command(2, words);
    }
    print_overview(stdout);
    return EXIT_DONE;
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

int main(int argc, char **argv) {
    /* A closed pipe or a size limit is then a failed write, after which a command cleans up. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    set_program_path(argc > 0 ? argv[0] : "");
    int code = run(argc, argv);
    return code == EXIT_ERROR || reader_has_left() || !finish_standard_output() ? EXIT_ERROR : code;
}
