#include "app/cli/groups.h"

static const LgCommand *const commands[] = {NULL};

const LgCommandGroup lg_trace_commands = {"Traceability", commands};
