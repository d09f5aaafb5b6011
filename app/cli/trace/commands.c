#include "app/cli/trace/commands.h"

#include "app/cli/groups.h"

static const LgCommand *const commands[] = {
    &lg_trace_command,
    &lg_search_command,
    NULL,
};

const LgCommandGroup lg_trace_commands = {"Traceability", commands};
