/* The lots and units that a trace finds. All of these run inside a transaction, and take the
 * query's supplier and part as they are on record. */
#pragma once

#include "core/trace/rows.h"
#include "db/engine/db.h"

/* Each returns FALSE to stop, and so then does the function that called it. */
typedef gboolean (*LgLotTaker)(const LgTraceLot *lot, void *data, GError **error);
typedef gboolean (*LgUnitTaker)(const LgTraceUnit *unit, void *data, GError **error);

/* Oldest first. Where the query asks something of units, these are the lots that may have one. */
gboolean lg_db_trace_lots(LgDb *db, const LgTraceQuery *query, LgLotTaker take, void *data,
                          GError **error);

/* One lot, voided or not. */
LgTraceLot *lg_db_trace_lot(LgDb *db, gint64 id, GError **error);

/* In draw order. */
gboolean lg_db_trace_units(LgDb *db, const LgTraceQuery *query, const LgTraceLot *lot,
                           LgUnitTaker take, void *data, GError **error);

/* Whether any of the days from `first` to `last` is in the period. */
gboolean lg_period_meets(const LgPeriod *period, LgMoment first, LgMoment last);

/* Whether a defect of that name was ever found, whatever the case and spacing. */
gboolean lg_db_knows_defect(LgDb *db, const char *name, gboolean *known, GError **error);
