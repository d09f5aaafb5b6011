/* The later sections of a lot report. One with nothing to say adds nothing. */
#pragma once

#include "core/record/lot.h"
#include "reports/page/flow.h"

/* A histogram for each measurement that has readings. */
void lg_flow_readings(LgFlow *flow, const LgLotRecord *lot);

/* How each of the fixture's checks went, over all units. */
void lg_flow_fixture_checks(LgFlow *flow, const LgLotRecord *lot);
void lg_flow_not_tested(LgFlow *flow, const LgLotRecord *lot);

/* The criteria's source, the conditions, the instruments and the draw. */
void lg_flow_method(LgFlow *flow, const LgLotRecord *lot);

/* Corrections, retests, decisions, and verdicts and dispositions that no longer stand. */
void lg_flow_changes(LgFlow *flow, const LgLotRecord *lot);
void lg_flow_passed_units(LgFlow *flow, const LgLotRecord *lot);
