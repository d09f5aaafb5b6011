#include "core/base/paths.h"

#include <string.h>

enum { LONGEST_FILE_NAME = 120 };

/* The nearest folder at or above the program that has share/lotgate in it. */
static gpointer find_prefix(G_GNUC_UNUSED gpointer unused)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    char *folder = g_path_get_dirname(program != NULL ? program : "/");
    while (strcmp(folder, "/") != 0) {
        g_autofree char *specs = g_build_filename(folder, "share", "lotgate", "specs", NULL);
        if (g_file_test(specs, G_FILE_TEST_IS_DIR))
            return folder;
        g_autofree char *child = folder;
        folder = g_path_get_dirname(child);
    }
    g_free(folder);
    return g_strdup("/usr");
}

static const char *prefix(void)
{
    static GOnce found = G_ONCE_INIT;
    return g_once(&found, find_prefix, NULL);
}

char *lg_shipped_path(const char *relative)
{
    return g_build_filename(prefix(), "share", "lotgate", relative, NULL);
}

char *lg_program_path(const char *name)
{
    static const char *const folders[] = {"", "libexec/lotgate", "bin"};
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(prefix(), folders[i], name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&path);
    }
    return NULL;
}

char *lg_site_path(const char *relative)
{
    const char *site = g_getenv("LOTGATE_SITE");
    if (site != NULL && *site != '\0')
        return g_build_filename(site, relative, NULL);
    return g_build_filename(g_get_user_config_dir(), "lotgate", relative, NULL);
}

char *lg_default_database(void)
{
    const char *chosen = g_getenv("LOTGATE_DB");
    if (chosen != NULL && *chosen != '\0')
        return g_strdup(chosen);
    return g_build_filename(g_get_user_data_dir(), "lotgate", "lotgate.db", NULL);
}

char *lg_safe_file_name(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    for (const char *at = valid; *at != '\0' && name->len < LONGEST_FILE_NAME;
         at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        gboolean inner_mark = (letter == '-' || letter == '.') && name->len > 0;
        g_string_append_unichar(name, g_unichar_isalnum(letter) || inner_mark ? letter : '_');
    }
    if (name->len == 0)
        g_string_append_c(name, '_');
    return g_string_free(name, FALSE);
}
