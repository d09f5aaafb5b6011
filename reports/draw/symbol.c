#include "reports/draw/symbol.h"

static void trace_stroke(cairo_t *cr, double x1, double y1, double x2, double y2)
{
    cairo_move_to(cr, x1, y1);
    cairo_line_to(cr, x2, y2);
}

void lg_symbol_draw(cairo_t *cr, double x, double y, double size, LgInk meaning, LgInk ink)
{
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, size / 2, size / 2);
    if (meaning == LG_INK_GOOD) {
        trace_stroke(cr, -1, 0.05, -0.35, 0.7);
        cairo_line_to(cr, 1, -0.7);
    } else if (meaning == LG_INK_BAD) {
        trace_stroke(cr, -0.8, -0.8, 0.8, 0.8);
        trace_stroke(cr, -0.8, 0.8, 0.8, -0.8);
    } else {
        trace_stroke(cr, 0, -1, 0, 0.25);
        trace_stroke(cr, 0, 0.95, 0, 1);
    }
    lg_ink_use(cr, ink);
    cairo_set_line_width(cr, 0.4);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
    cairo_restore(cr);
}
