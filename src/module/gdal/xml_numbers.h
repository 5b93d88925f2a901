/* GDAL reads a damaged coordinate of KML or GPX as 0, or ends its line there. */
#ifndef KCLINE_GDAL_XML_NUMBERS_H
#define KCLINE_GDAL_XML_NUMBERS_H

#include "library.h"

/* Whether the file is whole and all its coordinates are numbers. False after a complaint. */
bool check_xml_numbers(const map_request *request, const char *path);

#endif
