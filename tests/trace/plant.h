/* A small plant's records, made through the real workflow at set times. The station is at +08:00.
 *
 *   lot  supplier    opened      units  what
 *   A1   Supplier A  2026-03-01  A-1…8  order PO-1, date code 2609, meter-1; accepted. A-2 has a
 *                                       line that fails, and A-3 one that is allowed. The last four
 *                                       units follow after local midnight
 *   A2   Supplier A  2026-03-10  B-1…2  order PO-1, date codes 2609 and 2610; rejected: B-2 is dead
 *   A2   Supplier A  2026-03-12  C-1…8  its resubmission; accepted
 *   B1   Supplier B  2026-04-01  007    open, meter-1
 *   B2   Supplier B  2026-04-02  V-1    voided
 *   S1   Supplier A  2026-04-03  S-1    simulated; rejected */
#pragma once

#include "app/workflow/lots/lot.h"
#include "tests/support/database.h"

#define PART "BTG-12832BI"

enum { LOT_SIZE = 100, SAMPLE = 8 };

typedef struct {
    LgDb *db;
    LgActor *actor;
} Plant;

Plant plant_new(const char *location);
void plant_clear(Plant *plant);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plant, plant_clear)

/* The latest submission. */
gint64 plant_lot_id(const Plant *plant, const char *number);
LgLot *plant_lot(const Plant *plant, const char *number);

/* Corrects a unit, on 2026-05-01, to clean or to having that defect. */
void plant_correct(const Plant *plant, const char *number, const char *serial, const char *defect);
