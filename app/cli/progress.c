#include "app/cli/progress.h"

#include <stdio.h>
#include <unistd.h>

enum { QUIET_MICROSECONDS = 400000, REDRAW_MICROSECONDS = 100000 };

static gboolean showing;

static void draw(void *data, gint64 done, gint64 total)
{
    LgProgressLine *line = data;
    gint64 now = g_get_monotonic_time();
    if (now < line->next_drawing)
        return;
    line->next_drawing = now + REDRAW_MICROSECONDS;
    fprintf(stderr, "\r\033[K%s: %lld", line->activity, (long long)done);
    if (total > 0)
        fprintf(stderr, " of %lld (%.0f %%)", (long long)total,
                100.0 * (double)done / (double)total);
    showing = TRUE;
}

const LgProgress *lg_progress_line_start(LgProgressLine *line, const char *activity)
{
    g_strlcpy(line->activity, activity, sizeof line->activity);
    line->next_drawing = g_get_monotonic_time() + QUIET_MICROSECONDS;
    line->progress = (LgProgress){isatty(STDERR_FILENO) ? draw : NULL, line};
    return &line->progress;
}

void lg_progress_line_clear(void)
{
    if (showing)
        fputs("\r\033[K", stderr);
    showing = FALSE;
}
