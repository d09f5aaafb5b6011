#include "db/audit/chain.h"

#include "core/base/error.h"
#include "core/base/language.h"

#include <sodium.h>
#include <string.h>

enum { DIGEST_SIZE = 16, DIGITS_IN_GROUP = 4 };

static void hash_bytes(guint8 *hash, gsize hash_size, const void *data, gsize size)
{
    /* This picks the fastest code for the processor; without it the result is the same. */
    static gsize started;
    if (g_once_init_enter(&started))
        g_once_init_leave(&started, sodium_init() < 0 ? 1 : 2);
    crypto_generichash_blake2b(hash, hash_size, data, size, NULL, 0);
}

static void put_integer(GString *buffer, gint64 integer)
{
    guint64 bits = GUINT64_TO_BE((guint64)integer);
    g_string_append_len(buffer, (const char *)&bits, sizeof bits);
}

static void put_name(GString *buffer, const char *name)
{
    g_string_append_len(buffer, name, (gssize)strlen(name) + 1);
}

static void put_value(GString *buffer, const LgValue *value)
{
    g_string_append_c(buffer, "itb"[value->type]);
    put_integer(buffer, value->type == LG_TYPE_INTEGER ? value->integer : (gint64)value->size);
    if (value->type == LG_TYPE_TEXT) {
        g_string_append_len(buffer, value->data, (gssize)value->size);
    } else if (value->type == LG_TYPE_BLOB) {
        /* By its hash, so that a photo is not held twice. */
        guint8 hash[LG_LINK_HASH_SIZE];
        hash_bytes(hash, sizeof hash, value->data, value->size);
        g_string_append_len(buffer, (const char *)hash, sizeof hash);
    }
}

void lg_chain_hash_row(const LgDbTable *table, gint64 id, const LgValue *values, GString *buffer,
                       guint8 hash[LG_ROW_HASH_SIZE])
{
    g_string_truncate(buffer, 0);
    put_name(buffer, table->name);
    put_integer(buffer, id);

    /* NULL leaves no trace, so that a column added later does not change the older rows' hashes. */
    for (gsize i = 0; table->columns[i].name != NULL; i++) {
        if (values[i].null)
            continue;
        put_name(buffer, table->columns[i].name);
        put_value(buffer, &values[i]);
    }
    hash_bytes(hash, LG_ROW_HASH_SIZE, buffer->str, buffer->len);
}

LgLinkHash lg_chain_hash_link(const LgLinkHash *previous, const LgLink *link)
{
    g_autoptr(GString) buffer = g_string_sized_new(2 * sizeof *previous + link->size);
    g_string_append_len(buffer, (const char *)previous->bytes, sizeof previous->bytes);
    put_integer(buffer, link->id);
    put_integer(buffer, link->at);
    put_integer(buffer, link->ends_write);
    g_string_append_len(buffer, (const char *)link->contents, (gssize)link->size);
    LgLinkHash hash;
    hash_bytes(hash.bytes, sizeof hash.bytes, buffer->str, buffer->len);
    return hash;
}

LgLinkHash lg_chain_hash_of(LgValue stored)
{
    LgLinkHash hash = {0};
    if (!stored.null && stored.type == LG_TYPE_BLOB && stored.size == sizeof hash.bytes)
        memcpy(hash.bytes, stored.data, sizeof hash.bytes);
    return hash;
}

gboolean lg_chain_hashes_equal(const LgLinkHash *first, const LgLinkHash *second)
{
    return memcmp(first->bytes, second->bytes, sizeof first->bytes) == 0;
}

gboolean lg_chain_read_head(LgDb *db, LgChainHead *head, GError **error)
{
    g_autoptr(LgRows) rows =
        lg_db_query(db, "SELECT version, last_id, hash FROM audit_head", LG_NO_VALUES);
    if (!lg_rows_next(rows))
        return lg_rows_finish(rows, error) && lg_db_fail_headless(db, error);
    *head = (LgChainHead){lg_rows_integer(rows, 0), lg_rows_integer(rows, 1),
                          lg_chain_hash_of(lg_rows_value(rows, 2))};
    return TRUE;
}

static LgDigest digest_of_digits(const char *digits)
{
    LgDigest digest = {0};
    char *out = digest.text;
    for (int i = 0; i < 2 * DIGEST_SIZE; i++) {
        if (i > 0 && i % DIGITS_IN_GROUP == 0)
            *out++ = '-';
        *out++ = g_ascii_tolower(digits[i]);
    }
    return digest;
}

LgDigest lg_chain_digest(const LgLinkHash *link, gint64 lot_id)
{
    g_autoptr(GString) buffer = g_string_new_len((const char *)link->bytes, sizeof link->bytes);
    put_integer(buffer, lot_id);
    guint8 hash[DIGEST_SIZE];
    hash_bytes(hash, sizeof hash, buffer->str, buffer->len);
    char digits[2 * DIGEST_SIZE + 1];
    return digest_of_digits(sodium_bin2hex(digits, sizeof digits, hash, sizeof hash));
}

gboolean lg_digest_parse(const char *text, LgDigest *digest, GError **error)
{
    g_autoptr(GString) digits = g_string_new(NULL);
    for (const char *at = text; *at != '\0'; at++) {
        if (*at != '-' && !g_ascii_isspace(*at))
            g_string_append_c(digits, *at);
    }
    if (digits->len != 2 * DIGEST_SIZE ||
        strspn(digits->str, "0123456789abcdefABCDEF") != digits->len)
        return lg_fail(error, LG_ERROR_INPUT,
                       _("“%s” is not a digest: a report prints eight groups of four characters, "
                         "each 0 to 9 or a to f"),
                       text);
    *digest = digest_of_digits(digits->str);
    return TRUE;
}

static char *digest_query(const LgDb *db)
{
    GString *sql = g_string_new("SELECT hash FROM audit_chain WHERE ends_write = 1 AND id >= "
                                "(SELECT MAX(id) FROM (SELECT CAST(NULL AS BIGINT) AS id");
    g_autofree const LgDbTable **tables = lg_schema_tables(db->schema);
    for (const LgDbTable **table = tables; *table != NULL; table++) {
        /* "+ 0" keeps a planner from walking the whole table backwards to find the greatest id. */
        if ((*table)->lot_column != NULL && lg_exists_in((*table)->since, db->version))
            g_string_append_printf(sql, " UNION ALL SELECT MAX(id + 0) FROM %s WHERE %s = ?1",
                                   (*table)->name, (*table)->lot_column);
    }
    g_string_append(sql, ") AS newest) ORDER BY id LIMIT 1");
    return g_string_free(sql, FALSE);
}

gboolean lg_digest_of_lot(LgDb *db, gint64 lot_id, LgDigest *digest, GError **error)
{
    g_autofree char *sql = digest_query(db);
    g_autoptr(LgRows) rows = lg_db_query(db, sql, LG_VALUES(lg_value_integer(lot_id)));
    if (!lg_rows_next(rows))
        return lg_rows_finish(rows, error) &&
               lg_fail(error, LG_ERROR_STORAGE,
                       _("the audit chain does not cover this lot; run `lotgate verify`"));
    LgLinkHash hash = lg_chain_hash_of(lg_rows_value(rows, 0));
    *digest = lg_chain_digest(&hash, lot_id);
    return TRUE;
}
