#include "app/cli/groups.h"

static const LgCommand *const commands[] = {NULL};

const LgCommandGroup lg_lots_commands = {"Lots", commands};
