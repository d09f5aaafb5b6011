/* The line on a terminal that shows how far long work has come. */
#pragma once

#include "core/base/progress.h"

typedef struct {
    LgProgress progress;
    char activity[80];
    gint64 next_drawing;
} LgProgressLine;

const LgProgress *lg_progress_line_start(LgProgressLine *line, const char *activity);

/* Wipes the line, if one is showing, so that other output starts clean. */
void lg_progress_line_clear(void);
