/* The switching state of one supplier's part, from its history. core/sampling/switching.h has the
 * rules. Simulated lots have a history of their own. */
#pragma once

#include "app/workflow/accounts/actor.h"
#include "core/sampling/switching.h"
#include "core/spec/part.h"

typedef struct {
    const char *supplier;
    const LgPart *part;
    gboolean simulated;
} LgSupply;

typedef struct {
    gboolean switches; /* if FALSE, the rest is zero */
    LgSeverity severity;
    LgMessage *reason;
    LgMessage *outlook;
    gboolean offers_reduced;
    int score; /* -1 where none is kept */
} LgClassSeverity;

typedef struct {
    LgClassSeverity classes[LG_CLASS_COUNT];
} LgSeverities;

/* For the next lot. */
LgSeverities *lg_severities_read(LgDb *db, const LgSupply *supply, GError **error);
void lg_severities_free(LgSeverities *severities);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgSeverities, lg_severities_free)

typedef struct {
    LgStreamAction action;
    LgSeverity severity;       /* of an override */
    const LgClass *only_class; /* NULL for every class whose state allows it */
    const char *why;           /* needed, except to approve reduced inspection */
} LgSeverityChange;

/* Needs a supervisor. A conflict if no class's state allows it. */
gboolean lg_severity_change(LgDb *db, const LgSupply *supply, const LgSeverityChange *change,
                            const LgActor *actor, GError **error);
