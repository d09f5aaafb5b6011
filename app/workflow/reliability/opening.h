/* Finds the run that a request names, or prepares it. */
#pragma once

#include "app/workflow/reliability/reliability.h"

/* A run that is not on record yet has id 0; only the stage before the stress may begin one. */
LgReliabilityRun *lg_reliability_find_or_prepare(LgDb *db, const LgStressEntry *entry,
                                                 GError **error);
