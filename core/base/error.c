#include "core/base/error.h"

GQuark lg_error_quark(void)
{
    return g_quark_from_static_string("lotgate-error");
}

gboolean lg_error_is_input(const GError *error)
{
    return error != NULL && error->domain == LG_ERROR && error->code <= LG_ERROR_DENIED;
}
