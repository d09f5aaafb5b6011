/* The sign that goes with a colour, so that a verdict reads the same in grey. */
#pragma once

#include "reports/draw/ink.h"

/* A tick for LG_INK_GOOD, a cross for LG_INK_BAD, and otherwise an exclamation mark; centred on the
 * point. */
void lg_symbol_draw(cairo_t *cr, double x, double y, double size, LgInk meaning, LgInk ink);
