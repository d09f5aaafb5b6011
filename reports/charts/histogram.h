/* Readings of one measurement against its limits. */
#pragma once

#include "reports/draw/ink.h"

typedef struct {
    double value;
    gboolean failed; /* as judged exactly; the drawing never compares with a limit itself */
} LgHistogramReading;

typedef struct {
    const GArray *readings; /* of LgHistogramReading; at least one */
    double least, most;     /* the limits; NaN where there is none */
    const char *unit;
} LgHistogram;

void lg_histogram_draw(cairo_t *cr, LgBox box, const LgHistogram *histogram);
