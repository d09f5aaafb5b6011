#include "tests/support/sandbox.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char *folder;
static pid_t owner;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place)
{
    remove(path);
    return 0;
}

static void remove_folder(void)
{
    if (getpid() == owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *lg_sandbox_enter(void)
{
    static const char *const homes[][2] = {
        {"HOME", ""},
        {"LOTGATE_SITE", "site"},
        {"XDG_CONFIG_HOME", ".config"},
        {"XDG_DATA_HOME", ".local/share"},
        {"XDG_STATE_HOME", ".local/state"},
        {"XDG_RUNTIME_DIR", ""},
    };
    if (folder != NULL)
        return folder;
    folder = g_dir_make_tmp("lg-XXXXXX", NULL);
    if (folder == NULL || chdir(folder) != 0)
        g_error("cannot make a scratch folder");
    owner = getpid();
    atexit(remove_folder);
    for (gsize i = 0; i < G_N_ELEMENTS(homes); i++) {
        g_autofree char *path = g_build_filename(folder, homes[i][1], NULL);
        g_setenv(homes[i][0], path, TRUE);
    }
    g_unsetenv("LOTGATE_DB");
    return folder;
}
