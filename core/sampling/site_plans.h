/* A site's table of plans, read and checked. */
#pragma once

#include "core/sampling/tables.h"

typedef struct {
    guint line;
    gboolean any_severity;
    LgSeverity severity;
    LgAql aql;         /* none stands for any */
    guint least, most; /* lot sizes; or, twice, the code letter */
    LgTableEntry entry;
} LgSitePlan;

/* Of LgSitePlan; never empty. */
GArray *lg_site_plans_read(GBytes *bytes, const char *name, GError **error);
