/* What an entry says of each unit, and how that relates to what is on record. */
#pragma once

#include "app/workflow/reliability/reliability.h"

/* Of LgStressRecord, in the file's order. */
GPtrArray *lg_stress_observations_read(const LgReliabilityRun *run, const LgStressEntry *entry,
                                       GError **error);

typedef enum {
    LG_STRESS_SAME,
    LG_STRESS_NEW,
    LG_STRESS_ADDITION, /* it keeps all that is on record, and says more */
    LG_STRESS_CORRECTION,
} LgStressChange;

/* First gives `observed` the answers, the duration and the fixture's run that are on record, where
 * it has none of its own. */
LgStressChange lg_stress_compare(const LgReliabilityRun *run, LgStressRecord *observed);
