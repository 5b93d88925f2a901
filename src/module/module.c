#include "module.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *program_path = "";

void set_program_path(const char *path) {
    program_path = path;
}

/* NULL if it is unknown. */
static char *program_folder(void) {
    char *path = realpath("/proc/self/exe", NULL);
    if (!path && strchr(program_path, '/')) {
        path = realpath(program_path, NULL);
    }
    char *slash = path ? strrchr(path, '/') : NULL;
    if (slash) {
        *slash = '\0';
    }
    return path;
}

static char *existing(char *path) {
    if (access(path, F_OK) == 0) {
        return path;
    }
    free(path);
    return NULL;
}

/* An installation that has been moved keeps the way from the program's folder to the modules'. */
static char *moved_module(const char *folder, const char *name) {
    const char *program = PROGRAM_FOLDER "/", *modules = MODULE_FOLDER "/";
    size_t shared = 0;
    for (size_t i = 0; program[i] && program[i] == modules[i]; i++) {
        shared = program[i] == '/' ? i + 1 : shared;
    }
    text_buffer path;
    FILE *out = text_begin(&path);
    (void)fprintf(out, "%s/", folder);
    for (const char *at = program + shared; *at; at++) {
        (void)fputs(*at == '/' ? "../" : "", out);
    }
    (void)fprintf(out, "%skcline_%s.so", modules + shared, name);
    return existing(text_end(&path));
}

/* In the build tree, in an installation that has been moved, or where it was installed. */
static char *find_module(const char *name) {
    const char *chosen = getenv("KCLINE_MODULE_DIR");
    if (chosen && *chosen) {
        return existing(format_text("%s/kcline_%s.so", chosen, name));
    }
    char *folder = program_folder(), *path = NULL;
    if (folder) {
        path = existing(format_text("%s/.libs/kcline_%s.so", folder, name));
    }
    if (folder && !path) {
        path = moved_module(folder, name);
    }
    free(folder);
    return path ? path : existing(format_text("%s/kcline_%s.so", MODULE_FOLDER, name));
}

const void *load_module(const char *name, const char *library, const char *subject) {
    char *path = find_module(name);
    if (!path) {
        complain("%s needs %s, and this kcline has no module for it (kcline_%s.so); install "
                 "libgdal-dev and libproj-dev, or their equivalents, and configure and build again",
                 subject, library, name);
        return NULL;
    }
    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    char *symbol = format_text("kcline_%s", name);
    const unsigned *table = handle ? dlsym(handle, symbol) : NULL;
    if (!table) {
        complain("%s needs %s, which cannot be loaded: %s", subject, library, dlerror());
    } else if (*table != MODULE_INTERFACE) {
        complain("%s belongs to another version of kcline; install both again", path);
        table = NULL;
    }
    free(symbol);
    free(path);
    return table;
}
