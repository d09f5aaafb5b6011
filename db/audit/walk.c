/* The links name their rows in the order of the ids, and each table is scanned in that order, so
 * the two are merged like sorted lists: a row that no link names was added, and so on. */
#include "db/audit/walk.h"

#include "db/audit/chain.h"

#include <string.h>

enum { LINKS_BETWEEN_REPORTS = 256 };

#define ID "%" G_GINT64_FORMAT

typedef struct {
    const LgDbTable *table;
    int lot_column; /* its place in the scan, or -1 */
    LgRows *rows;
    gboolean has_row;
    LgValue *values;
} Scan;

typedef struct {
    LgVerification *result;
    GHashTable *scans; /* by table name */
    GString *buffer;
    GHashTable *lots; /* the ids that the write being read has touched, if digests are sought */
    gint64 last_id;
    LgLinkHash last_hash;
} Walk;

static int place_of_lot(const LgDbTable *table)
{
    if (g_strcmp0(table->lot_column, "id") == 0)
        return 0;
    for (int i = 0; table->columns[i].name != NULL; i++) {
        if (g_strcmp0(table->columns[i].name, table->lot_column) == 0)
            return i + 1;
    }
    return -1;
}

static gboolean advance(Scan *scan, GError **error)
{
    scan->has_row = lg_rows_next(scan->rows);
    return lg_rows_finish(scan->rows, error);
}

static void scan_free(gpointer data)
{
    Scan *scan = data;
    lg_rows_free(scan->rows);
    g_free(scan->values);
    g_free(scan);
}

static gboolean start_scans(LgDb *db, Walk *walk, GError **error)
{
    g_autofree const LgDbTable **tables = lg_schema_tables(db->schema);
    for (const LgDbTable **table = tables; *table != NULL; table++) {
        if (!lg_exists_in((*table)->since, db->version))
            continue;
        Scan *scan = g_new(Scan, 1);
        *scan = (Scan){*table, place_of_lot(*table), lg_db_table_scan(db, *table),
                       .values = g_new(LgValue, lg_db_table_column_count(*table))};
        g_hash_table_insert(walk->scans, (gpointer)(*table)->name, scan);
        if (!advance(scan, error))
            return FALSE;
    }
    return TRUE;
}

static gint64 lot_of(const Scan *scan)
{
    return scan->lot_column >= 0 ? lg_rows_integer(scan->rows, scan->lot_column) : 0;
}

