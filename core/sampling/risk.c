#include "core/sampling/risk.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/sampling/chance.h"
#include "core/sampling/choice.h"

#include <math.h>

static const char *const model_names[] = {"binomial", "poisson", "hypergeometric", NULL};

const char *lg_risk_model_name(LgRiskModel model)
{
    return model_names[model];
}

gboolean lg_risk_model_parse(const char *text, LgRiskModel *model, GError **error)
{
    return lg_choice_parse(text, model_names, (int *)model, error);
}

LgRiskModel lg_risk_usual_model(const LgPlan *plan)
{
    if (plan->counts_faults)
        return LG_MODEL_POISSON;
    return lg_plan_is_full_inspection(plan) ? LG_MODEL_HYPERGEOMETRIC : LG_MODEL_BINOMIAL;
}

/* Follows lots of one quality through the stages. */
typedef struct {
    const LgPlan *plan;
    LgRiskModel model;
    gint64 bad;            /* in the lot */
    double accepted_units; /* the sample's size, weighted by the chance of accepting with it */
    LgRiskPoint point;
} Walk;

/* The share of the lot that is bad, and still in it, when it is accepted. */
static double outgoing(const Walk *walk, guint drawn, gint64 found)
{
    double lot = walk->plan->lot_size;
    if (walk->model == LG_MODEL_HYPERGEOMETRIC)
        return (double)(walk->bad - found) / lot;
    return lot > 0 ? walk->point.p * (lot - drawn) / lot : walk->point.p;
}

/* Draws a stage for the lots that reach it, with that chance, having shown `before` so far. */
static void draw_stage(Walk *walk, guint stage, gint64 before, double chance, double *undecided)
{
    const LgPlan *plan = walk->plan;
    guint n = plan->stages[stage].n, drawn = lg_plan_units_through(plan, stage);
    LgDraw draw = {walk->model, n, walk->point.p, (gint64)plan->lot_size - (drawn - n),
                   walk->bad - before};
    g_auto(LgChances) counts = lg_chances(&draw, plan->stages[stage].re - 1 - before);
    walk->point.asn += chance * n;
    for (gsize i = 0; i < counts.length; i++) {
        gint64 found = before + counts.first + (gint64)i;
        double share = chance * counts.chances[i];
        if (lg_plan_decide(plan, stage, (guint64)found) == LG_LOT_INCOMPLETE) {
            undecided[found] += share;
            continue;
        }
        walk->point.pa += share;
        walk->point.aoq += share * outgoing(walk, drawn, found);
        walk->accepted_units += share * drawn;
    }
}

LgRiskPoint lg_risk_at(const LgPlan *plan, LgRiskModel model, double p)
{
    Walk walk = {plan, model, llround(fmin(p, 1) * plan->lot_size), .point.p = p};
    gsize width = plan->stage_count > 1 ? (gsize)plan->stages[plan->stage_count - 1].re : 1;

    /* Row s holds the chance of reaching stage s with each count. */
    g_autofree double *rows = g_new0(double, (plan->stage_count + 1) * width);
    rows[0] = 1;
    for (guint stage = 0; stage < plan->stage_count; stage++) {
        double *row = rows + stage * width;
        for (gsize count = 0; count < width; count++) {
            if (row[count] > 0)
                draw_stage(&walk, stage, (gint64)count, row[count], row + width);
        }
    }
    walk.point.pa = fmin(walk.point.pa, 1);
    walk.point.ati =
        plan->lot_size > 0 ? walk.accepted_units + (1 - walk.point.pa) * plan->lot_size : NAN;
    return walk.point;
}

static double whole_units(const LgPlan *plan, LgRiskModel model, double p)
{
    return model == LG_MODEL_HYPERGEOMETRIC ? round(p * plan->lot_size) / plan->lot_size : p;
}

double lg_risk_quality_at(const LgPlan *plan, LgRiskModel model, double pa)
{
    const double precision = 1e-13;
    double low = 0, high = 1;
    while (lg_risk_at(plan, model, high).pa > pa) {
        if (model != LG_MODEL_POISSON)
            return NAN;
        high *= 2;
    }
    while (high - low > precision * high && high > G_MINFLOAT) {
        double middle = (low + high) / 2;
        if (lg_risk_at(plan, model, middle).pa > pa)
            low = middle;
        else
            high = middle;
    }
    return whole_units(plan, model, high);
}

