/* QR codes. */
#pragma once

#include "reports/draw/ink.h"

/* Fills a square, quiet margin included. Text too long for a code draws nothing. */
void lg_qr_draw(cairo_t *cr, double x, double y, double side, const char *text);
