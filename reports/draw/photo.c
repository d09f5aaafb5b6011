#include "reports/draw/photo.h"

#include "core/text/input_limits.h"
#include "reports/draw/figures.h"
#include "reports/draw/text.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>

#define JPEG_QUALITY "85"

typedef struct {
    int most_pixels;
    double reduction;
} Sizing;

static void choose_size(GdkPixbufLoader *loader, int width, int height, gpointer data)
{
    Sizing *sizing = data;
    sizing->reduction = fmax(1, (double)MAX(width, height) / sizing->most_pixels);
    if ((gint64)width * height > LG_LIMIT_PHOTO_PIXELS)
        gdk_pixbuf_loader_set_size(loader, 0, 0);
    else
        gdk_pixbuf_loader_set_size(loader, (int)fmax(1, round(width / sizing->reduction)),
                                   (int)fmax(1, round(height / sizing->reduction)));
}

static GdkPixbuf *load_opaque(GBytes *bytes, Sizing *sizing)
{
    gsize size;
    const guchar *data = g_bytes_get_data(bytes, &size);
    g_autoptr(GdkPixbufLoader) loader =
        gdk_pixbuf_loader_new_with_type(size > 0 && data[0] == 0xff ? "jpeg" : "png", NULL);
    if (loader == NULL)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(choose_size), sizing);
    gboolean written = size > 0 && gdk_pixbuf_loader_write(loader, data, size, NULL);
    if (!gdk_pixbuf_loader_close(loader, NULL) || !written ||
        gdk_pixbuf_loader_get_pixbuf(loader) == NULL)
        return NULL;
    g_autoptr(GdkPixbuf) upright =
        gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
    return gdk_pixbuf_composite_color_simple(upright, gdk_pixbuf_get_width(upright),
                                             gdk_pixbuf_get_height(upright), GDK_INTERP_NEAREST,
                                             255, 8, 0xffffff, 0xffffff);
}

static cairo_surface_t *surface_of(GdkPixbuf *pixbuf)
{
    int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
    g_autoptr(cairo_surface_t) surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    guchar *target = cairo_image_surface_get_data(surface);
    if (target == NULL)
        return NULL;
    int channels = gdk_pixbuf_get_n_channels(pixbuf);
    for (int y = 0; y < height; y++) {
        const guchar *from = gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf);
        guint32 *to = (void *)(target + y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < width; x++, from += channels)
            to[x] = (guint32)(from[0] << 16 | from[1] << 8 | from[2]);
    }
    cairo_surface_mark_dirty(surface);
    return g_steal_pointer(&surface);
}

/* A PDF then holds this JPEG in place of the pixels, which keeps it small enough to mail. */
static void attach_jpeg(cairo_surface_t *surface, GdkPixbuf *pixbuf)
{
    char *jpeg = NULL;
    gsize size = 0;
    if (gdk_pixbuf_save_to_buffer(pixbuf, &jpeg, &size, "jpeg", NULL, "quality", JPEG_QUALITY,
                                  NULL) &&
        cairo_surface_set_mime_data(surface, CAIRO_MIME_TYPE_JPEG, (guchar *)jpeg, size, g_free,
                                    jpeg) != CAIRO_STATUS_SUCCESS)
        g_free(jpeg);
}

cairo_surface_t *lg_photo_decode(GBytes *bytes, int most_pixels, double *reduction)
{
    Sizing sizing = {most_pixels, 1};
    g_autoptr(GdkPixbuf) pixbuf = load_opaque(bytes, &sizing);
    cairo_surface_t *surface = pixbuf != NULL ? surface_of(pixbuf) : NULL;
    if (surface != NULL)
        attach_jpeg(surface, pixbuf);
    *reduction = sizing.reduction;
    return surface;
}

static void draw_scale_bar(cairo_t *cr, LgBox shown, double points_per_mm)
{
    LgType type = {CLAMP(shown.width / 40, 6, 12)};
    double mm = lg_round_step(shown.width / 8 / points_per_mm), bar = mm * points_per_mm;
    g_autofree char *text = g_strdup_printf("%s mm", lg_figure(mm, 4).text);
    LgBox plate = {shown.x + 3, shown.y + shown.height - 3 - 1.6 * type.size,
                   bar + lg_text_width(text, type) + 10, 1.6 * type.size};
    double middle = plate.y + plate.height / 2;
    lg_fill_box(cr, plate, 1.5, LG_INK_PAPER, 1);
    lg_draw_line(cr, plate.x + 3, middle, plate.x + 3 + bar, middle, LG_INK_TEXT, type.size / 4);
    lg_text_draw_at(cr, plate.x + bar + 7, middle, type, text);
}

void lg_photo_draw(cairo_t *cr, LgBox box, cairo_surface_t *photo, double mm_per_pixel)
{
    int width = cairo_image_surface_get_width(photo),
        height = cairo_image_surface_get_height(photo);
    double scale = fmin(box.width / width, box.height / height);
    LgBox shown = {box.x, box.y, width * scale, height * scale};
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, photo, 0, 0);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_fill(cr);
    cairo_restore(cr);
    lg_frame_box(cr, shown, 0, LG_INK_RULE, 0.5);
    if (mm_per_pixel > 0)
        draw_scale_bar(cr, shown, scale / mm_per_pixel);
}
