#include "app/workflow/lots/entries.h"
#include "app/workflow/reliability/reliability.h"
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/text/name.h"
#include "db/audit/append.h"
#include "db/reliability/runs.h"

typedef struct {
    const char *name, *serial, *why;
    LgStressVerdict verdict;
    const LgActor *actor;
    LgReliabilityRun *run;
} Decision;

/* What was undecided stays among the reasons, after the decision. */
static LgStressRecord *decided_record(const Decision *self, const LgStressRecord *open)
{
    LgStressRecord *record = lg_stress_record_copy(open);
    record->verdict = self->verdict;
    record->supersedes = open->id;
    record->why = g_strdup(self->why);
    record->stamp = lg_stamp_now(self->actor);
    g_ptr_array_add(record->reasons,
                    lg_message_new(N_("decided by {1}"), lg_actor_name(self->actor), NULL));
    for (guint i = 0; i < open->reasons->len; i++)
        g_ptr_array_add(record->reasons, lg_message_add(lg_message_new(N_("left open: {1}"), NULL),
                                                        lg_message_ref(open->reasons->pdata[i])));
    return record;
}

static gboolean write_decision(LgDb *db, void *data, GError **error)
{
    Decision *self = data;
    lg_reliability_run_free(self->run);
    LgReliabilityRun *run = self->run = lg_reliability_read(db, self->name, error);
    if (run == NULL)
        return FALSE;
    const LgStressRecord *open = lg_reliability_run_record(run, self->serial, LG_AFTER_STRESS);
    if (open == NULL || open->verdict != LG_STRESS_UNDECIDED)
        return lg_fail(error, LG_ERROR_CONFLICT, _("the run %s has no undecided unit %s"),
                       run->name, self->serial);

    g_autoptr(LgMessage) meaning =
        lg_message_new(self->verdict == LG_STRESS_PASS ? N_("Pass unit {1} of reliability run {2}")
                                                       : N_("Fail unit {1} of reliability run {2}"),
                       self->serial, run->name, NULL);
    LgStressRecord *record = decided_record(self, open);
    lg_reliability_run_take(run, record);
    return lg_actor_sign(db, self->actor, LG_ROLE_SUPERVISOR, 0, meaning, &record->signature_id,
                         error) &&
           lg_db_stress_record_append(db, run->id, record, error);
}

LgReliabilityRun *lg_reliability_decide(LgDb *db, const char *name, const char *serial,
                                        LgStressVerdict verdict, const char *why,
                                        const LgActor *actor, GError **error)
{
    g_autofree char *reason = lg_text_trim(why);
    if (*reason == '\0')
        return lg_fail_null(error, LG_ERROR_INPUT, _("a decision needs a reason"));
    Decision self = {name, serial, reason, verdict, actor};
    if (!lg_db_write(db, write_decision, &self, error))
        g_clear_pointer(&self.run, lg_reliability_run_free);
    return self.run;
}
