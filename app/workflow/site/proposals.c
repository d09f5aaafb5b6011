#include "app/workflow/site/proposals.h"

#include "app/workflow/lots/limits.h"
#include "core/base/error.h"
#include "core/spec/catalogue.h"

static void proposal_free(gpointer data)
{
    LgPartProposal *item = data;
    g_free(item->part_number);
    lg_limit_proposal_clear(&item->proposal);
    g_free(item);
}

static gboolean add_proposal(LgDb *db, const LgPart *part, GPtrArray *proposals, GError **error)
{
    const LgMeasurement *current = lg_part_measurement(part, LG_SUPPLY_CURRENT);
    if (current == NULL || lg_number_is_present(current->most))
        return TRUE;
    LgPartProposal item = {0};
    g_autoptr(GError) failure = NULL;
    if (lg_current_limit_propose(db, part, FALSE, &item.proposal, &failure)) {
        item.part_number = g_strdup(part->number);
        g_ptr_array_add(proposals, g_memdup2(&item, sizeof item));
    } else if (!lg_error_is_input(failure)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    return TRUE;
}

GPtrArray *lg_limit_proposals_list(LgDb *db, GError **error)
{
    g_autoptr(GPtrArray) proposals = g_ptr_array_new_with_free_func(proposal_free);
    g_autoptr(GPtrArray) catalogue = lg_catalogue_list();
    for (guint i = 0; i < catalogue->len; i++) {
        const LgCatalogueEntry *entry = catalogue->pdata[i];
        g_autoptr(LgPart) part = lg_part_load(entry->number, NULL, NULL);
        if (part != NULL && !add_proposal(db, part, proposals, error))
            return NULL;
    }
    return g_steal_pointer(&proposals);
}
