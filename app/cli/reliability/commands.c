#include "app/cli/groups.h"

static const LgCommand *const commands[] = {NULL};

const LgCommandGroup lg_reliability_commands = {"Reliability runs", commands};
