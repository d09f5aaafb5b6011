#include "reports/draw/qr.h"

#include <qrencode.h>

enum { QUIET_MODULES = 4 };

void lg_qr_draw(cairo_t *cr, double x, double y, double side, const char *text)
{
    QRcode *code = QRcode_encodeString(text, 0, QR_ECLEVEL_M, QR_MODE_8, 1);
    if (code == NULL)
        return;
    double module = side / (code->width + 2 * QUIET_MODULES);
    lg_fill_box(cr, (LgBox){x, y, side, side}, 0, LG_INK_PAPER, 1);

    /* One path for all the modules, so that no seam shows between neighbours. */
    for (int row = 0; row < code->width; row++) {
        for (int column = 0; column < code->width; column++) {
            if (code->data[row * code->width + column] & 1)
                cairo_rectangle(cr, x + (column + QUIET_MODULES) * module,
                                y + (row + QUIET_MODULES) * module, module, module);
        }
    }
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_fill(cr);
    QRcode_free(code);
}
