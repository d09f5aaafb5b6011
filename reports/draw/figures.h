/* Drawn and estimated values as text, the same in every locale. Exact values have
 * lg_number_text(). */
#pragma once

#include <glib.h>

/* Returned by value, like LgNumberText: do not keep a pointer to it beyond the statement. */
typedef struct {
    char text[48];
} LgFigure;

/* At most `places` decimals, with no zeros at the end; a dash for NaN. */
LgFigure lg_figure(double value, guint places);

/* To about `digits` significant digits. */
LgFigure lg_figure_significant(double value, guint digits);

/* A fraction as "4.8 %". One that is not 1 is never rounded to 100 %. */
LgFigure lg_figure_percent(double fraction);

/* "12,500". */
LgFigure lg_figure_count(gint64 count);

/* The least of 1, 2, 5, 10, 20... (or 0.5, 0.2...) that is not under `least`. */
double lg_round_step(double least);
