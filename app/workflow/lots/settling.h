/* Keeps a closed lot's result true. For this folder only; closing.h has the public calls. */
#pragma once

#include "app/workflow/lots/handle.h"

/* Call it after appending unit records. If the lot is closed, it counts again and records the new
 * result, which may open the lot again, and raise or withdraw its report. `why` may be NULL. */
gboolean lg_change_follow_up(LgChange *change, const char *why, gint64 signature_id,
                             GError **error);

gboolean lg_change_require_closed(const LgChange *change, GError **error);
