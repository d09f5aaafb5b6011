#include "core/base/library.h"

#include "core/base/error.h"
#include "core/base/language.h"

#include <dlfcn.h>

gboolean lg_library_load(LgLibrary *library, GError **error)
{
    static GMutex loading;
    g_autoptr(GMutexLocker) lock G_GNUC_UNUSED = g_mutex_locker_new(&loading);
    if (library->loaded)
        return TRUE;

    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_GLOBAL);
    if (handle == NULL)
        return lg_fail(error, LG_ERROR_SYSTEM, _("this needs the package %s: %s"), library->package,
                       dlerror());

    /* The default search order lets a preloaded library stand in, as it would with linking. */
    for (const LgLibrarySymbol *symbol = library->symbols; symbol->name != NULL; symbol++) {
        void *address = dlsym(RTLD_DEFAULT, symbol->name);
        if (address == NULL)
            return lg_fail(error, LG_ERROR_SYSTEM, _("the package %s is too old: it lacks %s"),
                           library->package, symbol->name);
        G_STRUCT_MEMBER(void *, library->table, symbol->offset) = address;
    }
    library->loaded = TRUE;
    return TRUE;
}
