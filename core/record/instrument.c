#include "core/record/instrument.h"

void lg_instrument_record_free(LgInstrumentRecord *instrument)
{
    if (instrument == NULL)
        return;
    g_free(instrument->name);
    g_free(instrument->description);
    g_free(instrument);
}

GPtrArray *lg_instrument_record_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lg_instrument_record_free);
}

LgInstrumentRecord *lg_instrument_record_find(const GPtrArray *instruments, const char *name)
{
    for (guint i = 0; i < instruments->len; i++) {
        LgInstrumentRecord *instrument = instruments->pdata[i];
        if (g_ascii_strcasecmp(instrument->name, name) == 0)
            return instrument;
    }
    return NULL;
}
