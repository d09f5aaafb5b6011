#include "app/cli/parts/commands.h"

#include "app/cli/groups.h"

static const LgCommand *const commands[] = {&lg_judge_command, NULL};

const LgCommandGroup lg_parts_commands = {"Parts and findings", commands};
