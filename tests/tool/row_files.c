/* Rows with names, rows without coordinates, and rows of units. */
#include "examples.h"

#define R_POINTS "0.5 20,1.5 30"

static const example row_names[] = {
    SAYS("\"x\" \"y\"\n\"1\" 0.5 20\n\"2\" 1.5 30\n", R_POINTS, "row names"),
    WITH("\"x\" \"y\"\n\"1\" 0.5 20\n\"2\" 1.5 30\n", R_POINTS, "", .ragged = true),
    READS("\"y\",\"x\"\n\"7\",20,0.5\n\"3\",30,1.5\n", R_POINTS),
    READS("\"a\" \"b\"\n\"1\" 0.5 20\n\"2\" 1.5 30\n", R_POINTS),
    READS("\"z\"\t\"x\"\t\"y\"\n\"Fiat 128\"\t4\t0.5\t20\n\"Volvo\"\t6\t1.5\t30\n", R_POINTS),
    READS("\"name\" \"x\" \"y\"\n\"1\" \"a b\" 0.5 20\n\"2\" \"c\" 1.5 30\n", R_POINTS),
    READS("    x  y\n1 0.5 20\n2 1.5 30\n", R_POINTS),
    READS("x;y\na;0,5;20\nb;1,5;30\n", R_POINTS),
    READS("z x y\n1 7 0.5 20\n2 9 1.5 30\n", R_POINTS),
    READS("\"\",\"x\",\"y\"\n\"1\",0.5,20\n\"2\",1.5,30\n", R_POINTS),
    WITH("x,y\n1,0.5,20\n2,1.5,30\n", R_POINTS, "", .ragged = true),
    WITH("\"a\" \"b\" \"w\"\n\"p\" 0.5 20 3\n\"q\" 1.5 30 4\n", "0.5 20*3=p,1.5 30*4=q", "",
         .columns = "a,b", .weight = "w", .id = "1"),
    WITH("\"x\" \"y\"\n\"1\" 0.5 20\n\"2\" 1.5 30\n", R_POINTS, "", .columns = "2,3",
         .ragged = true),
    WITH("\"x\" \"y\"\n\"1\" NA NA\n\"2\" 1.5 30\n", "1.5 30", "", .skip_missing = true),

    /* Other rows that are longer than their header. */
    READS("x,y\n1,20,\n2,30,\n", "1 20,2 30"),
    WITH("x,y\n0.5,20,9\n1.5,30,9\n", R_POINTS, "", .ragged = true),
    WITH("x,y\n1,20,a\n2,30,b\n", "1 20,2 30", "", .ragged = true),
    WITH("name,x,y\na,0.5,20,9\nb,1.5,30,9\n", R_POINTS, "", .ragged = true),
    WITH("x y\n7 0.5 20\n3 1.5 30\n", NULL,
         "--skip=1 and --columns=2,3 if the first holds row names", .ragged = true),
    WITH("x y\n7 0.5 20\n3 1.5 30\n", R_POINTS, "", .skip = 1, .columns = "2,3"),
    WITH("z x y\na 4 0.5 20\nb 6 1.5 30\n", NULL, "row names", .ragged = true),
    WITH("\"id\" \"x\" \"y\"\n\"a\" 1 5 6\n\"b\" 2 8 9\n", NULL, "row names", .ragged = true),
    REFUSES("x,y\n1,5,20\n", "3 fields"),
    REFUSES("x,y\n1,5,20\n2,30\n", "3 fields"),
    REFUSES("n,x,y\nb,7,3,4\nc,1,2\n", "line 2"),
    REFUSES("\"x\" \"y\"\n\"1\" 0.5 20\n\"2\" 1.5\n", "line 3"),
};

#define SKIPS(text, points, said) WITH(text, points, said, .skip_missing = true)

