#include "case_file.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "measure.h"

static const char *folder(void) {
    const char *name = getenv("BENCH_CASES");
    return name ? name : "";
}

FILE *open_cases(const char *name) {
    if (!*folder()) {
        return NULL;
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/vectors/%s.jsonl", folder(), name);
    FILE *file = fopen(path, "r");
    if (!file) {
        die("cannot read", path);
    }
    return file;
}

/* Writes `prefix` and the key's value, an array's items joined by commas; or else nothing. */
static bool json_field(char *field, const char *prefix, const char *object, const char *key) {
    char label[32];
    snprintf(label, sizeof label, "\"%s\": ", key);
    const char *value = strstr(object, label);
    *field = '\0';
    if (!value) {
        return false;
    }
    value += strlen(label);
    const char *end = value + strcspn(value, *value == '[' ? "]" : ",}");
    snprintf(field, FIELD_SIZE, "%s", prefix);
    size_t length = strlen(field);
    for (; value < end && length + 1 < FIELD_SIZE; value++) {
        if (!strchr("[\" ", *value)) {
            field[length++] = *value;
        }
    }
    field[length] = '\0';
    return true;
}

bool read_case(real_case *next, FILE *file) {
    static const char *const keys[][2] = {{"k", "-k"},
                                          {"metric", "--metric="},
                                          {"line", "--line="},
                                          {"direction", "--direction="},
                                          {"columns", "--columns="},
                                          {"weight", "--weight="},
                                          {"outliers", "--outliers="}};
    _Static_assert(sizeof keys / sizeof *keys < MOST_CASE_WORDS, "the file takes one more word");
    char object[8192];
    char prefix[FIELD_SIZE];
    char value[FIELD_SIZE];
    if (!fgets(object, sizeof object, file)) {
        return false;
    }
    snprintf(prefix, sizeof prefix, "%s/", folder());
    if (!json_field(next->words[0], prefix, object, "file")) {
        die("a case names no file", object);
    }
    next->word_count = 1;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        next->word_count +=
            json_field(next->words[next->word_count], keys[i][1], object, keys[i][0]);
    }
    json_field(next->id, "", object, "id");
    json_field(next->family, "", object, "family");
    json_field(next->route, prefix, object, "route_file");
    next->at_vertices = json_field(value, "", object, "at_vertices") && strcmp(value, "true") == 0;
    next->radius = json_field(value, "", object, "radius") ? strtod(value, NULL) : (double)NAN;
    return true;
}
