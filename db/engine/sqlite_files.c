/* A SQLite database as files on the disk. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "db/engine/sqlite.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

enum { PAGES_AT_ONCE = 1024 };

/* The database itself is last: a log that outlived it would be replayed into its successor. */
static const char *const endings[] = {"-wal", "-shm", "-journal", ""};

gboolean lg_sqlite_copy_pages(LgDb *from, LgDb *to, const LgProgress *progress, GError **error)
{
    /* A first read pins the view, without which every write by a station would restart the copy. */
    gint64 revision = 0;
    if (!lg_db_revision(from, &revision, error))
        return FALSE;
    sqlite3_backup *backup =
        sqlite3_backup_init(lg_sqlite_handle(to), "main", lg_sqlite_handle(from), "main");
    if (backup == NULL)
        return lg_sqlite_fail(to, error);
    int result = SQLITE_OK;
    while ((result = sqlite3_backup_step(backup, PAGES_AT_ONCE)) == SQLITE_OK) {
        int pages = sqlite3_backup_pagecount(backup);
        lg_progress_report(progress, pages - sqlite3_backup_remaining(backup), pages);
    }
    return (sqlite3_backup_finish(backup) == SQLITE_OK && result == SQLITE_DONE) ||
           lg_sqlite_fail(to, error);
}

gboolean lg_sqlite_is_other_file(const char *path)
{
    static const char mark[] = "SQLite format 3";
    char start[sizeof mark] = "";
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return FALSE;
    gboolean other =
        fread(start, sizeof start, 1, file) != 1 || memcmp(start, mark, sizeof mark) != 0;
    fclose(file);
    return other;
}

void lg_sqlite_remove(const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *file = g_strconcat(path, endings[i], NULL);
        g_unlink(file);
    }
}

/* A file too damaged to be locked is of no use to any program either. */
static gboolean is_in_use(const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    sqlite3 *handle = NULL;
    int result = sqlite3_open_v2(absolute, &handle, SQLITE_OPEN_READWRITE, NULL);
    if (result == SQLITE_OK)
        result = sqlite3_exec(handle, "PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK",
                              NULL, NULL, NULL);
    sqlite3_close(handle);
    return result == SQLITE_BUSY;
}

gboolean lg_sqlite_move(const char *path, const char *new_path, GError **error)
{
    g_autofree char *shown = g_filename_display_name(path);
    if (is_in_use(path))
        return lg_fail(error, LG_ERROR_CONFLICT, _("%s is in use; close the station first"), shown);
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *file = g_strconcat(path, endings[i], NULL);
        g_autofree char *new_file = g_strconcat(new_path, endings[i], NULL);
        int cause = g_rename(file, new_file) == 0 ? 0 : errno;
        if (cause != 0 && cause != ENOENT)
            return lg_fail(error, LG_ERROR_STORAGE, _("cannot move %s: %s"), shown,
                           g_strerror(cause));
    }
    return TRUE;
}
