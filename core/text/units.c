/* Units of measure, and conversion between those of one kind. */
#include "core/text/quantity.h"

#include "core/base/error.h"
#include "core/base/language.h"

#include <string.h>

typedef struct {
    const char *base;
    gint64 numerator, denominator;
    const char *spellings; /* in the form that plain_spelling() gives, each between bars */
} Unit;

static const Unit units[] = {
    {"mm", 1, 1, "|mm|millimetre|millimetres|millimeter|millimeters|毫米|公厘|"},
    {"mm", 1, 1000, "|μm|um|micron|microns|微米|"},
    {"mm", 1, 1000000, "|nm|"},
    {"mm", 10, 1, "|cm|厘米|公分|"},
    {"mm", 1000, 1, "|m|米|"},
    {"mm", 254, 10, "|in|inch|inches|\"|英寸|"},
    {"mm", 254, 10000, "|mil|mils|thou|"},
    {"mm2", 1, 1, "|mm2|mm^2|平方毫米|"},
    {"mm2", 100, 1, "|cm2|cm^2|"},
    {"a", 1, 1, "|a|安|"},
    {"a", 1, 1000, "|ma|毫安|"},
    {"a", 1, 1000000, "|μa|ua|微安|"},
    {"a", 1, 1000000000, "|na|"},
    {"v", 1, 1, "|v|伏|"},
    {"v", 1, 1000, "|mv|毫伏|"},
    {"v", 1, 1000000, "|μv|uv|"},
    {"v", 1000, 1, "|kv|"},
    {"w", 1, 1, "|w|"},
    {"w", 1, 1000, "|mw|"},
    {"ohm", 1, 1, "|ohm|ohms|ω|"},
    {"ohm", 1000, 1, "|kohm|kω|"},
    {"ohm", 1, 1000, "|milliohm|"},
    {"s", 1, 1, "|s|sec|秒|"},
    {"s", 1, 1000, "|ms|msec|毫秒|"},
    {"s", 1, 1000000, "|μs|us|"},
    {"s", 1, 1000000000, "|ns|"},
    {"s", 60, 1, "|min|分钟|"},
    {"s", 3600, 1, "|h|hr|hrs|hour|hours|小时|"},
    {"hz", 1, 1, "|hz|"},
    {"hz", 1000, 1, "|khz|"},
    {"hz", 1000000, 1, "|mhz|"},
    {"g", 1, 1, "|g|克|"},
    {"g", 1, 1000, "|mg|"},
    {"g", 1000, 1, "|kg|千克|"},
    {"n", 1, 1, "|n|牛|"},
    {"n", 980665, 100000000, "|gf|"},
    {"n", 980665, 100000, "|kgf|"},
    {"cd/m2", 1, 1, "|cd/m2|cd/m^2|nit|nits|"},
    {"lx", 1, 1, "|lx|lux|"},
    {"°c", 1, 1, "|°c|c|degc|"},
    {"°", 1, 1, "|°|deg|degree|degrees|度|"},
    {"%", 1, 1, "|%|%rh|percent|"},
};

/* Lower case, with no spaces, and with "㎜", "µ" and "²" as their ordinary letters. */
static char *plain_spelling(const char *unit)
{
    g_autofree char *valid = g_utf8_make_valid(unit, -1);
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_utf8_casefold(normal, -1);
    GString *spelling = g_string_new(lower);
    g_string_replace(spelling, " ", "", 0);
    g_string_replace(spelling, "∕", "/", 0);
    return g_string_free(spelling, FALSE);
}

static const Unit *find_unit(const char *spelling)
{
    g_autofree char *barred = g_strconcat("|", spelling, "|", NULL);
    for (gsize i = 0; strchr(spelling, '|') == NULL && i < G_N_ELEMENTS(units); i++) {
        if (strstr(units[i].spellings, barred) != NULL)
            return &units[i];
    }
    return NULL;
}

gboolean lg_unit_is_known(const char *unit)
{
    g_autofree char *spelling = plain_spelling(unit);
    return find_unit(spelling) != NULL;
}

gboolean lg_quantity_convert(LgNumber value, const char *from_unit, const char *to_unit,
                             LgNumber *converted, GError **error)
{
    if (strcmp(from_unit, to_unit) == 0) {
        *converted = value;
        return TRUE;
    }
    g_autofree char *from_spelling = plain_spelling(from_unit);
    g_autofree char *to_spelling = plain_spelling(to_unit);
    const Unit *from = find_unit(from_spelling), *to = find_unit(to_spelling);
    if (from != NULL && to != NULL && strcmp(from->base, to->base) == 0) {
        LgNumber factor = lg_number_divide(lg_number_fraction(from->numerator, from->denominator),
                                           lg_number_fraction(to->numerator, to->denominator));
        LgNumber result = lg_number_multiply(value, factor);
        if (lg_number_is_present(value) && !lg_number_is_present(result))
            return lg_fail(error, LG_ERROR_INPUT, _("the value is too large to convert to %s"),
                           to_unit);
        value = result;
    } else if (from != NULL || strcmp(from_spelling, to_spelling) != 0) {
        return lg_fail(error, LG_ERROR_INPUT, _("“%s” is not a unit that converts to %s"),
                       from_unit, to_unit);
    }
    *converted = value;
    return TRUE;
}
