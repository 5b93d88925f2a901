/* Route files: each gives exactly its parts, or a message with the line and the cause. */
#include "../../src/read/route.h"
#include "memory_file.h"
#include "tap.h"

/* As in "0 0,1/2 1;5 5", for the caller to free; NULL if the reader refused. */
static char *parts_of(const char *text, const char *columns, size_t threads, reading *said) {
    route found;
    *said = read_route_memory(text, strlen(text),
                              &(read_settings){.columns = columns, .threads = threads}, &found);
    bool fine = said->points != NULL;
    text_buffer parts;
    FILE *out = text_begin(&parts);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t part = 0, vertex = 0; fine && part < found.parts; part++) {
        for (size_t i = 0; i < found.sizes[part]; i++) {
            (void)kcl_points_get_mpq(found.vertices, vertex++, x, y);
            gmp_fprintf(out, "%s%Qd %Qd", i ? "," : part ? ";" : "", x, y);
        }
    }
    fputs(found.system.degrees ? " in degrees" : "", out);
    mpq_clears(x, y, NULL);
    route_clear(&found);
    char *result = text_end(&parts);
    if (!fine) {
        free(result);
    }
    return fine ? result : NULL;
}

typedef struct example {
    const char *name, *text;
    const char *parts; /* NULL for a refusal */
    const char *said, *columns;
} example;

#define TWO "0 0,1 2;3 4,5 6"
#define FIRST "LINESTRING (0 0, 1 2)"
#define WKB_LINE                                                                                   \
    "01020000000200000000000000000000000000000000000000000000000000F03F0000000000000040"
#define SECOND "LINESTRING (3 4, 5 6)"

