/* The parts that this station knows: the shipped ones and the site's. */
#pragma once

#include <glib.h>

typedef struct {
    char *number;
    char *supplier;
    char *description;
    GStrv aliases;
    char *path;
    gboolean shipped;
    gboolean overridden; /* by the site */
    char *problem;       /* why it does not load, or NULL */
} LgCatalogueEntry;

/* Of LgCatalogueEntry, by part number. It reads every file; a faulty one is listed too. */
GPtrArray *lg_catalogue_list(void);
