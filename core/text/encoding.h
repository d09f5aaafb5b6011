/* The one place where a user's file becomes UTF-8. */
#pragma once

#include <glib.h>

/* A whole file, or standard input for "-". A missing, unreadable or oversized file is bad input. */
GBytes *lg_file_read(const char *path, gsize size_limit, GError **error);

/* UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32, GB18030, Big5 or
 * Windows-1252. `name` stands for the file in messages. */
char *lg_text_decode(GBytes *bytes, const char *name, GError **error);

char *lg_text_read_file(const char *path, gsize size_limit, GError **error);

/* Names the code page of files that are not Unicode, in place of detection; NULL detects again. */
gboolean lg_text_set_code_page(const char *name, GError **error);
