/* Where Lotgate's own files and the site's files are. The caller frees each path. */
#pragma once

#include <glib.h>

/* A shipped file or folder, such as "specs/parts". It is found from the running program's place,
 * so a build folder and any install prefix both work. */
char *lg_shipped_path(const char *relative);

/* One of Lotgate's own programs, or NULL if it is missing. */
char *lg_program_path(const char *name);

/* A file or folder of the site's, which need not exist: under $LOTGATE_SITE, else under `lotgate`
 * in the user's configuration folder. */
char *lg_site_path(const char *relative);

/* $LOTGATE_DB, else a file in the user's data folder. */
char *lg_default_database(void);

/* Turns a user's text into one harmless component of a file name. */
char *lg_safe_file_name(const char *text);
