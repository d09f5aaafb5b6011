/* The commands of this folder. */
#pragma once

#include "app/cli/command.h"

extern const LgCommand lg_inspect_command, lg_lot_open_command, lg_lot_resubmit_command;
extern const LgCommand lg_lot_show_command, lg_lot_list_command, lg_lot_picks_command,
    lg_unit_show_command, lg_queue_command;
extern const LgCommand lg_lot_amend_command, lg_lot_close_command, lg_lot_dispose_command,
    lg_lot_review_command, lg_lot_void_command;
extern const LgCommand lg_unit_add_command, lg_unit_photo_command;
extern const LgCommand lg_unit_correct_command, lg_unit_retest_command, lg_unit_measure_command,
    lg_unit_undo_command, lg_unit_decide_command, lg_unit_void_command;
extern const LgCommand lg_ncr_list_command, lg_ncr_show_command, lg_ncr_update_command,
    lg_ncr_close_command;
extern const LgCommand lg_severity_show_command, lg_severity_reduce_command,
    lg_severity_restore_command, lg_severity_resume_command, lg_severity_override_command;
extern const LgCommand lg_instrument_list_command, lg_instrument_set_command,
    lg_instrument_retire_command;
extern const LgCommand lg_limit_propose_command, lg_limit_adopt_command;
