/* A panel drawn to scale, with its zones and its defects. Millimetres count from the top-left
 * corner of the active area, as in a finding; "points" are the cairo_t's own units. */
#pragma once

#include "core/rules/judge.h"
#include "reports/draw/ink.h"

enum { LG_PANEL_MOST_ZONES = 4 };

/* In millimetres; 0 where the part file does not say. Each area is centred on the active one. */
typedef struct {
    double active_width, active_height;
    double viewing_width, viewing_height;
    guint zone_count; /* finer zones of the part's own */
    struct {
        double width, height;
    } zones[LG_PANEL_MOST_ZONES];
} LgPanelShape;

LgPanelShape lg_panel_shape_of(const LgPart *part);

typedef struct {
    double x, y;          /* its centre; a mark with NaN in either is not drawn */
    double length, width; /* 0 or NaN if not measured; the length is drawn level */
    guint number;         /* written beside it, unless 0 */
    LgStanding standing;
    gboolean selected;
} LgPanelMark;

LgInk lg_standing_ink(LgStanding standing);
LgPanelMark lg_panel_mark_of(const LgFinding *finding, LgStanding standing, guint number);

/* A shape fitted into a box. It is a plain value: make it again when the box changes. */
typedef struct {
    LgPanelShape shape;
    LgBox glass;               /* all that is drawn of the panel, the outside zone included */
    double origin_x, origin_y; /* the active area's top-left corner, in points */
    double scale;              /* points to a millimetre; 0 if the panel's size is not known */
    double type_size;          /* of the captions, which grow with the box */
} LgPanelView;

LgPanelView lg_panel_view_fit(LgPanelShape shape, LgBox box);

/* The height of the box that the drawing just fills, within these bounds; 0 if there is none. */
double lg_panel_height(LgPanelShape shape, double width, double most_height);

/* FALSE if the point is off the glass, or the panel's size is not known. */
gboolean lg_panel_view_to_mm(const LgPanelView *view, double point_x, double point_y, double *mm_x,
                             double *mm_y);
void lg_panel_view_to_point(const LgPanelView *view, double mm_x, double mm_y, double *point_x,
                            double *point_y);

/* The index of the nearest mark within `reach` points, or -1. */
int lg_panel_view_mark_at(const LgPanelView *view, const LgPanelMark *marks, guint count,
                          double point_x, double point_y, double reach);

/* The zones, their sizes, a scale bar and the marks, in the current language. A mark beyond the
 * glass is drawn at its edge. If the panel's size is not known, the drawing says so. */
void lg_panel_draw(cairo_t *cr, const LgPanelView *view, const LgPanelMark *marks, guint count);
