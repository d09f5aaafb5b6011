/* Stands between SQLite and the disk in this process, and makes the Nth write or sync go wrong. */
#pragma once

#include <glib.h>

typedef enum {
    DISK_FAILS_ONCE,
    DISK_FILLS_UP, /* every write fails from then on */
    DISK_TEARS,    /* half the bytes are written, and the process is killed */
} DiskFault;

/* For the files that are opened afterwards. */
void faulty_disk_install(void);
void faulty_disk_arm(int nth, DiskFault fault);

/* Disarms it, and says whether the fault had struck. */
gboolean faulty_disk_repair(void);

/* Whether a power cut now would lose something that was written to the log. */
gboolean faulty_disk_has_unsynced_log(void);
