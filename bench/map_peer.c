/* Usage: map_peer area|band FILE CRS  writes a GeoPackage of a million points
 *        map_peer read FILE CRS       what GDAL and PROJ need to read them, and project them to CRS
 */
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <proj.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "generator/random.h"

enum {
    POINTS = 1000000
};

static double xy[POINTS][2];

static bool project(const char *from, const char *to, size_t count) {
    PJ *declared = proj_create_crs_to_crs(NULL, from, to, NULL);
    PJ *operation = declared ? proj_normalize_for_visualization(NULL, declared) : NULL;
    bool fine =
        operation && proj_trans_generic(operation, PJ_FWD, &xy[0][0], sizeof *xy, count, &xy[0][1],
                                        sizeof *xy, count, NULL, 0, 0, NULL, 0, 0) == count;
    proj_destroy(operation);
    proj_destroy(declared);
    return fine;
}

/* The area is 650 by 610 km. The band is 900 km long and 25 wide, and bends on the ground. */
static bool write_map(const char *path, const char *name, bool band) {
    uint64_t seed = 0;
    for (size_t i = 0; i < POINTS; i++) {
        double along = random_fraction(&seed);
        xy[i][0] = 5 + 9 * along;
        double across = random_fraction(&seed);
        xy[i][1] = band ? 47 + 5.5 * along + 0.3 * across : 47 + 5.5 * across;
    }
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    GDALDatasetH file = GDALCreate(GDALGetDriverByName("GPKG"), path, 0, 0, 0, GDT_Unknown, NULL);
    char no_index[] = "SPATIAL_INDEX=NO", *options[] = {no_index, NULL};
    bool fine = file && project("EPSG:4326", name, POINTS) &&
                OSRSetFromUserInput(system, name) == OGRERR_NONE;
    OGRLayerH layer =
        fine ? GDALDatasetCreateLayer(file, "points", system, wkbPoint, options) : NULL;
    fine = layer && GDALDatasetStartTransaction(file, 0) == OGRERR_NONE;
    for (size_t i = 0; fine && i < POINTS; i++) {
        OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, xy[i][0], xy[i][1]);
        fine = OGR_F_SetGeometryDirectly(feature, point) == OGRERR_NONE &&
               OGR_L_CreateFeature(layer, feature) == OGRERR_NONE;
        OGR_F_Destroy(feature);
    }
    fine = fine && GDALDatasetCommitTransaction(file) == OGRERR_NONE;
    (void)GDALClose(file);
    OSRRelease(system);
    return fine;
}

static bool read_map(const char *path, const char *plane) {
    GDALDatasetH file = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    OGRLayerH layer = file ? GDALDatasetGetLayer(file, 0) : NULL;
    if (!layer) {
        return false;
    }
    size_t count = 0;
    for (OGRFeatureH feature; count < POINTS && (feature = OGR_L_GetNextFeature(layer)); count++) {
        OGR_G_GetPoint(OGR_F_GetGeometryRef(feature), 0, &xy[count][0], &xy[count][1], NULL);
        OGR_F_Destroy(feature);
    }
    char name[32];
    snprintf(name, sizeof name, "EPSG:%s", OSRGetAuthorityCode(OGR_L_GetSpatialRef(layer), NULL));
    (void)GDALClose(file);
    return count == POINTS && project(name, plane, count);
}

int main(int argc, char **argv) {
    GDALAllRegister();
    if (argc != 4) {
        fputs("Usage: map_peer area|band|read FILE CRS\n", stderr);
        return 2;
    }
    bool fine = strcmp(argv[1], "read") == 0
                    ? read_map(argv[2], argv[3])
                    : write_map(argv[2], argv[3], strcmp(argv[1], "band") == 0);
    return fine ? 0 : 2;
}
