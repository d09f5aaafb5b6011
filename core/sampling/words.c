#include "core/sampling/words.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/sampling/choice.h"
#include "core/text/name.h"
#include "core/text/quantity.h"

#include <string.h>

static const char *const standard_names[] = {"iso-2859-1",   "gb-t-2828.1", "mil-std-105d",
                                             "mil-std-105e", "ansi-z1.4",   NULL};
static const char *const standard_titles[] = {"ISO 2859-1", "GB/T 2828.1", "MIL-STD-105D",
                                              "MIL-STD-105E", "ANSI/ASQ Z1.4"};
static const char *const level_names[] = {"II", "I", "III", "S-1", "S-2", "S-3", "S-4", NULL};
static const char *const severity_names[] = {N_("normal"), N_("tightened"), N_("reduced"),
                                             N_("discontinued"), NULL};
static const char *const type_names[] = {N_("single"), N_("double"), N_("multiple"), NULL};
static const char *const kind_names[] = {N_("table"), N_("zero-acceptance"), N_("fixed"),
                                         N_("full"), NULL};
static const char *const aql_names[LG_AQL_COUNT + 2] = {
    "",     "0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25",
    "0.40", "0.65",  "1.0",   "1.5",   "2.5",   "4.0",   "6.5",  "10",   "15",
    "25",   "40",    "65",    "100",   "150",   "250",   "400",  "650",  "1000"};

static gboolean is_spelt(const char *text, const char *name)
{
    g_autofree char *one = g_strdelimit(g_strdup(text), "/.", ' ');
    g_autofree char *other = g_strdelimit(g_strdup(name), "/.", ' ');
    return lg_name_index(one, (const char *const *)&other, 1) == 0;
}

gboolean lg_choice_parse(const char *text, const char *const *names, int *index, GError **error)
{
    for (int i = 0; names[i] != NULL; i++) {
        if (strcmp(text, names[i]) == 0 || is_spelt(text, names[i])) {
            *index = i;
            return TRUE;
        }
    }
    g_autofree char *all = g_strjoinv(", ", (char **)names);
    return lg_fail(error, LG_ERROR_INPUT, _("“%s” is not one of %s"), text, all);
}

const char *lg_standard_name(LgStandard standard)
{
    return standard_names[standard];
}

const char *lg_standard_title(LgStandard standard)
{
    return standard_titles[standard];
}

gboolean lg_standard_parse(const char *text, LgStandard *standard, GError **error)
{
    if (is_spelt(text, standard_titles[LG_STANDARD_ANSI_Z1_4]))
        text = standard_names[LG_STANDARD_ANSI_Z1_4];
    return lg_choice_parse(text, standard_names, (int *)standard, error);
}

gboolean lg_standard_is_iso(LgStandard standard)
{
    return standard == LG_STANDARD_ISO_2859_1 || standard == LG_STANDARD_GB_T_2828_1;
}

const char *lg_level_name(LgLevel level)
{
    return level_names[level];
}

gboolean lg_level_parse(const char *text, LgLevel *level, GError **error)
{
    return lg_choice_parse(text, level_names, (int *)level, error);
}

const char *lg_severity_name(LgSeverity severity)
{
    return severity_names[severity];
}

const char *lg_plan_type_name(LgPlanType type)
{
    return type_names[type];
}

const char *lg_plan_kind_name(LgPlanKind kind)
{
    return kind_names[kind];
}

gboolean lg_severity_parse(const char *text, LgSeverity *severity, GError **error)
{
    return lg_choice_parse(text, severity_names, (int *)severity, error);
}

gboolean lg_plan_type_parse(const char *text, LgPlanType *type, GError **error)
{
    return lg_choice_parse(text, type_names, (int *)type, error);
}

gboolean lg_plan_kind_parse(const char *text, LgPlanKind *kind, GError **error)
{
    return lg_choice_parse(text, kind_names, (int *)kind, error);
}

const char *lg_aql_name(LgAql aql)
{
    return aql_names[aql];
}

LgNumber lg_aql_value(LgAql aql)
{
    LgNumber value = LG_NUMBER_ABSENT;
    if (aql != LG_AQL_NONE)
        lg_number_parse(aql_names[aql], &value, NULL);
    return value;
}

gboolean lg_aql_parse(const char *text, LgAql *aql, GError **error)
{
    g_autofree char *bare = g_strdelimit(g_strdup(text), "%", ' ');
    LgNumber value = LG_NUMBER_ABSENT;
    lg_quantity_parse(g_strstrip(bare), NULL, LG_DECIMAL_UNKNOWN, &value, NULL);
    for (LgAql candidate = 1; candidate <= LG_AQL_COUNT; candidate++) {
        if (lg_number_equal(value, lg_aql_value(candidate))) {
            *aql = candidate;
            return TRUE;
        }
    }
    g_autofree char *all = g_strjoinv(", ", (char **)aql_names + 1);
    return lg_fail(error, LG_ERROR_INPUT, _("“%s” is not an AQL of the tables; choose one of %s"),
                   text, all);
}

gboolean lg_aql_needs_fault_count(LgAql aql)
{
    return aql != LG_AQL_NONE && lg_number_compare(lg_aql_value(aql), lg_number_integer(10)) > 0;
}

static gboolean refuse_lot_size(const char *text, GError **error)
{
    return lg_fail(error, LG_ERROR_INPUT,
                   _("“%s” is not a lot size; give a whole number from %d to %d"), text,
                   LG_SMALLEST_LOT, LG_LARGEST_LOT);
}

gboolean lg_lot_size_parse(const char *text, guint *lot_size, GError **error)
{
    gint64 value = 0;
    if (!lg_count_parse(text, LG_SMALLEST_LOT, LG_LARGEST_LOT, &value, NULL))
        return refuse_lot_size(text, error);
    *lot_size = (guint)value;
    return TRUE;
}

gboolean lg_lot_size_check(gint64 lot_size, GError **error)
{
    return (lot_size >= LG_SMALLEST_LOT && lot_size <= LG_LARGEST_LOT) ||
           refuse_lot_size(lg_number_text(lg_number_integer(lot_size)).text, error);
}