static gboolean pass_added_rows(Walk *walk, Scan *scan, gint64 up_to, GError **error)
{
    while (scan->has_row && lg_rows_integer(scan->rows, 0) <= up_to) {
        lg_verification_add(walk->result, lot_of(scan),
                            "row " ID " of %s is not in the audit chain: it was added",
                            lg_rows_integer(scan->rows, 0), scan->table->name);
        if (!advance(scan, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_row(Walk *walk, Scan *scan, gint64 id, const guint8 *sealed, GError **error)
{
    if (!pass_added_rows(walk, scan, id - 1, error))
        return FALSE;
    if (!scan->has_row || lg_rows_integer(scan->rows, 0) != id) {
        lg_verification_add(walk->result, 0, "row " ID " of %s was removed", id, scan->table->name);
        return TRUE;
    }
    guint8 hash[LG_ROW_HASH_SIZE];
    lg_db_table_read(scan->rows, scan->table, scan->values);
    lg_chain_hash_row(scan->table, id, scan->values, walk->buffer, hash);
    gint64 lot_id = lot_of(scan);
    if (memcmp(hash, sealed, sizeof hash) != 0)
        lg_verification_add(walk->result, lot_id, "row " ID " of %s was changed", id,
                            scan->table->name);
    if (walk->result->digests->len > 0 && lot_id != 0 &&
        !g_hash_table_contains(walk->lots, &lot_id))
        g_hash_table_add(walk->lots, g_memdup2(&lot_id, sizeof lot_id));
    walk->result->rows++;
    return advance(scan, error);
}

/* How many rows a link lists, or 0 if its list is malformed or names an unknown table. */
static gint64 count_rows(const Walk *walk, const LgLink *link)
{
    gint64 count = 0;
    for (gsize at = 0; at < link->size; count++) {
        const char *name = (const char *)link->contents + at;
        at += strnlen(name, link->size - at) + 1 + LG_ROW_HASH_SIZE;
        if (at > link->size || !g_hash_table_contains(walk->scans, name))
            return 0;
    }
    return count <= link->id ? count : 0;
}

static gboolean check_rows(Walk *walk, const LgLink *link, gint64 count, GError **error)
{
    const guint8 *at = link->contents;
    for (gint64 left = count; left > 0; left--) {
        Scan *scan = g_hash_table_lookup(walk->scans, at);
        at += strlen((const char *)at) + 1;
        if (!check_row(walk, scan, link->id - left + 1, at, error))
            return FALSE;
        at += LG_ROW_HASH_SIZE;
    }
    return TRUE;
}

static void offer_digest(const Walk *walk, const LgLink *link, gint64 lot_id)
{
    LgDigest digest = lg_chain_digest(&walk->last_hash, lot_id);
    for (guint i = 0; i < walk->result->digests->len; i++) {
        LgDigestCheck *check = &g_array_index(walk->result->digests, LgDigestCheck, i);
        if (check->confirmed && check->lot_id == lot_id)
            check->superseded = TRUE;
        else if (walk->result->problem_count == 0 && strcmp(check->digest.text, digest.text) == 0)
            *check = (LgDigestCheck){digest, TRUE, lot_id, link->at};
    }
}

static void offer_digests(Walk *walk, const LgLink *link)
{
    GHashTableIter lots;
    g_hash_table_iter_init(&lots, walk->lots);
    for (gpointer lot_id = NULL; g_hash_table_iter_next(&lots, &lot_id, NULL);)
        offer_digest(walk, link, *(const gint64 *)lot_id);
    g_hash_table_remove_all(walk->lots);
    offer_digest(walk, link, 0);
}

static void report_gap(const Walk *walk, gint64 last_missing)
{
    lg_verification_add(walk->result, 0,
                        "the audit chain has lost its record of rows " ID " to " ID,
                        walk->last_id + 1, last_missing);
}

static gboolean check_link(Walk *walk, LgRows *links, GError **error)
{
    LgValue values[LG_CHAIN_HASH + 1];
    lg_db_table_read(links, &lg_chain_table, values);
    LgLink link = {lg_rows_integer(links, 0), values[LG_CHAIN_AT].integer,
                   values[LG_CHAIN_ENDS_WRITE].integer, values[LG_CHAIN_CONTENTS].data,
                   values[LG_CHAIN_CONTENTS].size};
    LgLinkHash stored = lg_chain_hash_of(values[LG_CHAIN_HASH]);
    LgLinkHash computed = lg_chain_hash_link(&walk->last_hash, &link);
    gint64 count = count_rows(walk, &link);
    if (count > 0 && link.id - count > walk->last_id)
        report_gap(walk, link.id - count);
    else if (count == 0 || link.id - count < walk->last_id ||
             !lg_chain_hashes_equal(&stored, &computed))
        lg_verification_add(walk->result, 0, "the audit chain is broken at link " ID, link.id);

    /* Going on from the stored hash keeps one fault from being reported at every later link. */
    walk->last_id = link.id;
    walk->last_hash = stored;
    if (!check_rows(walk, &link, count, error))
        return FALSE;
    if (link.ends_write && walk->result->digests->len > 0)
        offer_digests(walk, &link);
    return TRUE;
}

static gboolean check_end(Walk *walk, const LgChainHead *head, GError **error)
{
    if (head->last_id > walk->last_id)
        report_gap(walk, head->last_id);
    else if (head->last_id < walk->last_id || !lg_chain_hashes_equal(&head->hash, &walk->last_hash))
        lg_verification_add(walk->result, 0, "the audit chain does not end where its head says");
    GHashTableIter scans;
    g_hash_table_iter_init(&scans, walk->scans);
    for (gpointer scan = NULL; g_hash_table_iter_next(&scans, NULL, &scan);) {
        if (!pass_added_rows(walk, scan, G_MAXINT64, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lg_audit_walk(LgDb *db, LgVerification *verification, const LgProgress *progress,
                       GError **error)
{
    g_autoptr(GHashTable) scans = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, scan_free);
    g_autoptr(GHashTable) lots = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    g_autoptr(GString) buffer = g_string_new(NULL);
    Walk walk = {verification, scans, buffer, lots};
    LgChainHead head;
    if (!lg_chain_read_head(db, &head, error) || !start_scans(db, &walk, error))
        return FALSE;
    if (head.version != db->version)
        lg_verification_add(verification, 0, "the database's two format numbers differ");

    g_autoptr(LgRows) links = lg_db_table_scan(db, &lg_chain_table);
    for (guint count = 0; lg_rows_next(links); count++) {
        if (!check_link(&walk, links, error))
            return FALSE;
        if (count % LINKS_BETWEEN_REPORTS == 0)
            lg_progress_report(progress, verification->rows, head.last_id);
    }
    if (!lg_rows_finish(links, error) || !check_end(&walk, &head, error))
        return FALSE;
    if (walk.last_id > 0)
        verification->history = lg_chain_digest(&walk.last_hash, 0);
    return TRUE;
}
