#include "reports/draw/panel.h"

#include "core/base/language.h"
#include "reports/draw/figures.h"
#include "reports/draw/text.h"

#include <math.h>

/* The outside zone has no size on record, so it is a rim in proportion to the panel. */
#define RIM_SHARE 0.045
#define CAPTION_LINES 2.3

static double or_zero(LgNumber number)
{
    return lg_number_is_present(number) ? lg_number_to_double(number) : 0;
}

LgPanelShape lg_panel_shape_of(const LgPart *part)
{
    const LgPanel *panel = &part->panel;
    LgPanelShape shape = {or_zero(panel->active.width), or_zero(panel->active.height),
                          or_zero(panel->viewing.width), or_zero(panel->viewing.height)};
    for (guint i = 0; i < part->zones->len && shape.zone_count < LG_PANEL_MOST_ZONES; i++) {
        const LgZone *zone = g_ptr_array_index(part->zones, i);
        if (!lg_number_is_present(zone->size.width) || g_str_equal(zone->name, "active") ||
            g_str_equal(zone->name, "viewing") || g_str_equal(zone->name, "outside"))
            continue;
        shape.zones[shape.zone_count].width = or_zero(zone->size.width);
        shape.zones[shape.zone_count++].height = or_zero(zone->size.height);
    }
    return shape;
}

LgInk lg_standing_ink(LgStanding standing)
{
    static const LgInk inks[] = {[LG_STANDING_DISREGARDED] = LG_INK_MUTED,
                                 [LG_STANDING_ALLOWED] = LG_INK_ACCENT,
                                 [LG_STANDING_UNDECIDED] = LG_INK_OPEN,
                                 [LG_STANDING_FAULT] = LG_INK_BAD};
    return inks[standing];
}

LgPanelMark lg_panel_mark_of(const LgFinding *finding, LgStanding standing, guint number)
{
    return (LgPanelMark){lg_number_to_double(finding->x),
                         lg_number_to_double(finding->y),
                         or_zero(finding->length),
                         or_zero(finding->width),
                         number,
                         standing};
}

static gboolean has_viewing_area(const LgPanelShape *shape)
{
    return shape->viewing_width > 0 && shape->viewing_height > 0;
}

LgPanelView lg_panel_view_fit(LgPanelShape shape, LgBox box)
{
    LgPanelView view = {.shape = shape, .glass = box, .type_size = CLAMP(box.width / 42, 6, 13)};
    double room = box.height - CAPTION_LINES * view.type_size;
    if (!(shape.active_width > 0 && shape.active_height > 0 && box.width > 0 && room > 0))
        return view;
    double width = fmax(shape.active_width, shape.viewing_width);
    double height = fmax(shape.active_height, shape.viewing_height);
    double rim = RIM_SHARE * fmax(width, height);
    view.scale = fmin(box.width / (width + 2 * rim), room / (height + 2 * rim));
    view.glass.width = (width + 2 * rim) * view.scale;
    view.glass.height = (height + 2 * rim) * view.scale;
    view.glass.x += (box.width - view.glass.width) / 2;
    view.glass.y += (room - view.glass.height) / 2;
    view.origin_x = view.glass.x + (view.glass.width - shape.active_width * view.scale) / 2;
    view.origin_y = view.glass.y + (view.glass.height - shape.active_height * view.scale) / 2;
    return view;
}

double lg_panel_height(LgPanelShape shape, double width, double most_height)
{
    LgPanelView view = lg_panel_view_fit(shape, (LgBox){0, 0, width, most_height});
    return view.scale > 0 ? view.glass.height + CAPTION_LINES * view.type_size : 0;
}

gboolean lg_panel_view_to_mm(const LgPanelView *view, double point_x, double point_y, double *mm_x,
                             double *mm_y)
{
    const LgBox *glass = &view->glass;
    if (view->scale <= 0 || point_x < glass->x || point_x > glass->x + glass->width ||
        point_y < glass->y || point_y > glass->y + glass->height)
        return FALSE;
    *mm_x = (point_x - view->origin_x) / view->scale;
    *mm_y = (point_y - view->origin_y) / view->scale;
    return TRUE;
}

void lg_panel_view_to_point(const LgPanelView *view, double mm_x, double mm_y, double *point_x,
                            double *point_y)
{
    *point_x = view->origin_x + mm_x * view->scale;
    *point_y = view->origin_y + mm_y * view->scale;
}

static gboolean place_mark(const LgPanelView *view, const LgPanelMark *mark, double *x, double *y)
{
    if (view->scale <= 0 || !isfinite(mark->x) || !isfinite(mark->y))
        return FALSE;
    lg_panel_view_to_point(view, mark->x, mark->y, x, y);
    *x = CLAMP(*x, view->glass.x, view->glass.x + view->glass.width);
    *y = CLAMP(*y, view->glass.y, view->glass.y + view->glass.height);
    return TRUE;
}

int lg_panel_view_mark_at(const LgPanelView *view, const LgPanelMark *marks, guint count,
                          double point_x, double point_y, double reach)
{
    int nearest = -1;
    for (guint i = 0; i < count; i++) {
        double x, y;
        if (place_mark(view, &marks[i], &x, &y) && hypot(x - point_x, y - point_y) <= reach) {
            reach = hypot(x - point_x, y - point_y);
            nearest = (int)i;
        }
    }
    return nearest;
}

