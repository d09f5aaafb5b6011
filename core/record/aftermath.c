#include "core/record/aftermath.h"

#include "core/base/language.h"
#include "core/record/names.h"

static const char *const state_names[] = {N_("open"), N_("answered"), N_("closed"),
                                          N_("withdrawn")};
LG_DEFINE_FIXED_NAMES(lg_ncr_state, LgNcrState, state, state_names)

const char *lg_fate_name(LgFate fate)
{
    static const char *const names[] = {N_("release"), N_("concession"), N_("sort"),
                                        N_("rework"),  N_("return"),     N_("scrap")};
    return names[fate];
}

void lg_disposition_free(LgDisposition *disposition)
{
    if (disposition == NULL)
        return;
    g_free(disposition->why);
    g_free(disposition);
}

LgMessage *lg_disposition_describe(const gint64 quantities[LG_FATE_COUNT])
{
    static const char *const patterns[] = {N_("release {1}"), N_("use {1} by concession"),
                                           N_("sort {1}"),    N_("rework {1}"),
                                           N_("return {1}"),  N_("scrap {1}")};
    LgMessage *list = NULL;
    for (int fate = 0; fate < LG_FATE_COUNT; fate++) {
        if (quantities[fate] == 0)
            continue;
        LgMessage *item =
            lg_message_add_integer(lg_message_new(patterns[fate], NULL), quantities[fate]);
        list =
            list == NULL
                ? item
                : lg_message_add(lg_message_add(lg_message_new(N_("{1}, {2}"), NULL), list), item);
    }
    return list != NULL ? list : lg_message_new_worded("", NULL);
}

static void step_free(gpointer data)
{
    LgNcrStep *step = data;
    g_free(step->reply);
    g_free(step->note);
    g_free(step);
}

LgNcr *lg_ncr_new(const char *number)
{
    LgNcr *ncr = g_new0(LgNcr, 1);
    ncr->number = g_strdup(number);
    ncr->steps = g_ptr_array_new_with_free_func(step_free);
    return ncr;
}

void lg_ncr_free(LgNcr *ncr)
{
    if (ncr == NULL)
        return;
    g_free(ncr->number);
    g_ptr_array_unref(ncr->steps);
    g_free(ncr);
}

void lg_ncr_add_step(LgNcr *ncr, const LgNcrStep *step)
{
    LgNcrStep *kept = g_memdup2(step, sizeof *step);
    kept->reply = g_strdup(step->reply);
    kept->note = g_strdup(step->note);
    if (ncr->steps->len == 0)
        ncr->raised = step->stamp;
    g_ptr_array_add(ncr->steps, kept);

    ncr->state = kept->state;
    ncr->due = kept->due;
    if (kept->reply != NULL)
        ncr->reply = kept->reply;
}
