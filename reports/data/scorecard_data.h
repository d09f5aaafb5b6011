/* A scorecard as CSV, XLSX or JSON, by the path's ending. */
#pragma once

#include "core/stats/scorecard.h"

/* `table` is as for lg_lot_data_save(); CSV holds the lots by default. */
gboolean lg_scorecard_data_save(const LgScorecard *card, const char *table, const char *path,
                                GError **error);
