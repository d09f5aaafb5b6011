/* The one error domain. A code says whose problem it is, which decides the exit status. */
#pragma once

#include <glib.h>

#define LG_ERROR (lg_error_quark())

typedef enum {
    /* The user's to put right; nothing was recorded. */
    LG_ERROR_INPUT,
    LG_ERROR_NOT_FOUND,
    LG_ERROR_CONFLICT, /* at odds with what is already on record */
    LG_ERROR_DENIED,   /* needs a sign-in, a role or a signature */

    /* The station's; these never count against a lot. */
    LG_ERROR_STORAGE,
    LG_ERROR_OFFLINE, /* the database server is out of reach; trying again is safe */
    LG_ERROR_FIXTURE,
    LG_ERROR_UNPLUGGED,
    LG_ERROR_CANCELLED,
    LG_ERROR_SYSTEM,
} LgErrorCode;

GQuark lg_error_quark(void);

/* Sets *error and returns FALSE, so that a caller can `return lg_fail(...)`. */
#define lg_fail(error, code, ...) (g_set_error((error), LG_ERROR, (code), __VA_ARGS__), FALSE)

/* The same, for functions that return a pointer. */
#define lg_fail_null(error, code, ...) (g_set_error((error), LG_ERROR, (code), __VA_ARGS__), NULL)

/* Whether the user's input caused the error. Errors of other domains are the station's. */
gboolean lg_error_is_input(const GError *error);
