/* The commands of tracing and of stock. */
#pragma once

#include "app/cli/command.h"

extern const LgCommand lg_trace_command;
extern const LgCommand lg_search_command;
extern const LgCommand lg_stock_issue_command;
extern const LgCommand lg_stock_return_command;
extern const LgCommand lg_stock_import_command;
extern const LgCommand lg_receipts_import_command;
extern const LgCommand lg_receipts_list_command;
