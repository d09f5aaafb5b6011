/* PostgreSQL's binary format, in which a photo takes its own size and not twice that. */
#include "db/engine/postgres.h"

enum {
    OID_BOOL = 16,
    OID_BYTEA = 17,
    OID_INT8 = 20,
    OID_INT2 = 21,
    OID_INT4 = 23,
    OID_TEXT = 25,
    OID_FLOAT4 = 700,
    OID_FLOAT8 = 701,
    OID_NUMERIC = 1700,
};

enum { BINARY = 1, NUMERIC_NEGATIVE = 0x4000, NUMERIC_HEADER = 8 };

LgPostgresValues lg_postgres_values(LgValues values)
{
    static const Oid types[] = {OID_INT8, OID_TEXT, OID_BYTEA};
    gsize count = values.count;
    LgPostgresValues sent = {(int)count,         g_new(Oid, count), g_new0(const char *, count),
                             g_new0(int, count), g_new(int, count), g_new(guint64, count)};
    for (gsize i = 0; i < count; i++) {
        const LgValue *value = &values.items[i];
        gboolean is_integer = value->type == LG_TYPE_INTEGER;
        sent.types[i] = types[value->type];
        sent.formats[i] = BINARY;
        sent.integers[i] = GUINT64_TO_BE((guint64)value->integer);
        if (value->null)
            continue;
        sent.data[i] = is_integer ? (const void *)&sent.integers[i] : value->data;
        sent.sizes[i] = (int)(is_integer ? sizeof(guint64) : value->size);
    }
    return sent;
}

void lg_postgres_values_clear(LgPostgresValues *values)
{
    g_free(values->types);
    g_free(values->data);
    g_free(values->sizes);
    g_free(values->formats);
    g_free(values->integers);
}

static gint64 read_integer(const guint8 *bytes, gsize size)
{
    guint64 bits = bytes[0] & 0x80 ? G_MAXUINT64 : 0;
    for (gsize i = 0; i < size; i++)
        bits = bits << 8 | bytes[i];
    return (gint64)bits;
}

static char *float_text(const guint8 *bytes, gsize size)
{
    union {
        gint64 bits;
        double value;
    } wide = {read_integer(bytes, size)};
    union {
        gint32 bits;
        float value;
    } narrow = {(gint32)wide.bits};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(
        g_ascii_dtostr(text, sizeof text, size == sizeof(double) ? wide.value : narrow.value));
}

/* SUM() and AVG() give digits of base 10000, the first of which has the power `weight`. */
static char *numeric_text(const guint8 *bytes)
{
    gint64 count = read_integer(bytes, 2), weight = read_integer(bytes + 2, 2);
    GString *text = g_string_new(read_integer(bytes + 4, 2) == NUMERIC_NEGATIVE ? "-" : "");
    gint64 highest = MAX(weight, 0), lowest = MIN(weight - count + 1, 0);
    for (gint64 power = highest; power >= lowest; power--) {
        gint64 place = weight - power;
        gint64 digit =
            place >= 0 && place < count ? read_integer(bytes + NUMERIC_HEADER + 2 * place, 2) : 0;
        g_string_append_printf(text, "%s%0*d", power == -1 ? "." : "", power == highest ? 1 : 4,
                               (int)digit);
    }
    return g_string_free(text, FALSE);
}

static LgValue keep_text(char *made, GStringChunk **texts)
{
    g_autofree char *text = made;
    if (*texts == NULL)
        *texts = g_string_chunk_new(256);
    return lg_value_text(g_string_chunk_insert(*texts, text));
}

LgValue lg_postgres_value(const PGresult *result, int row, int column, GStringChunk **texts)
{
    if (lg_pq.PQgetisnull(result, row, column))
        return lg_value_null(LG_TYPE_BLOB);
    const guint8 *bytes = (const guint8 *)lg_pq.PQgetvalue(result, row, column);
    gsize size = (gsize)lg_pq.PQgetlength(result, row, column);
    switch (lg_pq.PQftype(result, column)) {
    case OID_BOOL:
    case OID_INT2:
    case OID_INT4:
    case OID_INT8:
        return lg_value_integer(read_integer(bytes, size));
    case OID_BYTEA:
        return lg_value_blob(bytes, size);
    case OID_FLOAT4:
    case OID_FLOAT8:
        return keep_text(float_text(bytes, size), texts);
    case OID_NUMERIC:
        return keep_text(numeric_text(bytes), texts);
    default:
        return (LgValue){LG_TYPE_TEXT, .data = bytes, .size = size};
    }
}
