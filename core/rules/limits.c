/* Applies one limit: finds the defects that it takes, checks them, and gives the breach its class.
 */
#include "core/rules/trial.h"

enum { FEW = 16 };

static LgTruth takes_in_row(const LgTrial *trial, const LgSelection *selection, guint subject,
                            const LgRow *row)
{
    if (!lg_selection_takes(selection, trial->unit->subjects[subject].kind, row))
        return LG_NO;
    LgTruth taken = row->action == LG_ROW_UNDECIDED ? LG_MAYBE : LG_YES;
    if (selection->where == NULL)
        return taken;
    LgScope scope = lg_trial_scope(trial, subject, row->table);
    LgTruth where = lg_expression_test(selection->where, &scope);
    return MIN(taken, where);
}

static LgTruth takes(const LgTrial *trial, const LgSelection *selection, guint subject)
{
    const LgLanding *landing = &trial->landings[subject];
    LgTruth taken = takes_in_row(trial, selection, subject, landing->row);
    for (guint i = 1; taken != LG_MAYBE && i < lg_landing_count(landing); i++) {
        if (takes_in_row(trial, selection, subject, lg_landing_row(landing, i)) != taken)
            taken = LG_MAYBE;
    }
    return taken;
}

/* The value of an expression for one defect, in whichever table it lands. */
static LgRange value_for(const LgTrial *trial, guint subject, const LgExpression *expression,
                         LgDoubt *doubt)
{
    if (expression->op == LG_OP_NUMBER)
        return expression->range;
    const LgLanding *landing = &trial->landings[subject];
    LgRange all = LG_RANGE_ANY;
    for (guint i = 0; i < lg_landing_count(landing); i++) {
        LgScope scope = lg_trial_scope(trial, subject, lg_landing_row(landing, i)->table);
        LgRange one = lg_expression_value(expression, &scope);
        all = i == 0 ? one : lg_range_either(&all, &one);
        if (!lg_range_is_point(&one))
            lg_doubt_add(doubt, expression, &scope);
    }
    return all;
}

static LgTruth check_count(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    gint64 sure = 0;
    for (guint i = 0; i < count; i++) {
        sure += members[i].taken == LG_YES;
        members[i].involved = members[i].taken;
    }
    breach->found = (LgRange){lg_number_integer(sure), lg_number_integer(count), FALSE, FALSE};
    breach->bound = value_for(trial, members[0].subject, breach->limit->bound, &breach->doubt);
    return lg_range_less(&breach->bound, &breach->found);
}

/* The limit may differ from one defect to the next, as the side does; the sum must meet each. */
static LgTruth check_sum(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    const LgLimit *limit = breach->limit;
    LgRange zero = lg_range_integer(0);
    breach->found = zero;
    for (guint i = 0; i < count; i++) {
        LgRange term = value_for(trial, members[i].subject, limit->term, &breach->doubt);
        if (members[i].taken == LG_MAYBE)
            term = lg_range_either(&term, &zero);
        breach->found = lg_range_add(&breach->found, &term);
        members[i].involved = members[i].taken;
    }
    LgTruth broken = LG_NO;
    for (guint i = 0; i < count; i++) {
        LgRange bound = value_for(trial, members[i].subject, limit->bound, &breach->doubt);
        LgTruth over = limit->bound_excluded ? lg_range_at_most(&bound, &breach->found)
                                             : lg_range_less(&bound, &breach->found);
        over = MIN(over, members[i].taken);
        if (over > broken) {
            broken = over;
            breach->bound = bound;
        }
    }
    return broken;
}

static void doubt_membership(const LgTrial *trial, const LgMember *member, LgBreach *breach)
{
    const LgLanding *landing = &trial->landings[member->subject];
    const LgExpression *where = breach->limit->selection.where;
    if (member->taken != LG_MAYBE && member->as_partner != LG_MAYBE)
        return;
    if (landing->doubt != NULL)
        lg_doubt_merge(&breach->doubt, landing->doubt);
    for (guint i = 0; where != NULL && i < lg_landing_count(landing); i++) {
        LgScope scope = lg_trial_scope(trial, member->subject, lg_landing_row(landing, i)->table);
        lg_doubt_add(&breach->doubt, where, &scope);
    }
}

/* The breach has the worst class among the defects that it is about: for spacing those that are
 * too close, and otherwise all that the limit takes. */
static void record(LgTrial *trial, LgTruth broken, const LgMember *members, guint count,
                   LgBreach breach)
{
    LgClass surely = LG_CLASS_MINOR, at_mildest = LG_CLASS_CRITICAL;
    breach.worst = LG_CLASS_MINOR;
    breach.members = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < count; i++) {
        const LgMember *member = &members[i];
        LgTruth counts = breach.limit->type == LG_LIMIT_SPACING ? member->involved : member->taken;
        if (member->involved >= broken)
            g_array_append_val(breach.members, member->subject);
        if (counts == LG_NO)
            continue;
        doubt_membership(trial, member, &breach);
        LgRange classes =
            value_for(trial, member->subject, breach.limit->defect_class, &breach.doubt);
        breach.worst = MIN(breach.worst, (LgClass)classes.low.numerator);
        at_mildest = MAX(at_mildest, (LgClass)classes.high.numerator);
        if (counts == LG_YES)
            surely = MIN(surely, (LgClass)classes.high.numerator);
    }
    breach.mildest = MIN(surely, at_mildest);
    if (broken == LG_YES)
        breach.certainty = LG_BREACH_CERTAIN;
    lg_trial_add_breach(trial, breach);
}

static void check(LgTrial *trial, const LgLimit *limit, LgMember *members, guint count)
{
    static LgTruth (*const checks[])(const LgTrial *, LgMember *, guint, LgBreach *) = {
        [LG_LIMIT_COUNT] = check_count,          [LG_LIMIT_SUM] = check_sum,
        [LG_LIMIT_SPACING] = lg_check_spacing,   [LG_LIMIT_DENSITY] = lg_check_density,
        [LG_LIMIT_CLUSTERS] = lg_check_clusters,
    };
    if (limit->type != LG_LIMIT_SUM && limit->type != LG_LIMIT_SPACING &&
        limit->bound->op == LG_OP_NUMBER && limit->bound->range.low.denominator == 1 &&
        count <= limit->bound->range.low.numerator)
        return;
    LgBreach breach = {.certainty = LG_BREACH_POSSIBLE, .limit = limit, .row = limit->row};
    LgTruth broken = checks[limit->type](trial, members, count, &breach);
    if (broken != LG_NO)
        record(trial, broken, members, count, breach);
}

void lg_trial_apply_limit(LgTrial *trial, const LgLimit *limit)
{
    LgMember few[FEW];
    g_autofree LgMember *many =
        trial->unit->count > FEW ? g_new(LgMember, trial->unit->count) : NULL;
    LgMember *members = many != NULL ? many : few;
    guint count = 0;
    for (guint i = 0; i < trial->unit->count; i++) {
        LgTruth taken = takes(trial, &limit->selection, i);
        LgTruth as_partner = limit->partners != NULL ? takes(trial, limit->partners, i) : taken;
        if (taken != LG_NO || as_partner != LG_NO)
            members[count++] = (LgMember){i, taken, as_partner, LG_NO};
    }
    if (count > 0)
        check(trial, limit, members, count);
}
