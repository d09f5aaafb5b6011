/* Issued stock and expected receipts. Those that add run inside a write. */
#pragma once

#include "core/trace/rows.h"
#include "db/engine/db.h"

/* Appends the lot's LgStockIssue, oldest first. */
gboolean lg_db_read_issues(LgDb *db, const LgTraceLot *lot, GPtrArray *issues, GError **error);

/* `source` names the imported file, or is NULL. */
gboolean lg_db_add_issue(LgDb *db, const LgStockIssue *issue, gint64 signature_id,
                         const char *source, GError **error);

/* What is out of one lot, less returns. */
typedef struct {
    gint64 at_work_order;
    gint64 serial_at_work_order, serial_anywhere; /* 0 without a serial */
} LgIssueTotals;

gboolean lg_db_issue_totals(LgDb *db, gint64 lot_id, const char *work_order, const char *serial,
                            LgIssueTotals *totals, GError **error);

/* By work order, quantity, serial, reference and date. */
gboolean lg_db_count_issues_like(LgDb *db, gint64 lot_id, const LgStockIssue *issue, guint *count,
                                 GError **error);

/* The units that the lot's disposition lets be used by concession. */
gboolean lg_db_conceded(LgDb *db, gint64 lot_id, gint64 *units, GError **error);

/* Of LgReceipt: those that stand, earliest due first. `received` is all that has come under the
 * receipt's lot number, or else under its order, however many lines share that. */
GPtrArray *lg_db_read_receipts(LgDb *db, GError **error);

/* `supersedes` is an earlier receipt's id, or 0. */
gboolean lg_db_add_receipt(LgDb *db, const LgReceipt *receipt, gint64 supersedes,
                           const char *source, LgStamp stamp, GError **error);
