/* Settles what ranges alone leave open. A chip that meets one row if the side is short and another
 * if it is long passes either way; that shows only by trying each case of the missing value. */
#include "core/rules/trial.h"

/* Work is counted in defects tried, so that a large unit gets fewer cases and no more time. */
enum { MOST_WORK = 60000, DEEPEST = 200 };

typedef struct {
    LgClassSet classes;
    LgTruth sought; /* the answer that every case so far has given, or LG_MAYBE before the first */
    gint64 work_left;
} Search;

/* LG_MAYBE comes with the doubt to cut next, or NULL if no cut would help. */
static LgTruth has_fault(const LgTrial *trial, LgClassSet classes, const LgDoubt **next)
{
    LgTruth fault = LG_NO;
    *next = NULL;
    for (guint i = 0; i < lg_trial_breach_count(trial); i++) {
        const LgBreach *breach = lg_trial_breach(trial, i);
        if ((lg_breach_classes(breach) & classes) == 0)
            continue;
        if (breach->certainty == LG_BREACH_CERTAIN)
            return LG_YES;
        fault = LG_MAYBE;
        if (*next == NULL && breach->doubt.pivot != NULL)
            *next = &breach->doubt;
    }
    return fault;
}

/* FALSE as soon as two cases disagree, or one cannot be settled. */
static gboolean cases_agree(Search *search, const LgTrial *trial, guint depth)
{
    const LgDoubt *doubt = NULL;
    LgTruth fault = has_fault(trial, search->classes, &doubt);
    if (fault != LG_MAYBE) {
        gboolean agrees = search->sought == LG_MAYBE || search->sought == fault;
        search->sought = fault;
        return agrees;
    }
    if (doubt == NULL || depth == DEEPEST)
        return FALSE;

    LgSupposition cases[LG_MOST_CASES];
    guint count = lg_doubt_cases(doubt, trial->supposed, cases);
    gint64 defects = trial->unit->count;
    for (guint i = 0; i < count; i++) {
        search->work_left -= defects + defects * defects / 64;
        if (search->work_left < 0)
            return FALSE;
        g_auto(LgTrial) inner;
        lg_trial_run(&inner, trial->unit, &cases[i]);
        if (!cases_agree(search, &inner, depth + 1))
            return FALSE;
    }
    return TRUE;
}

LgTruth lg_trial_settle(const LgTrial *trial, LgClassSet classes)
{
    Search search = {classes, LG_MAYBE, MOST_WORK};
    return cases_agree(&search, trial, 0) ? search.sought : LG_MAYBE;
}
