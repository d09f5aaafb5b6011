#include "app/cli/groups.h"

static const LgCommand *const commands[] = {NULL};

const LgCommandGroup lg_sampling_commands = {"Sampling", commands};