static const example missing[] = {
    REFUSES("name,x,y\na,1,2\nb,,\n", "line 3: x is missing from column 2; give --skip-missing"),
    REFUSES("name,x,y\nb,,\na,1,2\n", "line 2: x is missing"),
    REFUSES("name,x,y\nb,NA,NA\na,1,2\n", "--skip-missing"),
    REFUSES("name,x,y\nb,1,NULL\n", "y = 'NULL' marks a missing value"),
    REFUSES("name,where\na,\nb,POINT (1 2)\n", "line 2: the point is missing"),
    REFUSES("id,geom\n1,\n2,POINT (1 2)\n", "line 2: the point is missing"),
    REFUSES("name,latlng\na,\nb,1 2\n", "line 2: the point is missing"),
    SKIPS("name,x,y\nb,,\na,1,2\nc,NA,n/a\nd,NULL,\\N\ne,NaN,nan\nf,-,-\ng,#N/A,#N/A\n", "1 2",
          "left out 6 rows"),
    SKIPS("x,y\n1,\n,2\n3,4\n", "3 4", "left out 2 rows without coordinates; 2 had one"),
    SKIPS("NA NA\n1 2\n", "1 2", "left out 1 row "),
    SKIPS("a,,\nb,1,2\n", "1 2", "left out 1 row "),
    SKIPS("3\n1 2\nnan nan\n3 4\n", "1 2,3 4", ""),
    SKIPS("n\tlat\tns\tlon\tew\na\t\t\t\t\nb\t1\tS\t2\tW\n", "-2 -1 deg", "left out 1"),
    SKIPS("name,where\na,\nb,POINT EMPTY\nc,POINT (1 2)\nd,MULTIPOINT EMPTY\ne,POINT (nan "
          "nan)\nf,GEOMETRYCOLLECTION EMPTY\n",
          "1 2", "left out 5"),
    SKIPS("POINT EMPTY\nPOINT (1 2)\n", "1 2", "left out 1"),
    SKIPS("n,latlng\na,\nb,\"(nan, nan)\"\nc,1 2\n", "2 1 deg", "left out 2"),
    SKIPS("x,y\nNA,NA\n", NULL, "no points"),
    SKIPS("x,y\n1,2\ninf,3\n", NULL, "line 3"),
    SKIPS("x,y\n1,2\n\"3,4 5\",\n", NULL, "line 3"),
    SKIPS("x,y\n1,2\nabc,\n", NULL, "line 3"),
    SKIPS("n,x,y\na,1,2\nb;3;4\n", NULL, "line 3"),
    WITH("n,a,b\np,,\nq,1,2\n", NULL, "line 2: x is missing", .columns = "2,3"),
    WITH("a,,\nb,1,2\n", "1 2", "line 1: skipping the title 'a,,'", .columns = "2,3"),
    WITH("n,x,y,w\na,,,\nb,1,2,3\nc,,,-1\nd,1/3,4,5\n", "1 2*3=b,1/3 4*5=d", "", .weight = "w",
         .id = "n", .skip_missing = true),
    WITH("\357\273\277stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\r\nN1,,,,3,"
         "S\r\n007,\"Main St, \"\"North\"\"\", 40.75,-73.5,0,S\r\n",
         "-73.5 40.75=007 deg", "left out 1", .id = "stop_id", .skip_missing = true),
};

static const example names[] = {
    WITH("n,x,y\n\"a \"\"b\"\"\",1,2\n5\"\"c,3,4\n,5,6\n", "1 2=a \"b\",3 4=5\"\"c,5 6=", "",
         .id = "n"),
    WITH("n,x,y\ncaf\351 \200,1,2\ncafé,3,4\n", "1 2=café €,3 4=café", "", .id = "N"),
    WITH("x,y,w\n1.50,2,03\n", "1.5 2*3=1.50", "", .id = "x", .weight = "w"),
    WITH("x,y,w\n1,2,03\n", "1 2*3=03", "", .id = "w", .weight = "w"),
    WITH("7 1 2\n9 3 4\n", "1 2=7,3 4=9", "", .id = "1"),
    WITH("1 2\n3 4\n", "1 2=2,3 4=4", "", .id = "2"),
    WITH("n,x,y\na,1,2\n", NULL, "did you mean 'n'", .id = "nn"),
};

