#include "reports/forms/words.h"

#include "core/base/language.h"

const char *lg_class_title(LgClass defect_class)
{
    static const char *const titles[] = {
        [LG_CLASS_CRITICAL] = N_("Critical (CR)"),
        [LG_CLASS_MAJOR] = N_("Major (MA)"),
        [LG_CLASS_MINOR] = N_("Minor (MI)"),
        [LG_CLASS_TOTAL] = N_("Total"),
    };
    return _(titles[defect_class]);
}

const char *lg_lot_verdict_headline(LgLotVerdict verdict)
{
    static const char *const words[] = {
        [LG_LOT_INCOMPLETE] = N_("INCOMPLETE"),
        [LG_LOT_ACCEPT] = N_("ACCEPTED"),
        [LG_LOT_REJECT] = N_("REJECTED"),
    };
    return _(words[verdict]);
}

LgInk lg_lot_verdict_ink(LgLotVerdict verdict)
{
    return verdict == LG_LOT_ACCEPT   ? LG_INK_GOOD
           : verdict == LG_LOT_REJECT ? LG_INK_BAD
                                      : LG_INK_OPEN;
}

const char *lg_unit_verdict_title(LgUnitVerdict verdict)
{
    static const char *const titles[] = {
        [LG_UNIT_UNDECIDED] = N_("Undecided"),    [LG_UNIT_PASS] = N_("Pass"),
        [LG_UNIT_MINOR] = N_("Minor (MI)"),       [LG_UNIT_MAJOR] = N_("Major (MA)"),
        [LG_UNIT_CRITICAL] = N_("Critical (CR)"),
    };
    return _(titles[verdict]);
}

LgInk lg_unit_verdict_ink(LgUnitVerdict verdict)
{
    return verdict == LG_UNIT_PASS        ? LG_INK_GOOD
           : verdict == LG_UNIT_UNDECIDED ? LG_INK_OPEN
                                          : LG_INK_BAD;
}

const char *lg_check_title(const char *name)
{
    static const char *const titles[][2] = {
        {"presence", N_("module answers")},      {"data-lines", N_("data lines")},
        {"status", N_("controller status")},     {"ram", N_("display memory read-back")},
        {"ram-size", N_("display memory size")}, {"link", N_("serial link")},
        {"identity", N_("firmware identity")},   {"backlight-steps", N_("backlight levels")},
        {"picture", N_("picture output")},       {"pictures", N_("stored pictures")},
        {"replies", N_("replies to commands")},  {"touch", N_("touch targets")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++) {
        if (g_str_equal(titles[i][0], name))
            return _(titles[i][1]);
    }
    return NULL;
}

void lg_join(GString *list, const char *separator, const char *text)
{
    if (text != NULL && *text != '\0')
        g_string_append_printf(list, "%s%s", list->len > 0 ? separator : "", text);
}

void lg_join_take(GString *list, const char *separator, char *text)
{
    lg_join(list, separator, text);
    g_free(text);
}

char *lg_join_messages(const GPtrArray *messages, const char *separator)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++)
        lg_join_take(list, separator, lg_message_render(g_ptr_array_index(messages, i)));
    return g_string_free(list, FALSE);
}

void lg_flow_messages(LgFlow *flow, LgType type, const GPtrArray *messages)
{
    for (guint i = 0; i < messages->len; i++) {
        g_autofree char *text = lg_capitalised(lg_message_render(g_ptr_array_index(messages, i)));
        lg_flow_bullet(flow, type, text);
    }
}

char *lg_capitalised(char *text)
{
    text[0] = g_ascii_toupper(text[0]);
    return text;
}
