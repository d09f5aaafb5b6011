/* What a part file says, as more than one document shows it. */
#pragma once

#include "core/spec/part.h"
#include "reports/page/flow.h"

typedef struct {
    const char *kind;   /* "Assumption" */
    const char *clause; /* may be NULL or empty */
    char *text;
} LgStatement;

/* How the datasheet was read, where it contradicts itself, and what the site or the lot changed. */
GArray *lg_part_statements(const LgPart *part);
void lg_flow_assumptions(LgFlow *flow, const LgPart *part);

/* "Light: 600 to 800 lx; distance: 30 cm". The caller frees these texts. */
char *lg_part_conditions_text(const LgPart *part);

/* "Backlight voltage, at 45 mA". */
char *lg_measurement_title(const LgMeasurement *measurement);

/* "A = active, B = viewing"; empty if the datasheet has no letters of its own. */
char *lg_part_zones_text(const LgPart *part);