static const example wkt_examples[] = {
    {"a line a row", FIRST "\n" SECOND, TWO, "", NULL},
    {"any case and spacing", "\xef\xbb\xbf MultiLineString(( 0\t0,1 2 ) ,(3 4,5  6))\r\n", TWO, "",
     NULL},
    {"a line over several rows", "MULTILINESTRING\n(\n (0 0,\n 1 2),\n (3 4, 5 6)\n)\n", TWO, "",
     NULL},
    {"heights and measures", "LINESTRING Z (0 0 9, 1 2 9)\nLINESTRING ZM(3 4 9 NaN, 5 6 9 8)", TWO,
     "", NULL},
    {"PostGIS's forms", "SRID=2154;LINESTRINGM(0 0 9,1 2 9)\nLINESTRING(3 4 9 8,5 6 9 8)", TWO, "",
     NULL},
    {"degrees", "SRID=4326;" FIRST, "0 0,1 2 in degrees", "", NULL},
    {"exact numbers", "LINESTRING (-.1 +1E2, 7/3 0.12345678901234567890123)",
     "-1/10 100,7/3 12345678901234567890123/100000000000000000000000", "", NULL},
    {"a single vertex and a ring", "LINESTRING (1 2)\nLINEARRING (0 0, 0 0)", "1 2;0 0,0 0", "",
     NULL},
    {"empty lines", FIRST "\nLINESTRING Z EMPTY\nMULTILINESTRING (EMPTY, (3 4, 5 6))", TWO,
     "line 2: skipping an EMPTY", NULL},
    {"comments", "# " SECOND "\n" FIRST "\n\n// a \"\n" SECOND "\n", TWO, "", NULL},
    {"quoted cells", "id,name,geom\n1,\"a,\"\"b\"\"\nc\",\"" FIRST "\"\n2,,\"" SECOND "\"\n", TWO,
     "column 'geom'", NULL},
    {"a first column", "WKT,kind\n\"" FIRST "\",LineString\n" SECOND ",Point (north)\n", TWO,
     "column 'WKT'", NULL},
    {"semicolons beside an SRID", "a;SRID=7;" FIRST ";1,5\nb;SRID=7;" SECOND ";2\n", TWO, "", NULL},
    {"tabs", "Gate 4\t" FIRST "\n\t" SECOND "\n", TWO, "", NULL},
    {"labels", "1 " FIRST "\n2 " SECOND "\n", TWO, "", NULL},
    {"a title", "Roads, 2024\n\nid,n,wkt\n1,a," FIRST "\n2,b," SECOND, TWO, "title 'Roads, 2024'",
     NULL},
    {"lines beside points", "mid,way\nPOINT (7 7)," FIRST "\n", "0 0,1 2", "column 'way'", NULL},
    {"the column asked for", "old;new\n" FIRST ";" SECOND "\n", "3 4,5 6", "", "NEW"},
    {"WKB", "id,geom\n1," WKB_LINE "\n2,\\x010500000002000000" WKB_LINE "010200000000000000\n",
     "0 0,1 2;0 0,1 2", "EMPTY", NULL},
    {"EWKB", "0020000002000010E6000000013FF00000000000004000000000000000", "1 2 in degrees", "",
     NULL},

    {"cut WKB", "0102000000020000\n" WKB_LINE, NULL, "line 1: malformed WKB: it is cut short",
     NULL},
    {"two columns of lines", "old;new\n" FIRST ";" SECOND "\n", NULL,
     "line 2: column 2 holds a line", NULL},
    {"an unknown column", "old;new\n" FIRST ";" SECOND "\n", NULL, "did you mean 'new'", "nwe"},
    {"an empty file", "", NULL, "line 1: the route is empty", NULL},
    {"a header alone", "id,WKT\n", NULL, "line 1: the route is empty", NULL},
    {"only empty lines", "wkt\nLINESTRING EMPTY\n", NULL, "line 2: the route is empty", NULL},
    {"a polygon", FIRST "\nPOLYGON ((0 0, 1 0, 0 1, 0 0))", NULL,
     "line 2: expected a LINESTRING or MULTILINESTRING, but found a POLYGON", NULL},
    {"a collection", "GEOMETRYCOLLECTION (" FIRST ")", NULL, "found a GEOMETRYCOLLECTION", NULL},
    {"points", "POINT (0 0)\nPOINT (1 2)\n", NULL, "line 1: expected lines, but found a POINT",
     NULL},
    {"a point above lines", "POINT (0 0)\n" FIRST, NULL, "line 1: expected a LINESTRING", NULL},
    {"a wrong keyword", "LINESTRNG (100 200, 300 400, 500 600, 7 8)", NULL, "found a LINESTRNG",
     NULL},
    {"a damaged first row", "0 0, 1 2)\n" SECOND, NULL, "line 1: malformed WKT", NULL},
    {"no brackets", "LINESTRING 0 0, 1 2", NULL, "line 1: malformed WKT: expected '('", NULL},
    {"a cut file", FIRST "\nLINESTRING (3 4, 5", NULL, "line 2: malformed WKT: it ends where a y",
     NULL},
    {"an open bracket", "LINESTRING (0 0, 1 2\n" SECOND, NULL,
     "line 1: malformed WKT: expected ',' or ')', but found '" SECOND "', on line 2", NULL},
    {"an early bracket", FIRST ", 3 4)", NULL, "line 1: malformed WKT: '3 4)' stands after", NULL},
    {"two lines in a row", FIRST " " SECOND, NULL, "line 1: malformed WKT: expected nothing", NULL},
    {"a lost comma", "LINESTRING (0 0, 1 2 3 4)", NULL, "'1 2 3 4' has 4 numbers, not 2", NULL},
    {"the only comma lost", "LINESTRING (0 0 1 2)", NULL, "has 4 numbers, not 2", NULL},
    {"a lost height", "LINESTRING Z (0 0, 1 2)", NULL, "has 2 numbers, not 3", NULL},
    {"decimal commas", "LINESTRING (0,5 0,5, 1,5 2,5)", NULL, "expected a y after the x", NULL},
    {"NaN", "wkt\r\n\"LINESTRING (0 0,\r\n1 2)\"\r\nLINESTRING (3 nan)", NULL, "line 4: y = 'nan'",
     NULL},
    {"a missing first geometry", "id,path\n1,\n2," FIRST, NULL, "line 2: the geometry is missing",
     NULL},
    {"NULL for the first", "WKT\nNULL\n" FIRST, NULL, "line 2: the geometry is missing", NULL},
    {"ditto marks that join rows", "a;" FIRST "\n\";" FIRST "\n\";" SECOND, NULL,
     "line 2: column 1 holds a line", NULL},
    {"an open quote", "a;" FIRST "\nb;\"" SECOND, NULL, "line 2: a quote", NULL},
    {"a label like a comment", "a;" FIRST "\n#2;" SECOND, NULL, "line 2: '#2;", NULL},
    {"two systems", "SRID=1;" FIRST "\nSRID=2;" SECOND, NULL, "line 2: SRID=2 differs", NULL},
};

