/* The charts of a supplier's scorecard, each under its title. One with nothing to show says so. */
#pragma once

#include "core/stats/scorecard.h"
#include "reports/draw/ink.h"

void lg_p_chart_draw(cairo_t *cr, LgBox box, const LgScorecard *card);

/* As many bars as fit; a line says how many do not. */
void lg_pareto_draw(cairo_t *cr, LgBox box, const LgScorecard *card);
double lg_pareto_height(const LgScorecard *card);

void lg_drift_draw(cairo_t *cr, LgBox box, const LgScorecard *card, const LgDrift *drift);
void lg_heat_map_draw(cairo_t *cr, LgBox box, const LgHeatMap *map);
