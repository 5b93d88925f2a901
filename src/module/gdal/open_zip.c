/* Zip archives: a workbook, or any number of Shapefiles and KML files. */
#include "openers.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_BYTES = 1 << 16,
    END_BYTES = 22,   /* of the record that ends the central directory */
    ENTRY_BYTES = 46, /* of a member's entry there, before its name */
    LOCAL_BYTES = 30, /* of the header before a member's data */
    FLAG_ENCRYPTED = 1,
    METHOD_STORED = 0
};

static const char unpackable[] = "is truncated or corrupt: the zip archive cannot be unpacked";

static uint32_t checksum(const char *bytes, uint64_t count) {
    static uint32_t table[256];
    for (uint32_t i = 0; !table[255] && i < 256; i++) {
        uint32_t remainder = i;
        for (int bit = 0; bit < 8; bit++) {
            remainder = remainder >> 1 ^ (remainder & 1 ? 0xedb88320 : 0);
        }
        table[i] = remainder;
    }
    uint32_t sum = UINT32_MAX;
    for (uint64_t i = 0; i < count; i++) {
        sum = sum >> 8 ^ table[(sum ^ (unsigned char)bytes[i]) & 0xff];
    }
    return ~sum;
}

/* GDAL tests neither a member's name against its second copy, nor a stored member's checksum. */
static bool is_sound_entry(span zip, const char *entry) {
    uint64_t local = little_endian(entry + 42, 4), size = little_endian(entry + 20, 4);
    uint64_t name = little_endian(entry + 28, 2);
    if (local == UINT32_MAX || size == UINT32_MAX) {
        return true; /* Zip64 has them elsewhere */
    }
    if (local + LOCAL_BYTES + name > span_length(zip)) {
        return false;
    }
    uint64_t data = local + LOCAL_BYTES + name + little_endian(zip.begin + local + 28, 2);
    return data + size <= span_length(zip) &&
           memcmp(zip.begin + local + LOCAL_BYTES, entry + ENTRY_BYTES, (size_t)name) == 0 &&
           (little_endian(entry + 10, 2) != METHOD_STORED ||
            checksum(zip.begin + data, size) == little_endian(entry + 16, 4));
}

/* NULL, or what is wrong with the file. */
static const char *check_directory(span zip) {
    size_t end = span_length(zip);
    while (end >= END_BYTES && memcmp(zip.begin + end - END_BYTES, "PK\5\6", 4) != 0) {
        end--;
    }
    if (end < END_BYTES) {
        return unpackable;
    }
    const char *last = zip.begin + end - END_BYTES;
    uint64_t stated = little_endian(last + 10, 2), at = little_endian(last + 16, 4), count = 0;
    if (stated == UINT16_MAX || at == UINT32_MAX) {
        return NULL;
    }
    for (; at + ENTRY_BYTES <= end && memcmp(zip.begin + at, "PK\1\2", 4) == 0; count++) {
        const char *entry = zip.begin + at;
        at += ENTRY_BYTES + little_endian(entry + 28, 2) + little_endian(entry + 30, 2) +
              little_endian(entry + 32, 2);
        if (little_endian(entry + 8, 2) & FLAG_ENCRYPTED) {
            return "is a zip archive with a password; unzip it";
        }
        if (at > end || !is_sound_entry(zip, entry)) {
            return unpackable;
        }
    }
    return count == stated ? NULL : unpackable;
}

/* A deflated member's checksum is tested only when it is read to its end. */
static bool is_sound_member(const char *archive, const char *member) {
    char *path = format_text("%s/%s", archive, member);
    long long left = file_size(path);
    VSILFILE *file = left >= 0 ? VSIFOpenL(path, "rb") : NULL;
    free(path);
    if (!file) {
        return left < 0;
    }
    char *chunk = allocate(CHUNK_BYTES, 1);
    for (size_t size; (size = VSIFReadL(chunk, 1, CHUNK_BYTES, file)) > 0;) {
        left -= (long long)size;
    }
    free(chunk);
    (void)VSIFCloseL(file);
    return left == 0 && !gdal_has_failed();
}

static bool open_member(datasets *files, const map_request *request, const char *archive,
                        const char *member) {
    char *path = format_text("%s/%s", archive, member);
    bool fine = false;
    if (has_extension(member, "shp")) {
        fine = open_shapefile(files, request, path);
    } else {
        size_t size = 0;
        char *text = load_file(path, &size);
        fine = text ? open_kml(files, request, (span){text, text + size}, member, archive)
                    : complain("%s: the file %s", request->name, unpackable);
        VSIFree(text);
    }
    if (fine) {
        files->all[files->count - 1].member = format_text("%s", member);
    }
    free(path);
    return fine;
}

static bool open_members(datasets *files, const map_request *request, const char *archive,
                         char **members) {
    for (char **member = members; *member; member++) {
        bool hidden = *CPLGetFilename(*member) == '.'; /* as macOS adds them */
        if (!hidden && (has_extension(*member, "shp") || has_extension(*member, "kml")) &&
            !open_member(files, request, archive, *member)) {
            return false;
        }
    }
    return files->count > 0 ||
           complain("%s: the zip archive holds no workbook, Shapefile or KML; unzip it%s",
                    request->name,
                    CSLFindString(members, "stops.txt") >= 0
                        ? ", and give the feed's stops.txt or shapes.txt"
                        : "");
}

bool open_zip(datasets *files, const map_request *request) {
    const char *fault = check_directory((span){request->bytes, request->bytes + request->size});
    if (fault) {
        return complain("%s: the file %s", request->name, fault);
    }
    /* Its driver wants this extension, and GDAL unpacks it like any zip archive. */
    char *path = memory_path(files, "archive", "xlsx"), *archive = format_text("/vsizip/%s", path);
    make_memory_file(path, request->bytes, request->size, false);
    char **members = VSIReadDirRecursive(archive);
    bool fine = members != NULL;
    for (char **member = members; fine && *member; member++) {
        fine = is_sound_member(archive, *member);
    }
    if (!fine) {
        complain("%s: the file %s", request->name, unpackable);
    } else if (CSLFindString(members, "xl/workbook.xml") >= 0) {
        fine = open_xlsx(files, request, path, archive);
    } else if (CSLFindString(members, "content.xml") >= 0) {
        fine = open_ods(files, request, archive);
    } else {
        fine = open_members(files, request, archive, members);
    }
    CSLDestroy(members);
    free(archive);
    free(path);
    return fine;
}
