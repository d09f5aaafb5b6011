#include "db/engine/value.h"

#include <string.h>

LgValue lg_value_integer(gint64 integer)
{
    return (LgValue){.type = LG_TYPE_INTEGER, .integer = integer};
}

LgValue lg_value_null(LgDbType type)
{
    return (LgValue){.type = type, .null = TRUE};
}

LgValue lg_value_id(gint64 id)
{
    return id != 0 ? lg_value_integer(id) : lg_value_null(LG_TYPE_INTEGER);
}

LgValue lg_value_text(const char *text)
{
    if (text == NULL)
        return lg_value_null(LG_TYPE_TEXT);
    return (LgValue){.type = LG_TYPE_TEXT, .data = text, .size = strlen(text)};
}

LgValue lg_value_blob(const void *data, gsize size)
{
    return (LgValue){.type = LG_TYPE_BLOB, .null = data == NULL, .data = data, .size = size};
}

LgValue lg_value_bytes(GBytes *bytes)
{
    if (bytes == NULL)
        return lg_value_null(LG_TYPE_BLOB);
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    return lg_value_blob(data != NULL ? data : "", size);
}
