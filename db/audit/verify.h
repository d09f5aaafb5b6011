/* Checking every row against the audit chain: one pass, in bounded memory, while stations work. */
#pragma once

#include "core/base/progress.h"
#include "db/audit/digest.h"

enum { LG_MOST_PROBLEMS_KEPT = 100 };

typedef struct {
    char *text;
    gint64 lot_id; /* the lot that the row names, or 0 */
} LgAuditProblem;

typedef struct {
    LgDigest digest;

    /* The history up to the digest is, row for row, the one that it was made from. */
    gboolean confirmed;
    gint64 lot_id;       /* 0 for the digest of the whole history */
    gint64 at;           /* the newest write that it covers, in microseconds since 1970 */
    gboolean superseded; /* there are later records of its lot, or of the history */
} LgDigestCheck;

typedef struct {
    gint64 rows;
    gint64 problem_count; /* intact means none; a digest that is not confirmed is one */
    GArray *problems;     /* of LgAuditProblem: the first LG_MOST_PROBLEMS_KEPT */
    GArray *digests;      /* of LgDigestCheck, as they were asked for */
    LgDigest history;     /* of everything so far; empty if there is a problem or no record */
} LgVerification;

void lg_verification_free(LgVerification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgVerification, lg_verification_free)

typedef struct {
    const LgDigest *digests;
    gsize digest_count;
    const LgProgress *progress;
} LgVerifyRequest;

/* Damage is a result, also where it makes the database unreadable. NULL means that the check could
 * not be made. */
LgVerification *lg_verify(LgDb *db, const LgVerifyRequest *request, GError **error);

/* The same for a database that is not open. An older one is checked as it is, not migrated. */
LgVerification *lg_verify_location(const char *location, const LgSchema *schema,
                                   const LgVerifyRequest *request, GError **error);
