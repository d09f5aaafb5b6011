#include "tests/db/faulty_disk.h"

#include <signal.h>
#include <sqlite3.h>

/* SQLite gives the database and its log different methods. */
typedef struct {
    sqlite3_io_methods own;
    const sqlite3_io_methods *real;
} Methods;

static struct {
    sqlite3_vfs own, *real;
    Methods database, log;
    int countdown;
    DiskFault fault;
    gboolean struck, unsynced;
} disk;

static const Methods *methods_of(const sqlite3_file *file)
{
    return (const Methods *)file->pMethods;
}

static gboolean strikes(void)
{
    if (disk.countdown > 0 && --disk.countdown == 0)
        return disk.struck = TRUE;
    return disk.struck && disk.fault == DISK_FILLS_UP;
}

static int write_bytes(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset)
{
    const Methods *methods = methods_of(file);
    disk.unsynced |= methods == &disk.log;
    if (!strikes())
        return methods->real->xWrite(file, bytes, size, offset);
    methods->real->xWrite(file, bytes, size / 2, offset);
    if (disk.fault == DISK_TEARS)
        raise(SIGKILL);
    return disk.fault == DISK_FILLS_UP ? SQLITE_FULL : SQLITE_IOERR_WRITE;
}

/* A sync is only noted: the page cache outlives a killed process, and hundreds would be slow. */
static int sync_file(sqlite3_file *file, G_GNUC_UNUSED int flags)
{
    if (strikes())
        return disk.fault == DISK_TEARS ? raise(SIGKILL) : SQLITE_IOERR_FSYNC;
    disk.unsynced &= methods_of(file) != &disk.log;
    return SQLITE_OK;
}

static int open_file(G_GNUC_UNUSED sqlite3_vfs *vfs, const char *name, sqlite3_file *file,
                     int flags, int *granted)
{
    int result = disk.real->xOpen(disk.real, name, file, flags, granted);
    if (result != SQLITE_OK || !(flags & (SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_WAL)))
        return result;
    Methods *methods = flags & SQLITE_OPEN_WAL ? &disk.log : &disk.database;
    *methods = (Methods){*file->pMethods, file->pMethods};
    methods->own.xWrite = write_bytes;
    methods->own.xSync = sync_file;
    file->pMethods = &methods->own;
    return SQLITE_OK;
}

void faulty_disk_install(void)
{
    disk.real = sqlite3_vfs_find(NULL);
    disk.own = *disk.real;
    disk.own.zName = "faulty";
    disk.own.xOpen = open_file;
    sqlite3_vfs_register(&disk.own, TRUE);
}

void faulty_disk_arm(int nth, DiskFault fault)
{
    disk.countdown = nth;
    disk.fault = fault;
    disk.struck = FALSE;
}

gboolean faulty_disk_repair(void)
{
    gboolean struck = disk.struck;
    faulty_disk_arm(0, DISK_FAILS_ONCE);
    return struck;
}

gboolean faulty_disk_has_unsynced_log(void)
{
    return disk.unsynced;
}
