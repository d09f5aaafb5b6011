/* Tells which code page a file is in, when it is not Unicode. */
#pragma once

#include <glib.h>

/* An iconv name. An error if the text could be either of two, or is none that we know. */
const char *lg_code_page_detect(const char *data, gsize size, const char *name, GError **error);
