/* The command tables, written out for the build and the manual. */
#pragma once

#include "app/cli/command.h"

/* `form` is "man", "markdown" or "bash" (completion). FALSE, with a message, for any other. */
gboolean lg_reference_say(const LgCommandGroup *const *groups, const char *form);
