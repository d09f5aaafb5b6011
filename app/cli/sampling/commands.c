#include "app/cli/sampling/commands.h"

#include "app/cli/groups.h"

static const LgCommand *const commands[] = {
    &lg_plan_command,         &lg_picks_command,       &lg_risk_command,
    &lg_design_command,       &lg_replay_command,      &lg_tables_list_command,
    &lg_tables_check_command, &lg_tables_load_command, NULL,
};

const LgCommandGroup lg_sampling_commands = {"Sampling", commands};
