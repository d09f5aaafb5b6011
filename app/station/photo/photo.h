/* Attaches a photo of a defect, and measures the defect on it. */
#pragma once

#include "core/text/number.h"

#include <gtk/gtk.h>

typedef struct {
    GBytes *bytes;          /* the file, unchanged */
    const char *name;       /* its base name, in UTF-8 */
    const char *media_type; /* "image/jpeg" or "image/png" */

    /* Each is absent unless the operator set it. Millimetres; the length is never the smaller. */
    LgNumber mm_per_pixel;
    LgNumber length, width;
} LgMeasuredPhoto;

/* `photo` lasts for the call only. */
typedef void (*LgPhotoAttached)(const LgMeasuredPhoto *photo, void *data);

/* Shows a modal dialog and returns at once. `attached` is called if the operator confirms, and not
 * if they cancel. `path` is a photo to start with, or NULL to ask for one. The dialog destroys
 * itself, also with its parent. */
GtkWidget *lg_photo_dialog_show(GtkWindow *parent, const char *path, LgPhotoAttached attached,
                                void *data);
