/* Photos, made small enough for a page or a screen. */
#pragma once

#include "reports/draw/ink.h"

/* Decodes a JPEG or PNG file, upright and at most `most_pixels` on its longer side. `reduction` is
 * how many of the file's pixels one of the result's spans. NULL if it is no picture. */
cairo_surface_t *lg_photo_decode(GBytes *bytes, int most_pixels, double *reduction);

/* As large as the box allows, from its top left. With `mm_per_pixel` (of `photo`; else NaN) it gets
 * a scale bar. */
void lg_photo_draw(cairo_t *cr, LgBox box, cairo_surface_t *photo, double mm_per_pixel);
