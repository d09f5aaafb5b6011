/* Collects every fault in a file, so that the user can mend them all at once. */
#pragma once

#include <glib.h>

typedef struct {
    const char *file;
    guint line;   /* from 1; 0 for the file as a whole */
    guint column; /* from 1; 0 for the line as a whole */
} LgPlace;

typedef struct LgProblems LgProblems;

LgProblems *lg_problems_new(void);
void lg_problems_free(LgProblems *problems);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgProblems, lg_problems_free)

/* Adds "FILE, line 3, column 2: cause". */
void lg_problems_add(LgProblems *problems, LgPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

guint lg_problems_count(const LgProblems *problems);

/* TRUE if there are none. Otherwise sets an input error that lists them in file order. */
gboolean lg_problems_check(LgProblems *problems, GError **error);

/* "FILE, line 3, column 2", with as much as the place has. */
char *lg_place_text(LgPlace place);
