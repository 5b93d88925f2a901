/* Makes the binary files of formats.test. Each line of standard input is one step, with bars
 * between its words:
 *
 *   convert|TO|FROM|OPTIONS       as ogr2ogr does
 *   zip|ARCHIVE|FILE|...          `store` for `zip` leaves them uncompressed
 *   sql|FILE|STATEMENT|...
 *   snapshot|FILE|COPY|STATEMENT  copies the file and its write-ahead log while it is still open */
#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool convert(const char *to, const char *from, const char *option_text) {
    char **words = CSLTokenizeString(option_text ? option_text : "");
    GDALVectorTranslateOptions *options = GDALVectorTranslateOptionsNew(words, NULL);
    GDALDatasetH source = GDALOpenEx(from, GDAL_OF_VECTOR, NULL, NULL, NULL);
    GDALDatasetH made =
        source && options ? GDALVectorTranslate(to, NULL, 1, &source, options, NULL) : NULL;
    if (made) {
        (void)GDALClose(made);
    }
    if (source) {
        (void)GDALClose(source);
    }
    GDALVectorTranslateOptionsFree(options);
    CSLDestroy(words);
    return made != NULL;
}

static bool zip(const char *path, char **members, bool stored) {
    void *archive = CPLCreateZip(path, NULL);
    char **options = CSLSetNameValue(NULL, "COMPRESSED", stored ? "NO" : "YES");
    bool fine = archive != NULL;
    for (; fine && *members; members++) {
        GByte *bytes = NULL;
        vsi_l_offset size = 0;
        fine = VSIIngestFile(NULL, *members, &bytes, &size, -1) &&
               CPLCreateFileInZip(archive, *members, options) == CE_None &&
               CPLWriteFileInZip(archive, bytes, (int)size) == CE_None &&
               CPLCloseFileInZip(archive) == CE_None;
        VSIFree(bytes);
    }
    CSLDestroy(options);
    return archive && CPLCloseZip(archive) == CE_None && fine;
}

static bool execute(const char *path, char **statements, const char *copy) {
    GDALDatasetH database = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    if (!database) {
        return false;
    }
    for (; *statements; statements++) {
        OGRLayerH result = GDALDatasetExecuteSQL(database, *statements, NULL, NULL);
        if (result) {
            GDALDatasetReleaseResultSet(database, result);
        }
    }
    bool fine = !copy || (CPLCopyFile(copy, path) == 0 &&
                          CPLCopyFile(CPLSPrintf("%s-wal", copy), CPLSPrintf("%s-wal", path)) == 0);
    (void)GDALClose(database);
    return fine;
}

static bool take_step(char **words) {
    if (CSLCount(words) < 3) {
        return false;
    }
    if (strcmp(words[0], "convert") == 0) {
        return convert(words[1], words[2], words[3]);
    }
    if (strcmp(words[0], "sql") == 0) {
        return execute(words[1], words + 2, NULL);
    }
    if (strcmp(words[0], "snapshot") == 0) {
        return execute(words[1], words + 3, words[2]);
    }
    return zip(words[1], words + 2, strcmp(words[0], "store") == 0);
}

int main(void) {
    GDALAllRegister();
    bool fine = true;
    for (char line[2000]; fine && fgets(line, sizeof line, stdin);) {
        char **words = CSLTokenizeString2(line, "|\n", 0);
        CPLErrorReset();
        fine = take_step(words) && CPLGetLastErrorType() < CE_Failure;
        if (!fine) {
            (void)fprintf(stderr, "this step failed: %s", line);
        }
        CSLDestroy(words);
    }
    GDALDestroyDriverManager();
    return fine ? EXIT_SUCCESS : EXIT_FAILURE;
}
