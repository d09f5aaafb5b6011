/* From the words of a command line to a command and its exit status. */
#pragma once

#include "app/cli/command.h"

/* The command that `words` start with, or NULL; common options may come before its name. `rest`
 * gets the other words, and the caller frees that array. */
const LgCommand *lg_dispatch_find(const LgCommandGroup *const *groups, const char *const *words,
                                  const char ***rest);

int lg_dispatch_run(const LgCommand *command, const char *const *words);

/* `status`, unless the output could not be written. */
int lg_dispatch_finish(int status);
