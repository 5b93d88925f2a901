/* Sorts the words of a command line into options and operands. */
#include "options.h"

#include <string.h>

static span without_dashes(span word) {
    while (!span_empty(word) && *word.begin == '-') {
        word.begin++;
    }
    return word;
}

static bool complain_unknown(command_id command, span name) {
    suggestion nearest = {.word = without_dashes(name)};
    const char *best = NULL;
    for (option_id id = 0; id < OPTION_TOTAL; id++) {
        span candidate = without_dashes(span_of(option_specs[id].name));
        if (command_takes(command, id)) {
            suggestion_consider(&nearest, candidate);
        }
        if (nearest.best.begin == candidate.begin) {
            best = option_specs[id].name;
        }
    }
    if (span_is(nearest.word, "r") && command_takes(command, OPTION_RADIUS)) {
        best = option_specs[OPTION_RADIUS].name;
    } else if (2 * nearest.distance > span_length(nearest.word)) {
        return complain("unknown option '%s'; 'kcline %s --help' lists them", excerpt_of(name).text,
                        command_specs[command].name);
    }
    return complain("unknown option '%s'; did you mean '%s'?", excerpt_of(name).text, best);
}

static option_id option_named(span name) {
    option_id id = 0;
    while (id < OPTION_TOTAL && !(strlen(option_specs[id].name) == span_length(name) &&
                                  !memcmp(option_specs[id].name, name.begin, span_length(name)))) {
        id++;
    }
    return id;
}

/* Takes the option at argv[*at], and its value: --name=value, --name value, -k3 or -k 3. */
static bool take_option(arguments *words, int argc, char **argv, int *at) {
    const char *word = strcmp(argv[*at], "-h") == 0 ? "--help" : argv[*at];
    bool attached = word[1] != '-' && word[2] && !is_letter(word[2]);
    span name = {word, word + (attached ? 2 : strcspn(word, "="))};
    const char *value = *name.end ? name.end + (*name.end == '=') : NULL;
    option_id id = option_named(name);
    if (id == OPTION_TOTAL) {
        return complain_unknown(words->command, name);
    }
    const option_spec *spec = &option_specs[id];
    const char *command = command_specs[words->command].name;
    if (!command_takes(words->command, id)) {
        return complain("%s does not apply to %s; see 'kcline %s --help'", spec->name, command,
                        command);
    }
    if (!spec->value && value) {
        return complain("%s takes no value", spec->name);
    }
    if (spec->value && !value) {
        if (*at + 1 == argc || strncmp(argv[*at + 1], "--", 2) == 0) {
            return complain("%s needs a value: %s %s", spec->name, spec->name, spec->value);
        }
        value = argv[++*at];
    }
    words->given[id] = value ? value : "";
    return true;
}

bool split_arguments(command_id command, int argc, char **argv, arguments *words) {
    *words = (arguments){.command = command, .operands = argv};
    bool options_ended = false;
    for (int at = 0; at < argc && !words->given[OPTION_HELP]; at++) {
        if (!options_ended && strcmp(argv[at], "--") == 0) {
            options_ended = true;
        } else if (!options_ended && argv[at][0] == '-' && argv[at][1]) {
            if (!take_option(words, argc, argv, &at)) {
                return false;
            }
        } else {
            argv[words->operand_count++] = argv[at];
            /* What follows the program under test is its own. */
            options_ended = options_ended || command == COMMAND_CONFORM;
        }
    }
    argv[words->operand_count] = NULL;
    return true;
}
