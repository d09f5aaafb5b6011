/* What a PostgreSQL role may do with the records. */
#pragma once

#include "db/engine/db.h"

typedef enum {
    LG_GRANT_STATION, /* read and add, but never change or remove */
    LG_GRANT_READER,  /* read, but for the accounts with their password hashes */
} LgGrant;

/* Gives an existing role these rights in place of those it had, also on the tables that later
 * migrations add. The connection must be the owner's. A role that could get round the limits, such
 * as a superuser, is refused. */
gboolean lg_db_grant(LgDb *db, const char *role, LgGrant grant, GError **error);
