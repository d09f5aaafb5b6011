#include "app/workflow/lots/usage.h"

#include "app/workflow/lots/entries.h"
#include "core/base/error.h"
#include "core/base/language.h"
#include "db/records/heads.h"
#include "db/records/registers.h"

static GPtrArray *read_register(const LgChange *change, GError **error)
{
    return lg_db_instruments(change->db, lg_moment_date(change->stamp.at, 0), error);
}

static gboolean note_use(LgChange *change, const LgInstrumentRecord *instrument, GError **error)
{
    const LgInstrumentRecord *noted =
        lg_instrument_record_find(change->head->instruments, instrument->name);
    if (noted != NULL && (noted->overdue || !instrument->overdue))
        return TRUE;
    change->head_changed = TRUE;
    return lg_db_instrument_use_append(change->db, change->head->id, instrument, &change->stamp,
                                       error);
}

static gboolean name_instrument(LgChange *change, const GPtrArray *known, const char *text,
                                GError **error)
{
    g_autofree char *name = lg_identifier_clean(text, _("the instrument's name"), error);
    if (name == NULL)
        return FALSE;
    if (lg_instrument_record_find(change->head->instruments, name) != NULL)
        return TRUE;

    const LgInstrumentRecord *instrument = lg_instrument_record_find(known, name);
    if (instrument == NULL)
        return lg_fail(error, LG_ERROR_NOT_FOUND,
                       _("instrument “%s” is not in the register; add it with `lotgate instrument "
                         "set`"),
                       name);
    if (instrument->retired)
        return lg_fail(error, LG_ERROR_CONFLICT, _("instrument %s is retired"), instrument->name);
    if (lg_lot_head_state(change->head) != LG_LOT_OPEN)
        return lg_fail(error, LG_ERROR_CONFLICT,
                       _("lot %s is closed, so “%s” cannot be added to it"), change->head->number,
                       name);
    return note_use(change, instrument, error);
}

gboolean lg_change_name_instruments(LgChange *change, const char *const *names, GError **error)
{
    if (names == NULL || names[0] == NULL)
        return TRUE;
    g_autoptr(GPtrArray) known = read_register(change, error);
    for (; known != NULL && *names != NULL; names++) {
        if (!name_instrument(change, known, *names, error))
            return FALSE;
    }
    return known != NULL;
}

static gboolean took_part(const LgRunRecord *run, const char *name)
{
    for (guint i = 0; run != NULL && i < run->equipment->len; i++) {
        if (g_ascii_strcasecmp(run->equipment->pdata[i], name) == 0)
            return TRUE;
    }
    return FALSE;
}

/* The answer can differ only on another day, or with other equipment. */
static char *occasion_of(const LgChange *change, const LgRunRecord *run)
{
    GString *occasion = g_string_new(lg_moment_date(change->stamp.at, 0).text);
    for (guint i = 0; run != NULL && i < run->equipment->len; i++)
        g_string_append_printf(occasion, "\n%s", (const char *)run->equipment->pdata[i]);
    return g_string_free(occasion, FALSE);
}

gboolean lg_change_check_instruments(LgChange *change, const LgRunRecord *run, GError **error)
{
    if (run == NULL && change->head->instruments->len == 0)
        return TRUE;
    g_autofree char *occasion = occasion_of(change, run);
    if (g_strcmp0(occasion, change->lot->instruments_checked) == 0)
        return TRUE;

    g_autoptr(GPtrArray) known = read_register(change, error);
    for (guint i = 0; known != NULL && i < known->len; i++) {
        const LgInstrumentRecord *instrument = known->pdata[i];
        if ((took_part(run, instrument->name) ||
             lg_instrument_record_find(change->head->instruments, instrument->name) != NULL) &&
            !note_use(change, instrument, error))
            return FALSE;
    }
    /* What this write appended may yet be lost, so only a check that found nothing is kept. */
    if (known != NULL && !change->head_changed) {
        g_free(change->lot->instruments_checked);
        change->lot->instruments_checked = g_steal_pointer(&occasion);
    }
    return known != NULL;
}