static const example units[] = {
    WITH("x,y,w\nm,m,1\n1,2,3\n", "1 2*3", "line 2: skipping a row of units", .weight = "w"),
    WITH("x,y,w\n[m],[m],1/km2\n1,2,3\n", "1 2*3", "units", .weight = "w"),
    WITH("a,b,w\nm,m,kg\n1,2,3\n", "1 2*3", "units", .weight = "w"),
    WITH("x,y,w,z\nm,m,1,1\n1,2,3,4\n", "1 2*3", "units", .weight = "w"),
    SAYS("lat,lon\n°N,°E\n1,2\n", "2 1 deg", "units"),
    REFUSES("x,y,w\nm,7,m\n1,2,3\n", "line 2"),
};

/* The rows with coordinates lie beyond those that show the layout. */
static bool reads_after_gap(const char *header, const char *blank, const char *row,
                            const char *points) {
    text_buffer file;
    fputs(header, text_begin(&file));
    for (int i = 0; i < 700; i++) {
        fprintf(file.stream, "%d%s", i, blank);
    }
    fputs(row, file.stream);
    char *text = text_end(&file);
    bool right = holds(&(example)SKIPS(text, points, "left out 700 rows")) &&
                 holds(&(example)REFUSES(text, "--skip-missing"));
    free(text);
    return right;
}

static bool refuses_binary(const char *bytes, size_t size, const char *said) {
    reading result = read_memory(bytes, size, &(read_settings){0});
    return !result.points && strstr(result.messages, said) && !strstr(result.messages, "\\x");
}

static bool reads_text_in_memory(void) {
    input_file file;
    point_list found;
    input_open_text(&file, "sheet", span_of("\"a\",\"b\"\n1,2\n"));
    bool right = read_point_list(&file, &(read_settings){.columns = "b,a"}, &found) &&
                 has_points(&found, "2 1");
    input_close(&file);
    point_list_clear(&found);
    return right;
}

int main(void) {
    static const char image[] = "\211PNG\r\n\032\n\0\0\0\rIHDR\1 2 3\n",
                      tail[] = "1 2\n3 4\n5 6\n7 \0\0\0", label[] = "n,x,y\na\0b,1,2\n";
    CHECK_EXAMPLES(row_names);
    CHECK_EXAMPLES(missing);
    CHECK_EXAMPLES(names);
    CHECK_EXAMPLES(units);
    tap_ok(reads_after_gap("id;x;y\n", ";;\n", "a;1,5;2\n", "1.5 2"),
           "a decimal comma after a gap");
    tap_ok(reads_after_gap("id,lat,,lon,,type\n", ",,,,,3\n", "a,1,S,2,W,0\n", "-2 -1 deg"),
           "hemispheres after a gap");
    tap_ok(reads_after_gap("id,geom\n", ",\n", "a,POINT (1 2)\n", "1 2"), "WKT after a gap");
    tap_ok(refuses_binary(image, sizeof image - 1, "not a text table"),
           "a binary file is not quoted");
    tap_ok(refuses_binary("PK\3\4abc", 7, "save the sheet as CSV"), "nor is an archive");
    tap_ok(refuses_binary(tail, sizeof tail - 1, "line 4: the row is not text"),
           "nor is a binary row");
    point_list found;
    tap_ok(read_list(label, sizeof label - 1, &(read_settings){.id = "n"}, &found).points &&
               has_points(&found, "1 2=a\357\277\275b"),
           "a NUL in a name is replaced");
    point_list_clear(&found);
    tap_ok(reads_text_in_memory(), "text in memory is read as a file is");
    return tap_done();
}
