/* A lot in one line, for lists. */
#pragma once

#include "core/record/head.h"

typedef struct {
    gint64 id;
    char *supplier;
    char *part_number;
    char *number;
    guint submission;
    guint size;
    gboolean simulated;
    LgLotState state;
    LgLotVerdict verdict; /* incomplete until the lot is closed */
    LgStamp opened;
} LgLotSummary;

void lg_lot_summary_free(LgLotSummary *summary);
GPtrArray *lg_lot_summary_array_new(void);

typedef struct {
    gint64 lot_id;
    char *supplier;
    char *part_number;
    char *lot_number;
    char *number;
    gboolean simulated;
    LgNcrState state;
    LgDate due;
} LgNcrSummary;

void lg_ncr_summary_free(LgNcrSummary *summary);

/* Which lots to list. Any field may be zero. */
typedef struct {
    const char *supplier;
    const char *part;
    gboolean only_open;
    guint most; /* the newest so many */
} LgLotFilter;
