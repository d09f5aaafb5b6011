/* One command line, read against its command's table. */
#pragma once

#include "app/cli/command.h"
#include "app/cli/progress.h"

struct LgCall {
    const LgCommand *command;
    GHashTable *values; /* option name to a NULL-terminated GPtrArray of the words given */
    GPtrArray *arguments;
    char *database;
    LgProgressLine progress;
};

/* The options that every command takes. */
extern const LgOption lg_common_options[];

/* `words` follow the command's name, end with NULL, and must outlive the call. */
LgCall *lg_call_parse(const LgCommand *command, const char *const *words, GError **error);
void lg_call_free(LgCall *call);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgCall, lg_call_free)
