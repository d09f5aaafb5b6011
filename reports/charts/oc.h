/* The operating characteristic: how likely a plan is to accept a lot of each quality. */
#pragma once

#include "core/sampling/risk.h"
#include "reports/draw/ink.h"

/* The curve, with the AQL and the quality that passes one time in ten marked on it. */
void lg_oc_draw(cairo_t *cr, LgBox box, const LgPlan *plan, LgRiskModel model);
