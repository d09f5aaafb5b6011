/* Reading one word of a fixed list into an enumeration. */
#pragma once

#include <glib.h>

/* `names` ends with NULL. Case and punctuation do not matter; the error lists the names. */
gboolean lg_choice_parse(const char *text, const char *const *names, int *index, GError **error);
