#include "app/cli/groups.h"

static const LgCommand *const commands[] = {NULL};

const LgCommandGroup lg_database_commands = {"Accounts and the database", commands};
