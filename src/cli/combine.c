/* Which options go together. */
#include "options.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const option_id constraint_options[CONSTRAINT_TOTAL] = {
    [CONSTRAINT_LINE] = OPTION_LINE,
    [CONSTRAINT_DIRECTION] = OPTION_DIRECTION,
    [CONSTRAINT_SEGMENT] = OPTION_SEGMENT,
    [CONSTRAINT_ROUTE] = OPTION_ROUTE,
    [CONSTRAINT_SITES] = OPTION_SITES};

const char *constraint_name(constraint_kind kind) {
    return kind == CONSTRAINT_FREE ? "free"
                                   : option_specs[constraint_options[kind]].name + strlen("--");
}

bool option_constraint(const arguments *words, constraint_kind *kind) {
    *kind = CONSTRAINT_FREE;
    for (constraint_kind other = CONSTRAINT_LINE; other < CONSTRAINT_TOTAL; other++) {
        if (!words->given[constraint_options[other]]) {
            continue;
        }
        if (*kind != CONSTRAINT_FREE) {
            return complain("give --%s or --%s, not both", constraint_name(*kind),
                            constraint_name(other));
        }
        *kind = other;
    }
    return true;
}

static bool metric_has_power(const arguments *words, unsigned long power) {
    const char *metric = words->given[OPTION_METRIC] ? words->given[OPTION_METRIC] : "l2";
    mpq_t p;
    mpq_init(p);
    bool equal = kcl_parse_number(p, metric + 1, strlen(metric + 1)) == KCL_OK &&
                 mpq_cmp_ui(p, power, 1) == 0;
    mpq_clear(p);
    return equal;
}

bool metric_is_euclidean(const arguments *words) {
    return metric_has_power(words, 2);
}

static bool check_problem(const arguments *words) {
    static const option_id euclidean_only[] = {OPTION_ROUTE, OPTION_SITES, OPTION_WEIGHT,
                                               OPTION_OUTLIERS};
    static const option_id for_places[] = {OPTION_ROUTE_COLUMNS, OPTION_ROUTE_LAYER,
                                           OPTION_ROUTE_WHERE};
    const char *metric = words->given[OPTION_METRIC], *method = words->given[OPTION_METHOD];
    constraint_kind kind = CONSTRAINT_FREE;
    (void)option_constraint(words, &kind);
    for (size_t i = 0; i < LENGTH_OF(euclidean_only); i++) {
        option_id option = euclidean_only[i];
        const char *name = option_specs[option].name;
        if (!words->given[option]) {
            continue;
        }
        if (!metric_is_euclidean(words)) {
            return complain("%s does not combine with --metric %s; it needs l2", name, metric);
        }
        if (method && !span_is(span_of(method), "auto")) {
            return complain("%s does not combine with --method %s; it needs auto", name, method);
        }
        if (kind == CONSTRAINT_FREE || kind == CONSTRAINT_DIRECTION) {
            return complain("%s does not combine with %s; it needs --line, --segment, --route or "
                            "--sites",
                            name, kind == CONSTRAINT_FREE ? "a free line" : "--direction");
        }
    }
    if (kind == CONSTRAINT_SEGMENT && method && span_is(span_of(method), "quick")) {
        return complain("--segment does not combine with --method quick, which needs a free line");
    }
    for (size_t i = 0; i < LENGTH_OF(for_places); i++) {
        if (words->given[for_places[i]] && kind != CONSTRAINT_ROUTE && kind != CONSTRAINT_SITES) {
            return complain("%s needs --route or --sites", option_specs[for_places[i]].name);
        }
    }
    return true;
}

static bool check_range(const arguments *words) {
    const char *k = words->given[OPTION_K], *format = words->given[OPTION_FORMAT];
    if (!k || !strchr(k, ':')) {
        return true;
    }
    if (words->command != COMMAND_SOLVE) {
        return complain("-k %s: a range does not apply to %s, only to solve", k,
                        command_specs[words->command].name);
    }
    return !words->given[OPTION_LABELS] || (format && span_is(span_of(format), "json")) ||
           complain("--labels combines with the range -k %s only under --format json", k);
}

