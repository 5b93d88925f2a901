#include "dataset.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *dataset_path(const arguments *words, dataset_role role) {
    if (role == DATASET_PLACES) {
        return words->given[words->given[OPTION_ROUTE] ? OPTION_ROUTE : OPTION_SITES];
    }
    return role == DATASET_POINTS ? words->operands[0] : words->given[OPTION_CENTERS];
}

static read_settings settings_for(const arguments *words, dataset_role role,
                                  const read_settings *reading) {
    if (role == DATASET_PLACES) {
        return (read_settings){.role = words->given[OPTION_ROUTE] ? FILE_OF_ROUTE : FILE_OF_SITES,
                               .columns = words->given[OPTION_ROUTE_COLUMNS],
                               .skip_missing = reading->skip_missing,
                               .threads = reading->threads};
    }
    return role == DATASET_POINTS ? *reading
                                  : (read_settings){.skip_missing = reading->skip_missing,
                                                    .threads = reading->threads};
}

/* GDAL and its users know such names, and a plain "no such file" would puzzle them. */
static bool is_local(const char *path) {
    span name = span_of(path);
    bool special = span_starts(name, "/vsi") || span_contains(name, "://");
    return !special || access(path, F_OK) == 0 ||
           complain("%s: only local files are opened, and no URL or /vsi path; fetch or unpack it "
                    "first",
                    path);
}

static bool is_no_sidecar(const input_file *file) {
    const char *dot = strrchr(file->name, '.');
    span extension = span_of(dot ? dot : ""), head = block_text(&file->in.pending);
    bool sidecar =
        span_is(extension, ".prj")
            ? span_starts(head, "GEOGCS[") || span_starts(head, "PROJCS[")
            : span_is_any(extension, ".dbf|.shx") && memchr(head.begin, 0, span_length(head));
    return !sidecar || complain("%s: this is a part of a Shapefile; give its .shp", file->name);
}

static bool is_stream(const char *path) {
    struct stat facts;
    return path &&
           (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &facts) : stat(path, &facts)) == 0 &&
           !S_ISREG(facts.st_mode);
}

/* One process may fill several pipes in turn, and so waits until the first is drained. */
static bool holds_up_another(const arguments *words, dataset_role role) {
    bool later = false;
    for (dataset_role other = role + 1; other < DATASET_TOTAL; other++) {
        later = later || is_stream(dataset_path(words, other));
    }
    return later && is_stream(dataset_path(words, role));
}

static bool refuse_options(const dataset *set, const arguments *words, const option_id *options,
                           size_t count, const char *reason) {
    for (size_t i = 0; i < count; i++) {
        if (words->given[options[i]]) {
            return complain("%s: %s does not apply, as %s", set->name,
                            option_specs[options[i]].name, reason);
        }
    }
    return true;
}

static bool check_options(const dataset *set, const arguments *words, dataset_role role) {
    static const option_id for_maps[][2] = {{OPTION_LAYER, OPTION_WHERE},
                                            {OPTION_ROUTE_LAYER, OPTION_ROUTE_WHERE}};
    static const option_id for_tables[] = {OPTION_ROUTE_COLUMNS, OPTION_COLUMNS, OPTION_SEPARATOR,
                                           OPTION_DECIMAL,       OPTION_SKIP,    OPTION_COMMENT,
                                           OPTION_RAGGED};
    bool points = role == DATASET_POINTS;
    if (role == DATASET_CENTERS || set->content.table) {
        return true;
    }
    return set->is_map ? refuse_options(set, words, for_tables + points,
                                        points ? LENGTH_OF(for_tables) - 1 : 1,
                                        "this is a map file, whose features have their geometry")
                       : refuse_options(set, words, for_maps[!points], 2,
                                        "this is a plain table, and no map file or workbook");
}

static bool read_map(dataset *set, const arguments *words, dataset_role role, map_format format) {
    bool places = role == DATASET_PLACES;
    map_request request = {.format = format,
                           .lines = set->settings.role == FILE_OF_ROUTE,
                           .skip_missing = set->settings.skip_missing,
                           .weight = set->settings.weight,
                           .id = set->settings.id};
    if (role == DATASET_CENTERS) {
        request.centers_for = words->given[OPTION_K] ? words->given[OPTION_K] : "";
    } else {
        request.option_prefix = places ? "--route-" : "--";
        request.layer = words->given[places ? OPTION_ROUTE_LAYER : OPTION_LAYER];
        request.where = words->given[places ? OPTION_ROUTE_WHERE : OPTION_WHERE];
    }
    map_layer *content = &set->content;
    bool fine = read_map_file(&set->table, dataset_path(words, role), request, content);
    input_close(&set->table);
    set->is_open = fine && content->table;
    set->is_map = !content->table;
    if (set->is_open) {
        input_open_text(&set->table, set->name, span_of(content->table));
        set->settings.separator = ',';
    } else if (places) {
        content->lines.vertices = content->points.points;
        content->points.points = NULL;
    }
    return fine;
}

bool dataset_open(dataset *set, const arguments *words, dataset_role role,
                  const read_settings *reading) {
    const char *path = dataset_path(words, role);
    if (!path) {
        return true;
    }
    set->settings = settings_for(words, role, reading);
    set->is_open = is_local(path) && input_open(&set->table, path);
    if (!set->is_open) {
        return false;
    }
    set->name = set->table.name;
    if (holds_up_another(words, role)) {
        (void)source_ahead(&set->table.in, SIZE_MAX);
    }
    /* What --skip or --comment leaves out may look like anything. */
    map_format format = MAP_NONE;
    return recognise_map(&set->table, set->settings.skip > 0 || set->settings.comment, &format) &&
           is_no_sidecar(&set->table) &&
           (format == MAP_NONE || read_map(set, words, role, format)) &&
           check_options(set, words, role);
}

bool dataset_read(dataset *set, bool prefer_degrees) {
    if (!set->is_open) {
        return true;
    }
    set->settings.prefer_degrees = prefer_degrees;
    file_role role = set->settings.role;
    bool fine = role == FILE_OF_POINTS
                    ? read_point_list(&set->table, &set->settings, &set->content.points)
                    : (role == FILE_OF_ROUTE ? read_route : read_sites)(&set->table, &set->settings,
                                                                        &set->content.lines);
    input_close(&set->table);
    set->is_open = false;
    return fine;
}

void dataset_clear(dataset *set) {
    if (set->is_open) {
        input_close(&set->table);
    }
    map_layer_clear(&set->content);
}

const kcl_points *dataset_points(const dataset *set) {
    return set->settings.role == FILE_OF_POINTS ? set->content.points.points
                                                : set->content.lines.vertices;
}

system_hint dataset_hint(const dataset *set) {
    return set->settings.role == FILE_OF_POINTS ? set->content.points.system
                                                : set->content.lines.system;
}
