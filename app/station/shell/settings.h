/* What the window remembers from one start to the next. */
#pragma once

#include "app/station/shell/station.h"
#include "app/workflow/printing/printing.h"

enum { LG_LONGEST_ADVANCE_SECONDS = 10 };

typedef struct {
    LgLanguage language;
    LgPaper paper;
    gboolean silent;
    guint advance_seconds; /* 0 for one key per pattern */
    char *person;          /* who signed in last; may be NULL */
} LgSettings;

/* A file that is missing or damaged gives the defaults. */
LgSettings lg_settings_load(void);
void lg_settings_save(LgStation *station);

/* The sheet with these settings, the change of password and signing out. */
void lg_settings_show(LgStation *station);