/* The AOQ curve has one peak: look along it, then ever closer around the best point. */
static LgRiskPoint worst_outgoing(const LgPlan *plan, LgRiskModel model, double end)
{
    enum { STEPS = 10, ROUNDS = 12 };
    LgRiskPoint best = lg_risk_at(plan, model, 0);
    double low = 0, high = end;
    for (int pass = 0; pass < ROUNDS; pass++) {
        double step = (high - low) / STEPS;
        for (int i = 0; i <= STEPS; i++) {
            LgRiskPoint point = lg_risk_at(plan, model, fmin(low + i * step, high));
            best = point.aoq > best.aoq ? point : best;
        }
        low = fmax(best.p - step, 0);
        high = fmin(best.p + step, end);
    }
    best.p = whole_units(plan, model, best.p);
    return best;
}

LgRiskSummary lg_risk_summarise(const LgPlan *plan, LgRiskModel model)
{
    double end = lg_risk_quality_at(plan, model, 0.005);
    LgRiskSummary summary = {
        .model = model,
        .p95 = lg_risk_quality_at(plan, model, 0.95),
        .p50 = lg_risk_quality_at(plan, model, 0.5),
        .p10 = lg_risk_quality_at(plan, model, 0.1),
        .aql = lg_number_to_double(lg_aql_value(plan->aql)) / 100,
        .producer_risk = NAN,
        .chart_end = isnan(end) ? 1 : end,
    };
    if (plan->aql != LG_AQL_NONE)
        summary.producer_risk = 1 - lg_risk_at(plan, model, summary.aql).pa;
    LgRiskPoint peak = worst_outgoing(plan, model, summary.chart_end);
    summary.aoql = peak.aoq;
    summary.aoql_at = peak.p;
    return summary;
}

GArray *lg_risk_curve(const LgPlan *plan, LgRiskModel model, double end, guint count)
{
    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(LgRiskPoint), count);
    for (guint i = 0; i < count; i++) {
        double p = count > 1 ? end * i / (count - 1) : 0;
        LgRiskPoint point = lg_risk_at(plan, model, model == LG_MODEL_POISSON ? p : fmin(p, 1));
        g_array_append_val(points, point);
    }
    return points;
}

static gboolean check_goal(const LgRiskGoal *goal, GError **error)
{
    if (!(goal->good >= 0 && goal->good < goal->bad))
        return lg_fail(error, LG_ERROR_INPUT,
                       _("the good quality must be a smaller fraction than the bad one"));
    if (goal->bad > 1 && goal->model != LG_MODEL_POISSON)
        return lg_fail(error, LG_ERROR_INPUT, _("a lot cannot be more than 100 %% bad"));
    if (!(goal->producer_risk > 0 && goal->consumer_risk > 0 &&
          goal->producer_risk + goal->consumer_risk < 1))
        return lg_fail(error, LG_ERROR_INPUT,
                       _("each risk must be above 0, and the two together below 1"));
    if (goal->model == LG_MODEL_HYPERGEOMETRIC && goal->lot_size == 0)
        return lg_fail(error, LG_ERROR_INPUT, _("the hypergeometric model needs a lot size"));
    return TRUE;
}

/* Raises the plan's n to the least that protects the consumer. FALSE if `most` does not. */
static gboolean protect_consumer(const LgRiskGoal *goal, guint most, LgPlan *plan)
{
    guint *n = &plan->stages[0].n, low = *n, high = most;
    while (low < high) {
        *n = low + (high - low) / 2;
        if (lg_risk_at(plan, goal->model, goal->bad).pa > goal->consumer_risk)
            low = *n + 1;
        else
            high = *n;
    }
    *n = low;
    return lg_risk_at(plan, goal->model, goal->bad).pa <= goal->consumer_risk;
}

gboolean lg_risk_design(const LgRiskGoal *goal, LgPlan *plan, GError **error)
{
    enum { LARGEST_AC = 1000 };
    guint most = goal->lot_size > 0 ? goal->lot_size : LG_LARGEST_LOT;
    if (!check_goal(goal, error))
        return FALSE;
    *plan = (LgPlan){.stage_count = 1,
                     .stages = {{.n = 1}},
                     .lot_size = goal->lot_size,
                     .counts_faults = goal->model == LG_MODEL_POISSON,
                     .kind = LG_PLAN_FIXED};
    for (int ac = 0; ac <= LARGEST_AC; ac++) {
        plan->stages[0].ac = ac;
        plan->stages[0].re = ac + 1;
        if (!protect_consumer(goal, most, plan))
            return lg_fail(error, LG_ERROR_INPUT,
                           _("no sample of up to %u units tells those two qualities apart; move "
                             "them further apart, allow more risk, or inspect every unit"),
                           most);
        if (1 - lg_risk_at(plan, goal->model, goal->good).pa <= goal->producer_risk)
            return TRUE;
    }
    return lg_fail(error, LG_ERROR_INPUT,
                   _("those two qualities are so close that Ac would exceed %d; move them further "
                     "apart, or allow more risk"),
                   LARGEST_AC);
}
