/* The queries behind a scorecard. They run inside a transaction. */
#pragma once

#include "core/stats/scorecard.h"
#include "db/engine/db.h"

/* Takes the query's supplier and part as they are on record. */
LgScorecard *lg_db_scorecard(LgDb *db, const LgScorecardQuery *query, GError **error);

/* Sets *found to the part's spelling on record, or to NULL if it has no lot. */
gboolean lg_db_part_spelling(LgDb *db, const char *part, char **found, GError **error);
gboolean lg_db_supplier_has_lots(LgDb *db, const char *supplier, gboolean *any, GError **error);
