/* The values that go into a query or a row. A value borrows its text or bytes. */
#pragma once

#include <glib.h>

/* There is no floating type: keep an exact number as text, or as a scaled integer. */
typedef enum {
    LG_TYPE_INTEGER, /* 64 bits; also yes and no, as 1 and 0 */
    LG_TYPE_TEXT,    /* UTF-8, compared and sorted byte by byte on both engines */
    LG_TYPE_BLOB,    /* for photos and files: such tables are streamed one row at a time */
} LgDbType;

typedef struct {
    LgDbType type;
    gboolean null;
    gint64 integer;
    const void *data; /* text ends with a zero byte, which `size` does not count */
    gsize size;
} LgValue;

typedef struct {
    const LgValue *items;
    gsize count;
} LgValues;

#define LG_VALUES(...)                                                                             \
    ((LgValues){(const LgValue[]){__VA_ARGS__},                                                    \
                sizeof((const LgValue[]){__VA_ARGS__}) / sizeof(LgValue)})
#define LG_NO_VALUES ((LgValues){NULL, 0})

LgValue lg_value_integer(gint64 integer);
LgValue lg_value_null(LgDbType type);

/* These give NULL for an id of 0 and for a NULL pointer. */
LgValue lg_value_id(gint64 id);
LgValue lg_value_text(const char *text);
LgValue lg_value_blob(const void *data, gsize size);
LgValue lg_value_bytes(GBytes *bytes);
