/* Points in WKT, in hexadecimal WKB and in TSPLIB. */
#include "examples.h"

#define BELOW "\nPOINT (1 2)\nPOINT (3 4)\n"

static const example wkt[] = {
    READS("POINT(0 5 1 1)\nPOINT M (1 2 3)\nPOINT ZM(3 4 NaN 1)\nPOINTZ(5 6 7)\npointm (7 8 9)\n",
          "0 5,1 2,3 4,5 6,7 8"),
    READS("MULTIPOINT ((1 2), (3 4))\nMULTIPOINT (5 6, 7 8)\nPOINT (9 0)\n", "1 2,3 4,5 6,7 8,9 0"),
    READS("MULTIPOINT Z (1 2 9, EMPTY, (3 4 9))\nMULTIPOINT ((5 6 7 8))\n", "1 2,3 4,5 6"),
    READS("id,geom\n1,\"MULTIPOINT ((1 2), (3 4))\"\n2,MULTIPOINT (5 6, 7 8)\n", "1 2,3 4,5 6,7 8"),
    READS("a POINT (1 2)\nb POINT (3 4)\n", "1 2,3 4"),
    READS("n;geom\na;SRID=4326;POINT(1 2)\n", "1 2 deg srid 4326"),
    READS("POINT (1 2)\nSRID=27700;POINT (3 4)\nSRID=0;POINT (5 6)\n", "1 2,3 4,5 6 srid 27700"),
    READS("point" BELOW, "1 2,3 4"),
    READS("Point (WKT)" BELOW, "1 2,3 4"),
    READS("st_astext(geom)" BELOW, "1 2,3 4"),
    READS("n,m,x,y\nPoint (north,east),1,2\n", "1 2"),
    WITH("n,geom,w\na,\"MULTIPOINT (1 2, 1/3 4)\",5\nb,POINT (5 6),7\n",
         "1 2*5=a,1/3 4*5=a,5 6*7=b", "", .weight = "w", .id = "n"),
    REFUSES("POINT Z (9 9 1" BELOW, "line 1: malformed WKT"),
    REFUSES("POINT (9)" BELOW, "line 1: malformed WKT"),
    REFUSES("POINT (a b)" BELOW, "line 1"),
    REFUSES("POINT (9, 9)" BELOW, "line 1: malformed WKT"),
    REFUSES("POINT ()" BELOW, "line 1"),
    REFUSES("POINT 9 9" BELOW, "line 1"),
    REFUSES("PIONT (9 9)" BELOW, "line 1"),
    REFUSES("(9 9)" BELOW, "line 1"),
    REFUSES("POINT Z (9 9)" BELOW, "has 2 numbers, not 3"),
    REFUSES("POINT (9 9 9 9 9)" BELOW, "line 1"),
    REFUSES("POINT (9 9) x" BELOW, "line 1"),
    REFUSES("SRID=4326" BELOW, "line 1"),
    REFUSES("POINT EMPTY" BELOW, "--skip-missing"),
    REFUSES("point z empty" BELOW, "line 1: the point = 'point z empty' marks"),
    REFUSES("LINESTRING (0 0, 9 9)" BELOW,
            "line 1: expected a POINT or MULTIPOINT, but found a LINESTRING"),
    REFUSES("POLYGON EMPTY" BELOW, "found a POLYGON"),
    REFUSES("LINESTRING (0 0, 9 9)\n", "found a LINESTRING"),
    REFUSES("id,geom\n1,\"POLYGON ((0 0, 1 0, 0 1, 0 0))\"\n", "found a POLYGON"),
    REFUSES("n,where\na,LINESTRING (0 0, 9 9)\nb,POINT (1 2)\n", "line 2"),
    REFUSES("a,\"POINT Z (9 9 1\"\nb,POINT (1 2)\n", "line 1"),
    REFUSES("MULTIPOINT (1 2 3 4)\n", "has 4 numbers, not 2"),
    REFUSES("MULTIPOINT ((1 2), (3 4)\n", "line 1"),
    REFUSES("SRID=1;POINT (1 2)\nPOINT (1 2)\nSRID=2;POINT (3 4)\n",
            "line 3: SRID=2 differs from the SRID=1"),
};

#define LITTLE_XY "000000000000f83f0000000000000040"
#define LITTLE "0101000000" LITTLE_XY
#define BIG_XY "C0080000000000003FB999999999999A"
#define NAN_BITS "000000000000f87f"
#define SECOND "-3 0x1.999999999999ap-4"

