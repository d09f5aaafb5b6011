#include "core/record/summary.h"

void lg_lot_summary_free(LgLotSummary *summary)
{
    if (summary == NULL)
        return;
    g_free(summary->supplier);
    g_free(summary->part_number);
    g_free(summary->number);
    g_free(summary);
}

GPtrArray *lg_lot_summary_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lg_lot_summary_free);
}

void lg_ncr_summary_free(LgNcrSummary *summary)
{
    if (summary == NULL)
        return;
    g_free(summary->supplier);
    g_free(summary->part_number);
    g_free(summary->lot_number);
    g_free(summary->number);
    g_free(summary);
}
