/* A misspelt header would drop its column without a word, and so change the result. */
#pragma once

#include "core/text/table.h"

/* Notes a problem for each of the file's other columns that looks like a slip for a missing one. */
void lg_table_refuse_slips(LgTable *table, const LgColumn *columns, guint count);
