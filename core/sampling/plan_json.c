/* Plans and terms as JSON, for scripts and for storing. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/sampling/choice.h"
#include "core/sampling/terms.h"

enum { STORED_VERSION = 1 };

static const char *const stand_in_names[] = {"none", "by-table", "no-table", "small-lot", NULL};

static json_t *stages_to_json(const LgStage *stages, guint count)
{
    json_t *list = json_array();
    for (guint i = 0; i < count; i++) {
        json_t *ac = stages[i].ac == LG_CANNOT_ACCEPT ? json_null() : json_integer(stages[i].ac);
        json_array_append_new(list, json_pack("{sI so si}", "n", (json_int_t)stages[i].n, "ac", ac,
                                              "re", stages[i].re));
    }
    return list;
}

static json_t *letter_to_json(char letter)
{
    return letter != 0 ? json_stringn(&letter, 1) : json_null();
}

static json_t *table_to_json(const char *table)
{
    return lg_json_text(*table != '\0' ? table : NULL);
}

/* All that is stored. The AQL is added by the caller, as text or as a number. */
static json_t *facts_to_json(const LgPlan *plan, json_t *aql)
{
    return json_pack("{so so ss ss ss ss so so so sb sb sb so ss ss}", "code_letter",
                     letter_to_json(plan->code_letter), "stages",
                     stages_to_json(plan->stages, plan->stage_count), "kind",
                     lg_plan_kind_name(plan->kind), "standard", lg_standard_name(plan->standard),
                     "severity", lg_severity_name(plan->severity), "level",
                     lg_level_name(plan->level), "aql", aql, "lot_size",
                     plan->lot_size > 0 ? json_integer(plan->lot_size) : json_null(), "plan_letter",
                     letter_to_json(plan->plan_letter), "per_hundred", plan->counts_faults,
                     "common_sample", plan->common_sample, "derived", plan->derived, "table",
                     table_to_json(plan->table), "asked_type", lg_plan_type_name(plan->asked_type),
                     "stand_in", stand_in_names[plan->stand_in]);
}

json_t *lg_plan_to_json(const LgPlan *plan)
{
    json_t *object = facts_to_json(plan, lg_json_number(lg_aql_value(plan->aql)));
    json_t *sentences = json_array();
    g_autoptr(GPtrArray) notes = lg_plan_notes(plan);
    for (guint i = 0; i < notes->len; i++) {
        g_autofree char *sentence = lg_message_render(notes->pdata[i]);
        json_array_append_new(sentences, lg_json_text(sentence));
    }
    json_object_set_new(object, "type", json_string(lg_plan_type_name(lg_plan_type(plan))));
    json_object_set_new(object, "full_inspection", json_boolean(lg_plan_is_full_inspection(plan)));
    json_object_set_new(object, "notes", sentences);
    return object;
}

json_t *lg_plan_set_to_json(const LgPlanSet *plans)
{
    json_t *object = json_object();
    for (int i = 0; i < LG_CLASS_COUNT; i++) {
        if (lg_plan_exists(&plans->classes[i]))
            json_object_set_new(object, lg_class_name((LgClass)i),
                                lg_plan_to_json(&plans->classes[i]));
    }
    return object;
}

json_t *lg_terms_to_json(const LgTerms *terms)
{
    json_t *classes = json_object();
    for (int i = 0; i < LG_CLASS_COUNT; i++) {
        const LgClassTerms *own = &terms->classes[i];
        if (!own->sampled)
            continue;
        json_object_set_new(
            classes, lg_class_name((LgClass)i),
            json_pack("{ss ss ss so sb so so}", "kind", lg_plan_kind_name(own->kind), "type",
                      lg_plan_type_name(own->type), "level", lg_level_name(own->level), "aql",
                      lg_json_number(lg_aql_value(own->aql)), "per_hundred", own->counts_faults,
                      "table", table_to_json(own->table), "stages",
                      stages_to_json(own->stages, own->stage_count)));
    }
    return json_pack("{ss sb sb so}", "standard", lg_standard_name(terms->standard),
                     "common_sample", terms->common_sample, "switching", !terms->no_switching,
                     "classes", classes);
}

char *lg_plan_encode(const LgPlan *plan)
{
    json_t *facts = facts_to_json(plan, json_string(lg_aql_name(plan->aql)));
    g_autoptr(json_t) root = json_pack("{si so}", "version", STORED_VERSION, "plan", facts);
    return lg_json_dump(root, FALSE);
}

/* "" where the key is missing or null. */
static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

static gboolean stages_from_stored(json_t *list, LgPlan *plan)
{
    plan->stage_count = (guint)json_array_size(list);
    for (guint i = 0; i < MIN(plan->stage_count, LG_MOST_STAGES); i++) {
        json_t *ac = NULL;
        int n = 0, re = 0;
        if (json_unpack(json_array_get(list, i), "{si so si}", "n", &n, "ac", &ac, "re", &re) != 0)
            return FALSE;
        plan->stages[i] = (LgStage){
            (guint)n, json_is_integer(ac) ? (int)json_integer_value(ac) : LG_CANNOT_ACCEPT, re};
    }
    return lg_stages_check(plan->stages, plan->stage_count, TRUE, NULL);
}

static gboolean from_stored(const json_t *object, LgPlan *plan)
{
    const char *aql = text_at(object, "aql");
    *plan = (LgPlan){
        .lot_size = (guint)json_integer_value(json_object_get(object, "lot_size")),
        .counts_faults = json_is_true(json_object_get(object, "per_hundred")),
        .common_sample = json_is_true(json_object_get(object, "common_sample")),
        .derived = json_is_true(json_object_get(object, "derived")),
        .code_letter = *text_at(object, "code_letter"),
        .plan_letter = *text_at(object, "plan_letter"),
    };
    g_strlcpy(plan->table, text_at(object, "table"), sizeof plan->table);
    return stages_from_stored(json_object_get(object, "stages"), plan) &&
           lg_plan_kind_parse(text_at(object, "kind"), &plan->kind, NULL) &&
           lg_standard_parse(text_at(object, "standard"), &plan->standard, NULL) &&
           lg_severity_parse(text_at(object, "severity"), &plan->severity, NULL) &&
           lg_level_parse(text_at(object, "level"), &plan->level, NULL) &&
           lg_plan_type_parse(text_at(object, "asked_type"), &plan->asked_type, NULL) &&
           lg_choice_parse(text_at(object, "stand_in"), stand_in_names, (int *)&plan->stand_in,
                           NULL) &&
           (*aql == '\0' || lg_aql_parse(aql, &plan->aql, NULL));
}

gboolean lg_plan_decode(const char *stored, LgPlan *plan, GError **error)
{
    g_autoptr(json_t) root = json_loads(stored != NULL ? stored : "", 0, NULL);
    if (json_integer_value(json_object_get(root, "version")) == STORED_VERSION &&
        from_stored(json_object_get(root, "plan"), plan))
        return TRUE;
    return lg_fail(error, LG_ERROR_STORAGE,
                   _("a stored sampling plan is damaged, or from a newer version of Lotgate"));
}
