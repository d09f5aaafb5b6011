/* What a plan risks. Qualities and probabilities are fractions, never percent. */
#pragma once

#include "core/sampling/plan.h"

typedef enum {
    LG_MODEL_BINOMIAL,
    LG_MODEL_POISSON,        /* `p` is faults per unit, and may exceed 1 */
    LG_MODEL_HYPERGEOMETRIC, /* needs the plan's lot size; `p` is rounded to whole units */
} LgRiskModel;

const char *lg_risk_model_name(LgRiskModel model);
gboolean lg_risk_model_parse(const char *text, LgRiskModel *model, GError **error);

/* Poisson where faults are counted; hypergeometric where the whole lot is inspected; else
 * binomial, as in the standards. */
LgRiskModel lg_risk_usual_model(const LgPlan *plan);

/* AOQ and ATI take it that rejected lots are sorted and bad units replaced. */
typedef struct {
    double p;   /* the lot's quality */
    double pa;  /* the probability that it is accepted */
    double aoq; /* average outgoing quality */
    double ati; /* average total inspection; NaN without a lot size */
    double asn; /* average sample number, each stage being inspected to its end */
} LgRiskPoint;

LgRiskPoint lg_risk_at(const LgPlan *plan, LgRiskModel model, double p);

/* The best quality that is accepted with probability `pa` or less; NaN if the plan accepts even the
 * worst lot more often than that. */
double lg_risk_quality_at(const LgPlan *plan, LgRiskModel model, double pa);

typedef struct {
    LgRiskModel model;
    double p95, p50, p10; /* the qualities that pass 95, 50 and 10 times in 100 */
    double aql;           /* as a fraction; this and the next are NaN for a plan with no AQL */
    double producer_risk; /* that a lot at the AQL is rejected */
    double aoql, aoql_at;
    double chart_end; /* a quality by which the OC curve has all but reached zero */
} LgRiskSummary;

LgRiskSummary lg_risk_summarise(const LgPlan *plan, LgRiskModel model);

/* Both parties' risks in plain words, as LgMessage: "a lot that is 4.8 % bad passes one time in
 * ten". */
GPtrArray *lg_risk_sentences(const LgPlan *plan, const LgRiskSummary *summary);

/* `count` LgRiskPoint, evenly spaced from 0 to `end`. */
GArray *lg_risk_curve(const LgPlan *plan, LgRiskModel model, double end, guint count);

typedef struct {
    double good, producer_risk; /* a lot this good is rejected at most this often */
    double bad, consumer_risk;  /* a lot this bad is accepted at most this often */
    LgRiskModel model;
    guint lot_size; /* may be 0, unless the model is hypergeometric */
} LgRiskGoal;

/* The smallest single plan that meets both points. */
gboolean lg_risk_design(const LgRiskGoal *goal, LgPlan *plan, GError **error);
