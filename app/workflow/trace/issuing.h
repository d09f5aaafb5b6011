/* Recording one issue, for a command and for each row of an import. */
#pragma once

#include "app/workflow/trace/stock.h"

typedef struct {
    LgStockChoices choices;
    const LgActor *actor;
    const char *source; /* the imported file's name, or NULL */
} LgIssuer;

/* Inside a write. An error that is the user's leaves the write as it was. */
gboolean lg_issuer_record(LgDb *db, const LgIssuer *issuer, const LgIssueRequest *request,
                          GError **error);

/* Inside a transaction. How many issues just like this one are on record. */
gboolean lg_issues_alike(LgDb *db, const LgIssueRequest *request, guint *count, GError **error);
