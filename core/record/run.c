#include "core/record/run.h"

#include "core/base/language.h"
#include "core/record/names.h"

enum { RUN_FORMAT = 1 };

static const char *const result_names[] = {N_("undecided"), N_("pass"), N_("fail"), N_("recorded"),
                                           N_("not-tested")};
LG_DEFINE_FIXED_NAMES(lg_result, LgResult, result, result_names)

static void check_clear(gpointer data)
{
    lg_message_unref(((LgCheckRecord *)data)->text);
}

static GArray *checks_new(void)
{
    GArray *checks = g_array_new(FALSE, FALSE, sizeof(LgCheckRecord));
    g_array_set_clear_func(checks, check_clear);
    return checks;
}

LgRunRecord *lg_run_record_new(const char *interface, gboolean simulated)
{
    LgRunRecord *run = g_atomic_rc_box_new0(LgRunRecord);
    run->interface = g_intern_string(interface != NULL ? interface : "");
    run->simulated = simulated;
    run->equipment = g_ptr_array_new();
    run->checks = checks_new();
    run->currents = checks_new();
    return run;
}

void lg_check_records_add(GArray *checks, const LgCheckRecord *check)
{
    LgCheckRecord kept = *check;
    kept.name = g_intern_string(check->name);
    kept.step = g_intern_string(check->step);
    kept.unit = g_intern_string(check->unit);
    kept.text = check->text != NULL ? lg_message_ref(check->text) : NULL;
    g_array_append_val(checks, kept);
}

LgRunRecord *lg_run_record_ref(const LgRunRecord *run)
{
    return g_atomic_rc_box_acquire((gpointer)run);
}

static void run_clear(gpointer data)
{
    LgRunRecord *run = data;
    g_ptr_array_unref(run->equipment);
    g_array_unref(run->checks);
    g_array_unref(run->currents);
}

void lg_run_record_unref(LgRunRecord *run)
{
    if (run != NULL)
        g_atomic_rc_box_release_full(run, run_clear);
}

static void set_text(json_t *object, const char *key, const char *text)
{
    if (text != NULL && *text != '\0')
        json_object_set_new(object, key, lg_json_text(text));
}

static json_t *checks_to_json(const GArray *checks)
{
    json_t *list = json_array();
    for (guint i = 0; i < checks->len; i++) {
        const LgCheckRecord *check = &g_array_index(checks, LgCheckRecord, i);
        g_autofree char *text = check->text != NULL ? lg_message_encode(check->text) : NULL;
        json_t *object = json_object();
        set_text(object, "name", check->name);
        set_text(object, "step", check->step);
        set_text(object, "result", lg_result_name(check->result));
        set_text(object, "class", lg_class_name(check->defect_class));
        set_text(object, "unit", check->unit);
        set_text(object, "value", lg_number_text(check->value).text);
        set_text(object, "uncertainty", lg_number_text(check->uncertainty).text);
        set_text(object, "text", text);
        json_array_append_new(list, object);
    }
    return list;
}

json_t *lg_run_record_to_json(const LgRunRecord *run)
{
    json_t *equipment = json_array();
    for (guint i = 0; i < run->equipment->len; i++)
        json_array_append_new(equipment, lg_json_text(run->equipment->pdata[i]));
    return json_pack("{si so sb sb so so so}", "format", RUN_FORMAT, "interface",
                     lg_json_text(run->interface), "simulated", run->simulated, "absent",
                     run->absent, "equipment", equipment, "checks", checks_to_json(run->checks),
                     "currents", checks_to_json(run->currents));
}

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static gboolean number_at(const json_t *object, const char *key, LgNumber *number)
{
    const char *text = text_at(object, key);
    return text == NULL || lg_number_parse(text, number, NULL);
}

static gboolean checks_from_json(const json_t *list, GArray *checks)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *object = json_array_get(list, i);
        const char *stored = text_at(object, "text");
        g_autoptr(LgMessage) text = stored != NULL ? lg_message_decode(stored) : NULL;
        LgCheckRecord check = {.name = text_at(object, "name"),
                               .step = text_at(object, "step"),
                               .unit = text_at(object, "unit"),
                               .text = text};
        if (check.name == NULL || !lg_result_parse(text_at(object, "result"), &check.result) ||
            !lg_class_parse(text_at(object, "class"), &check.defect_class) ||
            check.defect_class == LG_CLASS_TOTAL || !number_at(object, "value", &check.value) ||
            !number_at(object, "uncertainty", &check.uncertainty))
            return FALSE;
        lg_check_records_add(checks, &check);
    }
    return json_is_array(list);
}

LgRunRecord *lg_run_record_from_json(const json_t *json)
{
    if (json_integer_value(json_object_get(json, "format")) != RUN_FORMAT)
        return NULL;
    g_autoptr(LgRunRecord) run = lg_run_record_new(
        text_at(json, "interface"), json_is_true(json_object_get(json, "simulated")));
    run->absent = json_is_true(json_object_get(json, "absent"));

    const json_t *equipment = json_object_get(json, "equipment");
    for (size_t i = 0; i < json_array_size(equipment); i++) {
        const char *name = json_string_value(json_array_get(equipment, i));
        if (name == NULL)
            return NULL;
        g_ptr_array_add(run->equipment, (gpointer)g_intern_string(name));
    }
    if (!checks_from_json(json_object_get(json, "checks"), run->checks) ||
        !checks_from_json(json_object_get(json, "currents"), run->currents))
        return NULL;
    return g_steal_pointer(&run);
}
