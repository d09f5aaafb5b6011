/* How long work tells its caller where it is. */
#pragma once

#include <glib.h>

typedef struct {
    /* `total` is 0 where it is not known. Called on the working thread. */
    void (*report)(void *data, gint64 done, gint64 total);
    void *data;
} LgProgress;

/* `progress` may be NULL. */
static inline void lg_progress_report(const LgProgress *progress, gint64 done, gint64 total)
{
    if (progress != NULL && progress->report != NULL)
        progress->report(progress->data, done, total);
}
