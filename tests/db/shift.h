/* An inspector's work through the real workflow, for the tests and benchmarks that disturb it. */
#pragma once

#include "app/workflow/lots/closing.h"
#include "app/workflow/lots/opening.h"
#include "app/workflow/lots/units.h"

#define SHIFT_PART "BTG-12832BI"

typedef struct {
    LgDb *db;
    LgActor *actor;
    LgLot *lot;
} Shift;

/* Loaded once, and before any fork if that is to be quick. */
const LgPart *shift_part(void);

gboolean shift_start(Shift *shift, const char *location, GError **error);
gboolean shift_open_lot(Shift *shift, const char *number, guint size, GError **error);

/* Records the unit "U<number>". A faulty one has a major finding, a reason and a photo as well. */
gboolean shift_record(Shift *shift, int number, gboolean faulty, GError **error);

void shift_end(Shift *shift);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shift, shift_end)

/* Zeroed memory that stays shared with forked children, and outlives their death. */
void *shift_shared_memory(gsize size);
