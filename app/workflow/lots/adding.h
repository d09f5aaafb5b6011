/* Recording new units. For this folder only; units.h has the public call. */
#pragma once

#include "app/workflow/lots/handle.h"

/* Refuses what no unit of this lot may have, such as a simulated run in a real lot. */
gboolean lg_draft_check(const LgUnitDraft *draft, const LgLotHead *head, GError **error);

/* As lg_lot_add_unit(), for a unit that was inspected before another station closed the lot. It is
 * recorded all the same; unless it passes, the lot is counted again. */
const LgUnitRecord *lg_lot_add_unit_in_hand(LgLot *lot, const LgUnitDraft *draft,
                                            const LgActor *actor, GError **error);
