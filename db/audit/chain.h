/* The stored format of the audit chain, which never changes for rows that exist. Private to
 * db/audit; docs/audit.md gives it in full.
 *
 * A link lists the table and the hash of each row that a write added, in the order of their ids,
 * and takes the last of those as its own id. Its hash covers that list and the link before. So one
 * small row vouches for a whole commit, and nothing but the end of one table is touched. */
#pragma once

#include "db/audit/digest.h"
#include "db/engine/table.h"

enum { LG_ROW_HASH_SIZE = 20, LG_LINK_HASH_SIZE = 32 };

typedef struct {
    guint8 bytes[LG_LINK_HASH_SIZE];
} LgLinkHash;

typedef struct {
    gint64 id;
    gint64 at;         /* microseconds since 1970 */
    gint64 ends_write; /* 0 in all but the last link of a long write */
    const guint8 *contents;
    gsize size;
} LgLink;

/* `buffer` is scratch space, passed in so that millions of rows need no allocation. */
void lg_chain_hash_row(const LgDbTable *table, gint64 id, const LgValue *values, GString *buffer,
                       guint8 hash[LG_ROW_HASH_SIZE]);

LgLinkHash lg_chain_hash_link(const LgLinkHash *previous, const LgLink *link);

/* A stored hash; all zeros, as before the first link, for anything that is not one. */
LgLinkHash lg_chain_hash_of(LgValue stored);
gboolean lg_chain_hashes_equal(const LgLinkHash *first, const LgLinkHash *second);

LgDigest lg_chain_digest(const LgLinkHash *link, gint64 lot_id);

typedef struct {
    gint64 version;
    gint64 last_id;
    LgLinkHash hash;
} LgChainHead;

gboolean lg_chain_read_head(LgDb *db, LgChainHead *head, GError **error);