static const example table_examples[] = {
    {"bare vertices", "0 0\n1 2\n", "0 0,1 2", "", NULL},
    {"parts in order of appearance", "part,x,y\nz,0,0\na,3,4\n\"z\",1,2\na ,5,6\n", TWO,
     "by column 'part'", NULL},
    {"GTFS",
     "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\n"
     "B,2,1,10,\nA,6,5,100,\nB,0,0,9,\nA,4,3,020,\n",
     TWO " in degrees", "by column 'shape_pt_sequence'", NULL},
    {"sequences beyond doubles", "x y seq\n1 2 9007199254740993\n0 0 9007199254740992\n", "0 0,1 2",
     "", NULL},
    {"decimal commas in a sequence", "a;b;order\n1;2;0,25\n0;0;-0,1\n", "0 0,1 2", "", NULL},
    {"parts named by two columns", "line,part,x,y\n1,11,0,0\n1,11,1,2\n11,1,3,4\n11,1,5,6\n", TWO,
     "", NULL},
    {"an id of parts", "id,x,y\n7,0,0\n7,1,2\n8,3,4\n8,5,6\n", TWO, "by column 'id'", NULL},
    {"an id of vertices", "id,x,y\n7,0,0\n8,1,2\n", "0 0,1 2", "all rows as one part", NULL},
    {"WKT points with a part", "part,geom\n1,POINT (0 0)\n1,POINT (1 2)\n", "0 0,1 2", "", NULL},
    {"the columns asked for", "line,b,geom\n0,0,\"" SECOND "\"\n1,2,\n", "0 0,1 2", "", "line,b"},
    {"units beside a sequence", "x,y,seq\nm,m,1\n1,2,2\n0,0,1\n", "0 0,1 2", "row of units", NULL},
    {"hemispheres", "part,lat,ns,lon,ew\na,1,S,2,W\na,3,N,4,E\n", "-2 -1,4 3 in degrees", "", NULL},
    {"a gap", "0 0\n1 2\n\n3 4\n", "0 0,1 2,3 4", "line 4: warning: the route goes on", NULL},
    {"lone vertices", "part,x,y\n1,0,0\n2,1,2\n", "0 0;1 2", "every part is a single vertex", NULL},

    {"a repeated sequence number", "part,x,y,seq\na,0,0,1\nb,0,0,1\na,1,2,1.0\n", NULL,
     "line 4: the sequence number 1.0 repeats that of line 2", NULL},
    {"a word for a sequence number", "x,y,seq\n0,0,1\n1,2,last\n", NULL,
     "line 3: sequence number = 'last'", NULL},
    {"two sequences", "x,y,seq,order\n0,0,1,1\n", NULL, "line 1: the sequence could be", NULL},
    {"a missing part", "part,x,y\na,0,0\n,1,2\n", NULL, "line 3: the part is missing", NULL},
    {"three nameless columns", "1 0 0\n1 1 2\n", NULL, "as in --route-columns=", NULL},
    {"a ragged row", "x,y,n\n0,0,a\n1,2\n", NULL, "applies only to the points", NULL},
};

