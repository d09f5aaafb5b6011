/* Reliability runs and tests, for people and as JSON. */
#pragma once

#include "core/record/reliability.h"

/* With `in_full`, every unit and every earlier record too. */
json_t *lg_reliability_run_json(const LgReliabilityRun *run, gboolean in_full);
void lg_say_reliability_run(const LgReliabilityRun *run);
void lg_say_reliability_runs(const GPtrArray *runs);

json_t *lg_reliability_tests_json(const LgPart *part);
void lg_say_reliability_tests(const LgPart *part);
