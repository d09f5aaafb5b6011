/* From the fixture's result to what a unit keeps of it. */
#pragma once

#include "core/record/run.h"
#include "fixtures/fixture.h"

/* For LgUnitDraft.run. Call it before the fixture's next unit. */
LgRunRecord *lg_run_record_of(const LgFixture *fixture, const LgRunResult *result);
