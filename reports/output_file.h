/* A file that appears whole or not at all: it is written beside its place, then renamed. */
#pragma once

#include <glib.h>

typedef enum {
    LG_FORMAT_PDF = 1 << 0,
    LG_FORMAT_SVG = 1 << 1,
    LG_FORMAT_PNG = 1 << 2,
    LG_FORMAT_CSV = 1 << 3,
    LG_FORMAT_XLSX = 1 << 4,
    LG_FORMAT_JSON = 1 << 5,

    LG_FORMATS_PICTURE = LG_FORMAT_PDF | LG_FORMAT_SVG | LG_FORMAT_PNG,
    LG_FORMATS_DATA = LG_FORMAT_CSV | LG_FORMAT_XLSX | LG_FORMAT_JSON,
} LgFormat;

/* By the path's ending, in any letter case. The error lists the `allowed` endings. */
gboolean lg_format_of_path(const char *path, LgFormat allowed, LgFormat *format, GError **error);

gboolean lg_path_is(const char *path, LgFormat formats);

typedef struct LgOutputFile LgOutputFile;

/* A path that cannot name a file is an input error; a full or forbidden place, a storage error. */
LgOutputFile *lg_output_file_open(const char *path, GError **error);

/* Without a commit, nothing is left behind and an older file of that name is untouched. */
void lg_output_file_free(LgOutputFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgOutputFile, lg_output_file_free)

/* The first failure is kept, and reported by lg_output_file_check() and by the commit. */
gboolean lg_output_file_write(LgOutputFile *file, const void *data, gsize size);
gboolean lg_output_file_check(const LgOutputFile *file, GError **error);

/* For a library that opens the file itself: where to write, and how to report its `errno`. */
const char *lg_output_file_draft_path(const LgOutputFile *file);
void lg_output_file_fail(LgOutputFile *file, int error_number);

gboolean lg_output_file_commit(LgOutputFile *file, GError **error);
