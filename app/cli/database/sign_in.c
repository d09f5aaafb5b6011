#include "app/cli/database/sign_in.h"

#include "app/cli/database/password.h"
#include "core/base/error.h"

LgActor *lg_call_sign_in(const LgCall *call, LgDb *db, const char *name_option, GError **error)
{
    const char *given = lg_call_option(call, name_option);
    gboolean in_use = FALSE;
    if (!lg_accounts_in_use(db, &in_use, error))
        return NULL;
    if (!in_use)
        return lg_actor_sign_in(db, given != NULL ? given : g_get_user_name(), NULL, error);
    if (given == NULL)
        return lg_fail_null(error, LG_ERROR_DENIED,
                            "this database has accounts; say who you are with --%s NAME",
                            name_option);
    g_autofree char *name = lg_person_name_clean(given, error);
    if (name == NULL)
        return NULL;
    g_autoptr(LgPassword) password =
        lg_password_read(lg_call_option(call, "password-file"), name, error);
    return password != NULL ? lg_actor_sign_in(db, name, password, error) : NULL;
}
