#include "core/sampling/plan.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/text/quantity.h"

LgPlanType lg_plan_type(const LgPlan *plan)
{
    if (plan->stage_count > 2)
        return LG_PLAN_MULTIPLE;
    return plan->stage_count == 2 ? LG_PLAN_DOUBLE : LG_PLAN_SINGLE;
}

guint lg_plan_units_through(const LgPlan *plan, guint stage)
{
    guint64 units = 0;
    for (guint i = 0; i <= stage && i < plan->stage_count; i++)
        units += plan->stages[i].n;
    return (guint)MIN(units, G_MAXUINT);
}

guint lg_plan_most_units(const LgPlan *plan)
{
    return lg_plan_units_through(plan, LG_MOST_STAGES);
}

gboolean lg_plan_is_full_inspection(const LgPlan *plan)
{
    return lg_plan_exists(plan) && plan->stages[0].n == plan->lot_size;
}

LgLotVerdict lg_plan_decide(const LgPlan *plan, guint stage, guint64 count)
{
    const LgStage *limits = &plan->stages[stage];
    if (count >= (guint64)limits->re)
        return LG_LOT_REJECT;
    if ((gint64)count <= limits->ac || stage + 1 == plan->stage_count)
        return LG_LOT_ACCEPT;
    return LG_LOT_INCOMPLETE;
}

static gboolean check_stage(const LgStage *stages, guint index, guint count, GError **error)
{
    const LgStage *stage = &stages[index];
    if (stage->n == 0 || stage->n > LG_LARGEST_LOT)
        return lg_fail(error, LG_ERROR_INPUT, _("n must be from 1 to %d"), LG_LARGEST_LOT);
    if (stage->ac < LG_CANNOT_ACCEPT || stage->re < 1 || stage->ac >= stage->re)
        return lg_fail(error, LG_ERROR_INPUT, _("Ac must be below Re, and Re at least 1"));
    if (index > 0 && (stage->ac < stage[-1].ac || stage->re < stage[-1].re))
        return lg_fail(error, LG_ERROR_INPUT,
                       _("Ac and Re are cumulative, so they cannot fall from stage to stage"));
    if (index + 1 < count && stage->re == stage->ac + 1)
        return lg_fail(error, LG_ERROR_INPUT,
                       _("Re is Ac + 1, so the next stage could never be reached"));
    if (count > 1 && stage->re > LG_LARGEST_STAGED_RE)
        return lg_fail(error, LG_ERROR_INPUT, _("Re can be at most %d in a plan with stages"),
                       LG_LARGEST_STAGED_RE);
    return TRUE;
}

gboolean lg_stages_check(const LgStage *stages, guint count, gboolean gap_allowed, GError **error)
{
    if (count == 0 || count > LG_MOST_STAGES)
        return lg_fail(error, LG_ERROR_INPUT, _("a plan has from 1 to %d stages"), LG_MOST_STAGES);
    for (guint i = 0; i < count; i++) {
        if (check_stage(stages, i, count, error))
            continue;
        if (count > 1)
            g_prefix_error(error, _("stage %u: "), i + 1);
        return FALSE;
    }
    const LgStage *last = &stages[count - 1];
    if (last->ac == LG_CANNOT_ACCEPT)
        return lg_fail(error, LG_ERROR_INPUT, _("the last stage needs an acceptance number"));
    if (!gap_allowed && last->re != last->ac + 1)
        return lg_fail(error, LG_ERROR_INPUT,
                       _("the last stage must decide, so with Ac %d its Re must be %d"), last->ac,
                       last->ac + 1);
    return TRUE;
}

/* Beside a single Ac, "1,250" is one sample size and not a list. */
static GStrv split_list(const char *text, gboolean one_stage)
{
    return g_strsplit_set(text, ",+", one_stage ? 1 : -1);
}

static gboolean parse_limit(char *text, const char *name, gint64 least, int *limit, GError **error)
{
    gint64 value = LG_CANNOT_ACCEPT;
    gboolean cannot_accept = least == 0 && g_str_equal(g_strstrip(text), "#");
    if (!cannot_accept && !lg_count_parse(text, least, LG_LARGEST_LOT, &value, error)) {
        g_prefix_error(error, "%s: ", name);
        return FALSE;
    }
    *limit = (int)value;
    return TRUE;
}

gboolean lg_stages_parse(const char *n, const char *ac, const char *re, LgStage *stages,
                         guint *count, GError **error)
{
    g_auto(GStrv) accepts = split_list(ac, FALSE);
    guint length = g_strv_length(accepts);
    g_auto(GStrv) sizes = split_list(n, length == 1);
    g_auto(GStrv) rejects = split_list(re != NULL ? re : "", FALSE);
    gboolean usual_re = re == NULL && length == 1;
    if (g_strv_length(sizes) != length || (!usual_re && g_strv_length(rejects) != length))
        return lg_fail(error, LG_ERROR_INPUT, _("n, Ac and Re need one value for each stage"));
    for (guint i = 0; i < MIN(length, LG_MOST_STAGES); i++) {
        int size = 0;
        if (!parse_limit(sizes[i], "n", 1, &size, error) ||
            !parse_limit(accepts[i], "Ac", 0, &stages[i].ac, error) ||
            (!usual_re && !parse_limit(rejects[i], "Re", 1, &stages[i].re, error)))
            return FALSE;
        stages[i].n = (guint)size;
        if (usual_re)
            stages[i].re = MAX(stages[i].ac + 1, 1);
    }
    if (!lg_stages_check(stages, length, FALSE, error))
        return FALSE;
    *count = length;
    return TRUE;
}

static guint largest_through(const LgPlanSet *plans, guint stage)
{
    guint largest = 0;
    for (int i = 0; i < LG_CLASS_COUNT; i++)
        largest = MAX(largest, lg_plan_units_through(&plans->classes[i], stage));
    return largest;
}

guint lg_plan_set_first_units(const LgPlanSet *plans)
{
    return largest_through(plans, 0);
}

guint lg_plan_set_most_units(const LgPlanSet *plans)
{
    return largest_through(plans, LG_MOST_STAGES);
}
