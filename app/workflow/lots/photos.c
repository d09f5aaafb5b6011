#include "app/workflow/lots/units.h"
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/text/encoding.h"
#include "core/text/input_limits.h"

#include <string.h>

static const char *media_type_of(GBytes *bytes)
{
    static const char *const kinds[][2] = {{"\xff\xd8\xff", "image/jpeg"},
                                           {"\x89PNG\r\n\x1a\n", "image/png"}};
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (size > strlen(kinds[i][0]) && memcmp(data, kinds[i][0], strlen(kinds[i][0])) == 0)
            return kinds[i][1];
    }
    return NULL;
}

LgPhotoRecord *lg_photo_from_file(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lg_file_read(path, LG_LIMIT_PHOTO_BYTES, error);
    if (bytes == NULL)
        return NULL;
    g_autofree char *name = g_filename_display_basename(path);
    const char *media_type = media_type_of(bytes);
    if (media_type == NULL)
        return lg_fail_null(error, LG_ERROR_INPUT, _("%s is not a JPEG or PNG picture"), name);
    return lg_photo_record_new(name, media_type, bytes);
}
