/* For this folder only; closing.h has the public call. */
#pragma once

#include "app/workflow/lots/handle.h"

/* Raises a report for a lot that this closing rejects, or withdraws one that it no longer does. */
gboolean lg_change_match_ncr(LgChange *change, const LgClosing *closing, GError **error);
