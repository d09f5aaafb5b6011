#include "app/workflow/trace/names.h"

#include "core/spec/catalogue.h"
#include "core/spec/part.h"
#include "core/text/name.h"

char *lg_known_part_number(const char *name)
{
    g_autoptr(LgPart) part = lg_part_load(name, NULL, NULL);
    return part != NULL ? g_strdup(part->number) : NULL;
}

char *lg_part_number_of(const char *name)
{
    char *number = lg_known_part_number(name);
    return number != NULL ? number : lg_text_trim(name);
}

char *lg_defect_of_alias(const char *alias)
{
    g_autoptr(GPtrArray) entries = lg_catalogue_list();
    for (guint i = 0; i < entries->len; i++) {
        const LgCatalogueEntry *entry = entries->pdata[i];
        g_autoptr(LgPart) part = lg_part_load(entry->path, NULL, NULL);
        const LgDefectKind *kind = part != NULL ? lg_part_defect(part, alias) : NULL;
        const LgMeasurement *measurement = part != NULL ? lg_part_measurement(part, alias) : NULL;
        if (kind != NULL || measurement != NULL)
            return g_strdup(kind != NULL ? kind->name : measurement->name);
    }
    return NULL;
}
