/* Which instruments a lot was measured with. For this folder only. */
#pragma once

#include "app/workflow/lots/handle.h"

/* `names` ends with NULL, or is NULL. Each must be in the register, and in service. */
gboolean lg_change_name_instruments(LgChange *change, const char *const *names, GError **error);

/* Before a unit is recorded: notes the run's equipment that is in the register, and any of the
 * lot's instruments that has fallen due since it was named. `run` may be NULL. */
gboolean lg_change_check_instruments(LgChange *change, const LgRunRecord *run, GError **error);
