/* The pass over the chain and the tables that verify.c builds on. */
#pragma once

#include "db/audit/verify.h"

void lg_verification_add(LgVerification *verification, gint64 lot_id, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Inside a transaction. Adds to the problems, and settles each of the digests that it meets. */
gboolean lg_audit_walk(LgDb *db, LgVerification *verification, const LgProgress *progress,
                       GError **error);
