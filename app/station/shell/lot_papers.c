/* lg_station_show_report() of preview.h. */
#include "app/station/shell/preview.h"

static LgDocument *make_report(LgDb *db, gconstpointer lot_id, LgPrintStyle style, GError **error)
{
    return lg_print_lot_report(db, *(const gint64 *)lot_id, style, error);
}

static LgDocument *make_nonconformance(LgDb *db, gconstpointer lot_id, LgPrintStyle style,
                                       GError **error)
{
    return lg_print_nonconformance(db, *(const gint64 *)lot_id, style, error);
}

static LgDocument *make_label(LgDb *db, gconstpointer lot_id, LgPrintStyle style, GError **error)
{
    return lg_print_label(db, *(const gint64 *)lot_id, (LgLabelRequest){0}, style, error);
}

static LgDocument *make_hold_label(LgDb *db, gconstpointer lot_id, LgPrintStyle style,
                                   GError **error)
{
    return lg_print_label(db, *(const gint64 *)lot_id, (LgLabelRequest){.hold = TRUE}, style,
                          error);
}

void lg_station_show_report(LgStation *station, gint64 lot_id)
{
    static const LgPrintable papers[] = {
        {N_("Lot report"), make_report},
        {N_("Nonconformance report"), make_nonconformance},
        {N_("Carton label"), make_label},
        {N_("Hold label"), make_hold_label},
    };
    lg_station_preview(station, papers, G_N_ELEMENTS(papers), g_memdup2(&lot_id, sizeof lot_id),
                       g_free);
}
