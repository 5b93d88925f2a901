#include "command/commands.h"
#include "module/module.h"
#include "predicate.h"
#include "write/file.h"

#include <signal.h>
#include <string.h>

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

int main(int argc, char **argv) {
    /* A closed pipe or a size limit is then a failed write, after which a command cleans up. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    set_program_path(argc > 0 ? argv[0] : "");
    int code = run(argc, argv);
    return code == EXIT_ERROR || finish_standard_output() ? code : EXIT_ERROR;
}