static void check_examples(const example *examples, size_t count) {
    for (const example *file = examples; file < examples + count; file++) {
        reading said;
        char *parts = parts_of(file->text, file->columns, 1, &said);
        bool right =
            parts && file->parts ? strcmp(parts, file->parts) == 0 : !parts && !file->parts;
        if (!tap_ok(right && strstr(said.messages, file->said), "%s %s",
                    file->parts ? "reads" : "refuses", file->name)) {
            printf("# got %s\n# %s\n", parts ? parts : "nothing", said.messages);
        }
        free(parts);
    }
}

/* Vertex i of part p is (i, p). The file is longer than a block, and its rows are shuffled. */
static bool sorts_shuffled_rows(size_t threads) {
    enum {
        PARTS = 700,
        SIZE = 60,
        ROWS = PARTS * SIZE
    };
    uint64_t random = threads;
    int *rows = allocate(ROWS, sizeof *rows);
    bool *seen = allocate(PARTS, sizeof *seen);
    for (int i = 0; i < ROWS; i++) {
        int64_t other = random_between(&random, 0, i);
        rows[i] = rows[other];
        rows[other] = i;
    }
    text_buffer file, expected;
    fputs("shape_id,x,y,seq\n", text_begin(&file));
    (void)text_begin(&expected);
    for (int i = 0; i < ROWS; i++) {
        int part = rows[i] / SIZE, vertex = rows[i] % SIZE;
        fprintf(file.stream, "s%d,%d%s,%d,%d\n", part, vertex, i % 97 ? "" : "/1", part,
                7 * vertex);
        for (int j = 0; !seen[part] && j < SIZE; j++) {
            fprintf(expected.stream, "%s%d %d", j ? "," : i ? ";" : "", j, part);
        }
        seen[part] = true;
    }
    char *text = text_end(&file), *wanted = text_end(&expected);
    reading said;
    char *parts = parts_of(text, NULL, threads, &said);
    bool right = parts && strcmp(parts, wanted) == 0;
    free(parts);
    free(wanted);
    free(text);
    free(seen);
    free(rows);
    return right;
}

static bool reads_long_row(void) {
    enum {
        VERTICES = 20000,
        SPACES = MAX_ROW_BYTES / VERTICES
    };
    text_buffer file, expected;
    fputs("id,wkt\n1,\"LINESTRING (", text_begin(&file));
    (void)text_begin(&expected);
    for (int i = 0; i < VERTICES; i++) {
        fprintf(file.stream, "%s%d %*d", i ? "," : "", i, SPACES, -i);
        fprintf(expected.stream, "%s%d %d", i ? "," : "", i, -i);
    }
    fputs(")\"\n", file.stream);
    char *text = text_end(&file), *wanted = text_end(&expected);
    reading said;
    char *parts = parts_of(text, NULL, 1, &said);
    bool right = strlen(text) > MAX_ROW_BYTES && parts && strcmp(parts, wanted) == 0;
    free(parts);
    free(wanted);
    free(text);
    return right;
}

static bool skips_missing_lines(void) {
    static const char text[] = "name,geom\na,\nb,\"" FIRST "\"\nc,NULL\n";
    route found;
    reading said =
        read_route_memory(text, strlen(text), &(read_settings){.skip_missing = true}, &found);
    bool right = said.points && found.parts == 1 && found.sizes[0] == 2 &&
                 strstr(said.messages, "left out 2 rows");
    route_clear(&found);
    return right;
}

int main(void) {
    check_examples(wkt_examples, LENGTH_OF(wkt_examples));
    check_examples(table_examples, LENGTH_OF(table_examples));
    for (size_t threads = 1; threads <= 3; threads += 2) {
        tap_ok(sorts_shuffled_rows(threads), "%zu threads put shuffled rows in order", threads);
    }
    tap_ok(skips_missing_lines(), "rows without a line are left out and counted");
    tap_ok(reads_long_row(), "a line may be longer than a point file's rows");
    return tap_done();
}
