/* A sampling plan: how many units to draw, and which counts accept and reject. Plans are plain
 * values. terms.h makes them. */
#pragma once

#include "core/base/json.h"
#include "core/base/message.h"
#include "core/base/verdict.h"
#include "core/sampling/words.h"

enum {
    LG_MOST_STAGES = 10,
    LG_LARGEST_STAGED_RE = 1000,
    LG_CANNOT_ACCEPT = -1,
    LG_TABLE_NAME_SIZE = 256
};

typedef struct {
    guint n; /* of this stage alone */
    int ac;  /* cumulative, like `re`; or LG_CANNOT_ACCEPT */
    int re;
} LgStage;

/* Why a plan is of a simpler type than was asked for. */
typedef enum {
    LG_STAND_IN_NONE,
    LG_STAND_IN_BY_TABLE,
    LG_STAND_IN_NO_TABLE,
    LG_STAND_IN_SMALL_LOT,
} LgStandIn;

typedef struct {
    guint stage_count; /* 0 where a class has no plan */
    LgStage stages[LG_MOST_STAGES];
    guint lot_size;         /* 0 for a plan that is tied to no lot */
    gboolean counts_faults; /* faults per hundred units, and not nonconforming units */

    /* Where it came from. */
    LgPlanKind kind;
    LgStandard standard;
    LgSeverity severity;
    LgLevel level;
    LgAql aql;
    LgPlanType asked_type;
    LgStandIn stand_in;
    char code_letter;               /* of Table I, before any arrow; 0 if none was used */
    char plan_letter;               /* the row in which the plan stands */
    gboolean common_sample;         /* it was looked up under another class's letter */
    gboolean derived;               /* inferred from the table's structure; no source confirms it */
    char table[LG_TABLE_NAME_SIZE]; /* the site table's name; empty for a shipped one */
} LgPlan;

typedef struct {
    LgPlan classes[LG_CLASS_COUNT];
} LgPlanSet;

static inline gboolean lg_plan_exists(const LgPlan *plan)
{
    return plan->stage_count > 0;
}

/* As finally used, which need not be the type that was asked for. */
LgPlanType lg_plan_type(const LgPlan *plan);

/* The units drawn by the end of a stage, counted from 0; and by the end of the last. */
guint lg_plan_units_through(const LgPlan *plan, guint stage);
guint lg_plan_most_units(const LgPlan *plan);

/* Whether the first sample is the whole lot. */
gboolean lg_plan_is_full_inspection(const LgPlan *plan);

/* What a cumulative count says once `stage` is complete; incomplete asks for the next stage. At the
 * last stage every count below Re accepts. */
LgLotVerdict lg_plan_decide(const LgPlan *plan, guint stage, guint64 count);

/* Checks that Ac < Re, that neither falls from stage to stage, and that the last stage can accept.
 * Only if `gap_allowed` may the last Re exceed Ac + 1. */
gboolean lg_stages_check(const LgStage *stages, guint count, gboolean gap_allowed, GError **error);

/* Reads a fixed plan from comma lists such as "50,50", "0,3" and "3,4" into `stages`, which has
 * room for LG_MOST_STAGES, and checks it. `re` may be NULL for a single plan. */
gboolean lg_stages_parse(const char *n, const char *ac, const char *re, LgStage *stages,
                         guint *count, GError **error);

/* "n 80, Ac 1, Re 2", or "n 50 + 50, Ac/Re 0/3 3/4". */
char *lg_stages_text(const LgStage *stages, guint count);

/* "ISO 2859-1, level II, AQL 0.65, normal, single, letter J", in the current language. */
char *lg_plan_describe(const LgPlan *plan);

/* What a reader must be told wherever the plan is shown, as LgMessage: that it is derived or from a
 * site table, that another type stands in, that an arrow was followed. Often empty. */
GPtrArray *lg_plan_notes(const LgPlan *plan);

/* The objects that `lotgate plan --json` prints; a set's is keyed by class. */
json_t *lg_plan_to_json(const LgPlan *plan);
json_t *lg_plan_set_to_json(const LgPlanSet *plans);

/* The stored form: one line of JSON with a version. Damaged text is a storage error. */
char *lg_plan_encode(const LgPlan *plan);
gboolean lg_plan_decode(const char *stored, LgPlan *plan, GError **error);

/* The largest first sample among the classes, and the most that any class can ask for. */
guint lg_plan_set_first_units(const LgPlanSet *plans);
guint lg_plan_set_most_units(const LgPlanSet *plans);
