#include "core/record/json.h"

json_t *lg_json_message(const LgMessage *message)
{
    g_autofree char *text = message != NULL ? lg_message_english(message) : NULL;
    return lg_json_text(text);
}

json_t *lg_json_messages(GPtrArray *messages)
{
    json_t *list = json_array();
    for (guint i = 0; i < messages->len; i++)
        json_array_append_new(list, lg_json_message(messages->pdata[i]));
    g_ptr_array_unref(messages);
    return list;
}

json_t *lg_json_stamp(const LgStamp *stamp)
{
    return json_pack("{so sb so so si}", "by", lg_json_text(stamp->person), "verified",
                     stamp->verified, "station", lg_json_text(stamp->station), "at",
                     lg_json_text(stamp->at.utc), "utc_offset_minutes", stamp->at.offset_minutes);
}
