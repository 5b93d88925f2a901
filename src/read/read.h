/* Reads people's point files. No row is dropped or guessed at: what is unclear is an error. */
#ifndef KCLINE_READ_H
#define KCLINE_READ_H

#include "../support/support.h"

#include <kcline/kcline.h>

enum {
    MAX_ROW_BYTES = 16 << 20,
    MAX_COLUMNS = 16384,
    WGS84_SRID = 4326
};

typedef enum file_role {
    FILE_OF_POINTS,
    FILE_OF_SITES,
    FILE_OF_ROUTE
} file_role;

/* All zero means: work it out from the file. */
typedef struct read_settings {
    file_role role;
    const char *weight;  /* the column of the weights */
    const char *id;      /* the column of the names */
    const char *columns; /* "X,Y", or one column that holds both */
    const char *comment; /* what starts a comment line; "" for no comments */
    char separator;      /* ' ' stands for any run of blanks */
    char decimal;        /* '.' or ','; the other one then separates thousands */
    size_t skip;         /* lines to ignore at the top */
    bool ragged;         /* rows may differ in their number of fields */
    bool skip_missing;   /* rows without coordinates are left out */
    bool prefer_degrees; /* longitude and latitude come before planar columns */
    size_t threads;
    size_t block_size; /* bytes that a thread parses at a time; never changes the outcome */
} read_settings;

/* What a file says of its coordinate system. */
typedef struct system_hint {
    bool degrees;        /* x and y are longitude and latitude */
    unsigned long srid;  /* as EWKT or EWKB states it, or 0 */
    bool latitude_first; /* the columns that were asked for make the latitude x */
} system_hint;

#endif
