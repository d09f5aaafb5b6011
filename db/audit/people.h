/* Who may sign, and what they signed. The rules are in app/workflow/accounts. */
#pragma once

#include "db/engine/db.h"

/* The tables accounts, sign_in_attempts and signatures. List this part first in a schema. */
extern const LgSchemaPart lg_people_schema;

/* Each role may do all that the ones before it may. */
typedef enum {
    LG_ROLE_OPERATOR,
    LG_ROLE_SUPERVISOR,
    LG_ROLE_ADMINISTRATOR,
} LgRole;

/* The fixed name, for files and JSON. Pass it to _() to show it. */
const char *lg_role_name(LgRole role);
gboolean lg_role_parse(const char *name, LgRole *role, GError **error);

typedef struct {
    gint64 id;
    gint64 lot_id; /* 0 if it concerns no lot */
    char *name;
    char *meaning; /* a stored message: show it with lg_message_decode() */
    char *at;      /* UTC, as 2026-03-04T05:06:07Z */
    int utc_offset_minutes;

    /* FALSE where there were no accounts, and the name was taken on trust: say "unsigned". */
    gboolean verified;
    LgRole role; /* at that time; means nothing unless verified */
} LgSignature;

void lg_signature_free(LgSignature *signature);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgSignature, lg_signature_free)

/* Oldest first. The array owns them. */
GPtrArray *lg_signatures_of_lot(LgDb *db, gint64 lot_id, GError **error);