static const example wkb[] = {
    READS("id,geom\n1," LITTLE "\n2,0000000001" BIG_XY "\n", "1.5 2," SECOND),
    READS(LITTLE "\n\\x" LITTLE "\n0x" LITTLE "\n\\\\x" LITTLE "\nPOINT (1 2)",
          "1.5 2,1.5 2,1.5 2,1.5 2,1 2"),
    READS("geom\n0101000020E6100000" LITTLE_XY "\n", "1.5 2 deg srid 4326"),
    READS("00E000000100006C34" BIG_XY BIG_XY "\n", SECOND " srid 27700"),
    READS("01e9030000" LITTLE_XY NAN_BITS "\n01d1070000" LITTLE_XY NAN_BITS
          "\n01b90b0000" LITTLE_XY LITTLE_XY,
          "1.5 2,1.5 2,1.5 2"),
    READS("a;010400000002000000" LITTLE "0000000001" BIG_XY "\n", "1.5 2," SECOND),
    READS("010100000001000000000000000000000000000080\n", "0x1p-1074 0"),
    READS("lon,lat,geom\n7,8," LITTLE "\n", "7 8 deg"),
    READS("0000000001,5\n", "1 5"),
    WITH("0101000000" NAN_BITS NAN_BITS "\n010400000000000000\n" LITTLE, "1.5 2", "left out 2 rows",
         .skip_missing = true),
    REFUSES("0101000000" NAN_BITS NAN_BITS "\n" LITTLE, "marks a missing value"),
    REFUSES("0101000000" NAN_BITS "0000000000000040\n", "NaN or infinite"),
    REFUSES("0101000000000000000000f83f00\n" LITTLE, "line 1: malformed WKB: it is cut short"),
    REFUSES("\\x0101000000000000000000f83f00\n" LITTLE, "line 1: malformed WKB"),
    REFUSES(LITTLE "\n" LITTLE "00", "line 2: malformed WKB: more follows"),
    REFUSES(LITTLE "\n0101000000000000000000g83f0000000000000040", "line 2: malformed WKB"),
    REFUSES("0104000000ffffffff" LITTLE, "cut short"),
    REFUSES("010400000001000000010400000001000000" LITTLE, "wrong type"),
    REFUSES("id,geom\n1,010200000002000000" LITTLE_XY LITTLE_XY, "found a LINESTRING"),
    REFUSES("0101000020E6100000" LITTLE_XY "\n0101000020346C0000" LITTLE_XY,
            "line 2: SRID=27700 differs"),
};

#define TOP(type) "NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : " type "\n"
#define NODES "NODE_COORD_SECTION\n1 0.59 10.30\n2 -1.30 -0.45\n"
#define DISPLAY "DISPLAY_DATA_SECTION\n1 7 8\n2 9 9\n"
#define AS_WRITTEN "0.59 10.3,-1.3 -0.45"

static const example tsplib[] = {
    SAYS(TOP("GEO") NODES "EOF\n", "10.5 59/60,-0.75 -1.5 deg", "degrees.minutes"),
    READS(TOP("GEO") "NODE_COORD_SECTION\n1 1.5e1 -1.03e1\n2 0.75 1\n", "-10.5 15,1 1.25 deg"),
    READS(TOP("GEOM") NODES, "10.3 0.59,-0.45 -1.3 deg"),
    READS("DIMENSION 2\nEDGE_WEIGHT_TYPE GEOM\n" NODES, "10.3 0.59,-0.45 -1.3 deg"),
    READS(TOP("EUC_2D") DISPLAY NODES, AS_WRITTEN),
    READS(TOP("EUC_2D") NODES DISPLAY, AS_WRITTEN),
    SAYS(TOP("EXPLICIT") "EDGE_WEIGHT_SECTION\n0 5 0\n" DISPLAY "DEMAND_SECTION\n1 0\nEOF\n",
         "7 8,9 9", "for display"),
    SAYS(TOP("MAN_2D") NODES, AS_WRITTEN, "--metric l1"),
    SAYS(TOP("MAX_2D") NODES, AS_WRITTEN, "--metric linf"),
    SAYS(TOP("CEIL_2D") NODES, AS_WRITTEN, "rounded up"),
    SAYS(TOP("ATT") NODES, AS_WRITTEN, "no --metric matches"),
    SAYS(TOP("EUC_3D") "NODE_COORD_SECTION\n1 1 2 3\n2 4 5 6\n", "1 2,4 5", "third coordinate"),
    WITH(TOP("EUC_2D") DISPLAY, "7 8=1,9 9=2", "", .id = "1"),
    REFUSES(TOP("EXPLICIT") "EDGE_WEIGHT_SECTION\n0\n5 0\nEOF\n", "has no coordinates"),
    REFUSES(TOP("EXPLICIT") "EOF\n", "has no coordinates"),
    REFUSES(TOP("EXPLICIT") "DISPLAY_DATA_SECTION\n1 7 8\n2 9 x\n", "line 6: y = 'x'"),
    REFUSES(TOP("EXPLICIT") "DISPLAY_DATA_SECTION\n", "DIMENSION is 2"),
    REFUSES(TOP("EUC_2D") "NODE_COORD_SECTION\n1 1 2 3\n2 4 5 6\n", "line 5"),
};

/* The matrix is longer than a row may be, or has more lines than a block. */
static bool passes_matrix(const char *between, size_t entries, const char *said) {
    text_buffer file;
    fputs(TOP("EXPLICIT") "EDGE_WEIGHT_SECTION\n", text_begin(&file));
    for (size_t i = 0; i < entries; i++) {
        fprintf(file.stream, "%1000d%s", 7, between);
    }
    fputs("\nDISPLAY_DATA_SECTION\n1 7 8\n2 9 x\n", file.stream);
    char *text = text_end(&file);
    bool right = holds(&(example)REFUSES(text, said));
    text[strlen(text) - 2] = '9';
    right = right && holds(&(example)READS(text, "7 8,9 9"));
    free(text);
    return right;
}

int main(void) {
    CHECK_EXAMPLES(wkt);
    CHECK_EXAMPLES(wkb);
    CHECK_EXAMPLES(tsplib);
    tap_ok(passes_matrix("\r\n", 2000, "line 2008: y"),
           "coordinates follow a matrix of many lines");
    tap_ok(passes_matrix("", MAX_ROW_BYTES / 900, "line 8: y"), "and one of a single long line");
    return tap_done();
}
