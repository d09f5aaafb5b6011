#pragma once

#include <glib.h>

/* Refuses a mistyped URI, which would otherwise become a file's name or be quoted, password and
 * all, in libpq's complaint. */
gboolean lg_db_location_check(const char *location, GError **error);
