/* The columns that the tables of a lot and of a trace share. */
#pragma once

#include "core/base/language.h"

/* clang-format off */

/* Each row names its lot, so that files can be joined and a simulated row is never unmarked. */
#define LG_LOT_NAME_FIELDS \
    {"supplier", N_("Supplier"), 20}, {"part", N_("Part"), 20}, {"lot", N_("Lot"), 16}, \
    {"submission", N_("Submission")}, {"simulated", N_("Simulated")}

#define LG_LOT_RESULT_FIELDS \
    {"lot_size", N_("Lot size")}, {"state", N_("State")}, {"verdict", N_("Verdict")}, \
    {"units_inspected", N_("Units inspected"), 16}, {"units_failed", N_("Failed units")}

/* clang-format on */
