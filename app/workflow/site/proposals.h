/* The supply-current limits that the readings on record can now give. */
#pragma once

#include "db/engine/db.h"
#include "fixtures/power/proposal.h"

typedef struct {
    char *part_number;
    LgLimitProposal proposal;
} LgPartProposal;

/* Of LgPartProposal: one for each part that has no limit, and enough readings from real, accepted
 * lots. The array owns them. */
GPtrArray *lg_limit_proposals_list(LgDb *db, GError **error);
