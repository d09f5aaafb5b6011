/* Control charts. */
#pragma once

#include "core/stats/scorecard.h"

/* Sets the lot's point on the p-chart whose centre line is `centre`. */
void lg_control_p_chart(LgScoredLot *lot, double centre);

/* Sets all that follows from the drift's points. */
void lg_control_drift(LgDrift *drift);
