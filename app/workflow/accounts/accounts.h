/* Managing accounts. An account is never removed, since records name it; it is disabled. */
#pragma once

#include "app/workflow/accounts/actor.h"

enum { LG_SHORTEST_PASSWORD = 8 };

typedef struct {
    char *name;
    LgRole role;
    gboolean enabled;
} LgAccount;

/* Every account as it stands, by name. The array owns them. */
GPtrArray *lg_accounts_list(LgDb *db, GError **error);

/* Each is one signed write, and needs an administrator. The first account must be an
 * administrator, and the last enabled administrator must stay one. */
gboolean lg_account_add(LgDb *db, const LgActor *by, const char *name, LgRole role,
                        const char *password, GError **error);
gboolean lg_account_set_role(LgDb *db, const LgActor *by, const char *name, LgRole role,
                             GError **error);
gboolean lg_account_set_enabled(LgDb *db, const LgActor *by, const char *name, gboolean enabled,
                                GError **error);

/* Anyone may set their own. A new password ends the wait after failed sign-ins. */
gboolean lg_account_set_password(LgDb *db, const LgActor *by, const char *name,
                                 const char *password, GError **error);