static LgBox centred_area(const LgPanelView *view, double width, double height)
{
    const LgBox *glass = &view->glass;
    width *= view->scale;
    height *= view->scale;
    return (LgBox){glass->x + (glass->width - width) / 2, glass->y + (glass->height - height) / 2,
                   width, height};
}

static void draw_zones(cairo_t *cr, const LgPanelView *view)
{
    const LgPanelShape *shape = &view->shape;
    double line = view->type_size / 12;
    lg_fill_box(cr, view->glass, view->type_size / 3, LG_INK_RULE, 0.75);
    if (has_viewing_area(shape)) {
        LgBox viewing = centred_area(view, shape->viewing_width, shape->viewing_height);
        lg_fill_box(cr, viewing, 0, LG_INK_ACCENT, 0.08);
        lg_frame_box(cr, viewing, 0, LG_INK_MUTED, line / 2);
    }
    LgBox active = centred_area(view, shape->active_width, shape->active_height);
    lg_fill_box(cr, active, 0, LG_INK_PAPER, 1);
    lg_frame_box(cr, active, 0, LG_INK_TEXT, line);
    for (guint i = 0; i < shape->zone_count; i++)
        lg_frame_box(cr, centred_area(view, shape->zones[i].width, shape->zones[i].height), 0,
                     LG_INK_RULE, line);
}

static void draw_caption(cairo_t *cr, const LgPanelView *view)
{
    const LgPanelShape *shape = &view->shape;
    const LgBox *glass = &view->glass;
    LgType type = {view->type_size, LG_INK_MUTED, .most_lines = 1};
    double middle = glass->y + glass->height + 1.3 * type.size;

    double bar_mm = lg_round_step(shape->active_width / 10);
    double bar = bar_mm * view->scale, right = glass->x + glass->width;
    g_autofree char *length = g_strdup_printf("%s mm", lg_figure(bar_mm, 2).text);
    lg_draw_line(cr, right - bar, middle, right, middle, LG_INK_MUTED, type.size / 4);
    double label_x = right - bar - type.size / 2 - lg_text_width(length, type);
    lg_text_draw_at(cr, label_x, middle, type, length);

    g_autofree char *active =
        g_strdup_printf(_("Active area %s × %s mm"), lg_figure(shape->active_width, 2).text,
                        lg_figure(shape->active_height, 2).text);
    if (glass->x + lg_text_width(active, type) + type.size < label_x)
        lg_text_draw_at(cr, glass->x, middle, type, active);
}

static void draw_true_size(cairo_t *cr, const LgPanelView *view, const LgPanelMark *mark, double x,
                           double y)
{
    double least = view->type_size / 10, most = 2 * view->glass.width;
    double length = fmin(fmax(mark->length * view->scale, least), most);
    double width = fmin(fmax(mark->width * view->scale, least), most);
    cairo_save(cr);
    cairo_rectangle(cr, view->glass.x, view->glass.y, view->glass.width, view->glass.height);
    cairo_clip(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, length / 2, width / 2);
    cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    lg_ink_use(cr, LG_INK_TEXT);
    cairo_fill(cr);
    cairo_restore(cr);
}

/* Most defects are far too small to see at this scale, so each gets a ring. */
static void draw_mark(cairo_t *cr, const LgPanelView *view, const LgPanelMark *mark)
{
    double x, y, radius = view->type_size * 0.8;
    if (!place_mark(view, mark, &x, &y))
        return;
    LgInk ink = lg_standing_ink(mark->standing);
    LgBox ring = {x - radius, y - radius, 2 * radius, 2 * radius};
    if (mark->selected)
        lg_fill_box(cr, lg_box_inset(ring, -radius / 2), 1.5 * radius, ink, 0.22);
    draw_true_size(cr, view, mark, x, y);
    lg_frame_box(cr, ring, radius, ink, radius / (mark->standing == LG_STANDING_FAULT ? 4.5 : 9));
    if (mark->number == 0)
        return;
    gboolean at_right_edge = x + 4 * radius > view->glass.x + view->glass.width;
    LgType type = {view->type_size * 1.1, ink, TRUE,
                   at_right_edge ? LG_ALIGN_RIGHT : LG_ALIGN_LEFT};
    lg_text_draw_at(cr, x + (at_right_edge ? -1.4 : 1.4) * radius, y, type,
                    lg_figure(mark->number, 0).text);
}

static void draw_unknown_size(cairo_t *cr, const LgPanelView *view)
{
    LgType type = {view->type_size * 1.1, LG_INK_MUTED, .align = LG_ALIGN_CENTRE};
    LgBox inner = lg_box_inset(view->glass, view->type_size);
    g_autoptr(LgLines) lines =
        lg_lines_new(_("The part file gives no size for the active area, so there is no drawing."),
                     type, inner.width);
    lg_fill_box(cr, view->glass, view->type_size / 3, LG_INK_WASH, 1);
    lg_lines_draw(lines, cr, inner.x, inner.y + (inner.height - lg_lines_height(lines)) / 2);
}

void lg_panel_draw(cairo_t *cr, const LgPanelView *view, const LgPanelMark *marks, guint count)
{
    cairo_save(cr);
    if (view->scale > 0) {
        draw_zones(cr, view);
        draw_caption(cr, view);
        for (guint i = 0; i < count; i++)
            draw_mark(cr, view, &marks[i]);
    } else {
        draw_unknown_size(cr, view);
    }
    cairo_restore(cr);
}
