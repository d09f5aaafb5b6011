/* What the two halves of the check share. */
#pragma once

#include "core/rules/check.h"
#include "core/spec/book.h"

typedef struct {
    const LgPart *part;
    GPtrArray *observations;
} LgChecker;

/* A warning. `node` may be NULL for the part as a whole. */
LgObservation *lg_checker_warn(LgChecker *checker, const char *topic, const LgNode *node,
                               const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Gaps, overlaps and unreachable rows. */
void lg_check_table(LgChecker *checker, const LgKind *table);
