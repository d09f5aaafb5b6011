/* The sampling commands, each in a file of its own. */
#pragma once

#include "app/cli/command.h"

extern const LgCommand lg_plan_command;
extern const LgCommand lg_risk_command;
extern const LgCommand lg_design_command;
extern const LgCommand lg_replay_command;
extern const LgCommand lg_picks_command;
extern const LgCommand lg_tables_list_command;
extern const LgCommand lg_tables_check_command;
extern const LgCommand lg_tables_load_command;