static bool check_certificate(const arguments *words) {
    static const option_id uncertified[] = {OPTION_SEGMENT, OPTION_ROUTE, OPTION_SITES,
                                            OPTION_WEIGHT, OPTION_OUTLIERS};
    const char *metric = words->given[OPTION_METRIC], *k = words->given[OPTION_K];
    if (!words->given[OPTION_CERTIFICATE]) {
        return true;
    }
    for (size_t i = 0; i < LENGTH_OF(uncertified); i++) {
        if (words->given[uncertified[i]]) {
            return complain("--certificate does not combine with %s, which has none yet",
                            option_specs[uncertified[i]].name);
        }
    }
    if (!metric_has_power(words, 2) && !metric_has_power(words, 1) &&
        !span_is(span_of(metric), "linf")) {
        return complain("--certificate does not combine with --metric %s; it needs l2, l1 or linf",
                        metric);
    }
    return !strchr(k, ':') ||
           complain("--certificate does not combine with the range -k %s; it needs one k", k);
}

static bool check_not_empty(const arguments *words) {
    static const option_id naming[] = {
        OPTION_ROUTE, OPTION_SITES, OPTION_WEIGHT, OPTION_ID,          OPTION_CRS,
        OPTION_PLANE, OPTION_LAYER, OPTION_WHERE,  OPTION_ROUTE_LAYER, OPTION_ROUTE_WHERE};
    for (size_t i = 0; i < LENGTH_OF(naming); i++) {
        const option_spec *spec = &option_specs[naming[i]];
        if (words->given[naming[i]] && !*words->given[naming[i]]) {
            return complain("%s needs a value: %s %s", spec->name, spec->name, spec->value);
        }
    }
    return true;
}

static bool is_same_file(const char *input, const char *output) {
    struct stat a, b;
    return (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &a) : stat(input, &a)) == 0 &&
           stat(output, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool check_outputs(const arguments *words, const char *input) {
    static const option_id outputs[] = {OPTION_SVG, OPTION_CERTIFICATE};
    for (size_t i = 0; i < LENGTH_OF(outputs); i++) {
        const char *path = words->given[outputs[i]], *name = option_specs[outputs[i]].name;
        if (path && (!*path || strcmp(path, "-") == 0)) {
            return complain("%s needs the name of a file, as standard output holds the answer",
                            name);
        }
        if (path && is_same_file(input, path)) {
            return complain("%s %s would overwrite the input", name, path);
        }
    }
    const char *svg = words->given[OPTION_SVG], *certificate = words->given[OPTION_CERTIFICATE];
    return !svg || !certificate ||
           (strcmp(svg, certificate) != 0 && !is_same_file(svg, certificate)) ||
           complain("--svg and --certificate cannot both write %s", certificate);
}

static bool check_files(const arguments *words) {
    const command_spec *command = &command_specs[words->command];
    if (words->operand_count == 0) {
        return complain("%s needs a FILE of points, or - for standard input; usage: kcline %s %s",
                        command->name, command->name, command->arguments);
    }
    if (words->operand_count > 1) {
        return complain("%s reads one FILE, but got '%s' and '%s'", command->name,
                        words->operands[0], words->operands[1]);
    }
    const struct {
        const char *path, *holds;
    } inputs[] = {{words->operands[0], "points"},
                  {words->given[OPTION_CENTERS], "centers"},
                  {words->given[OPTION_ROUTE], "route"},
                  {words->given[OPTION_SITES], "sites"}};
    const char *piped = NULL;
    for (size_t i = 0; i < LENGTH_OF(inputs); i++) {
        if (!inputs[i].path) {
            continue;
        }
        if (strcmp(inputs[i].path, "-") == 0) {
            if (piped) {
                return complain("the %s and the %s cannot both come from standard input", piped,
                                inputs[i].holds);
            }
            piped = inputs[i].holds;
        }
        if (!check_outputs(words, inputs[i].path)) {
            return false;
        }
    }
    return true;
}

bool check_combination(const arguments *words) {
    return check_not_empty(words) && check_certificate(words) && check_problem(words) &&
           check_range(words) && check_files(words);
}
