#include "app/cli/trace/commands.h"

#include "app/cli/groups.h"

static const LgCommand *const commands[] = {
    &lg_trace_command,         &lg_search_command,
    &lg_stock_issue_command,   &lg_stock_return_command,
    &lg_stock_import_command,  &lg_receipts_import_command,
    &lg_receipts_list_command, NULL,
};

const LgCommandGroup lg_trace_commands = {"Traceability", commands};
