/* What the switching rules need of one supplier's part: its lots' results, and people's
 * decisions. */
#pragma once

#include "core/record/stamp.h"
#include "core/sampling/switching.h"
#include "db/engine/db.h"

typedef struct {
    const char *supplier;
    const char *part;
    gboolean simulated;
} LgSupplyKey;

typedef struct {
    gint64 place; /* in time: the id of the decision, or of the lot's first closing */
    LgClass sampled_class;
    gint64 lot_id; /* 0 for a decision */
    LgStreamLot lot;
    LgStreamDecision decision;
} LgHistoryEvent;

typedef struct {
    GArray *events; /* of LgHistoryEvent, in no order; they point into the two below */
    GStringChunk *texts;
    GHashTable *plans;
} LgHistory;

/* Inside a transaction. Of each closed lot, the result that stands. */
LgHistory *lg_db_history_load(LgDb *db, const LgSupplyKey *supply, GError **error);
void lg_history_free(LgHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgHistory, lg_history_free)

/* Inside a write. The stamp names the person. */
gboolean lg_db_decision_append(LgDb *db, const LgSupplyKey *supply, LgClass sampled_class,
                               const LgStreamDecision *decision, gint64 signature_id,
                               const LgStamp *stamp, GError **error);
