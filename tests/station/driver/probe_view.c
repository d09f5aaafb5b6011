#include "tests/station/driver/probe_view.h"

/* What a desktop's panel and the title bar take from the screen's height. */
enum { DESKTOP_HEIGHT = 68 };

typedef struct {
    GtkWidget *widget;
    const char *role, *name, *value;
    GdkRectangle area; /* within the widget */
} Thing;

typedef struct {
    void (*visit)(const Thing *thing, gpointer data);
    gpointer data;
} Walk;

static gboolean is_control(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_ENTRY(widget) || GTK_IS_COMBO_BOX(widget) ||
           GTK_IS_TREE_VIEW(widget) || GTK_IS_TEXT_VIEW(widget) || GTK_IS_SWITCH(widget) ||
           GTK_IS_MENU_ITEM(widget);
}

static void visit_cell(const Walk *walk, GtkTreeView *view, GtkTreePath *path,
                       GtkTreeViewColumn *column)
{
    GtkTreeModel *model = gtk_tree_view_get_model(view);
    GtkTreeIter row;
    gtk_tree_model_get_iter(model, &row, path);
    gtk_tree_view_column_cell_set_cell_data(column, model, &row, FALSE, FALSE);
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(column));
    g_autofree char *text = NULL;
    if (cells != NULL && GTK_IS_CELL_RENDERER_TEXT(cells->data))
        g_object_get(cells->data, "text", &text, NULL);

    Thing thing = {GTK_WIDGET(view), "cell", text};
    gtk_tree_view_get_cell_area(view, path, column, &thing.area);
    gtk_tree_view_convert_bin_window_to_widget_coords(view, thing.area.x, thing.area.y,
                                                      &thing.area.x, &thing.area.y);
    if (text != NULL)
        walk->visit(&thing, walk->data);
}

static void visit_cells(const Walk *walk, GtkTreeView *view)
{
    g_autoptr(GtkTreePath) path = NULL;
    g_autoptr(GtkTreePath) last = NULL;
    if (!gtk_tree_view_get_visible_range(view, &path, &last))
        return;
    for (; gtk_tree_path_compare(path, last) <= 0; gtk_tree_path_next(path)) {
        for (int i = 0; i < (int)gtk_tree_view_get_n_columns(view); i++)
            visit_cell(walk, view, path, gtk_tree_view_get_column(view, i));
    }
}

static char *value_of(GtkWidget *widget)
{
    if (GTK_IS_ENTRY(widget))
        return g_strdup(gtk_entry_get_text(GTK_ENTRY(widget)));
    if (GTK_IS_COMBO_BOX_TEXT(widget))
        return gtk_combo_box_text_get_active_text(GTK_COMBO_BOX_TEXT(widget));
    if (GTK_IS_TOGGLE_BUTTON(widget))
        return g_strdup(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(widget)) ? "on" : "off");
    return g_strdup(atk_object_get_description(gtk_widget_get_accessible(widget)));
}

static void visit_widget(GtkWidget *widget, gpointer data)
{
    const Walk *walk = data;
    if (!gtk_widget_get_mapped(widget))
        return;
    AtkObject *accessible = gtk_widget_get_accessible(widget);
    g_autofree char *value = value_of(widget);
    Thing thing = {
        widget,
        atk_role_get_name(atk_object_get_role(accessible)),
        atk_object_get_name(accessible),
        value,
        {0, 0, gtk_widget_get_allocated_width(widget), gtk_widget_get_allocated_height(widget)},
    };
    walk->visit(&thing, walk->data);
    if (GTK_IS_TREE_VIEW(widget))
        visit_cells(walk, GTK_TREE_VIEW(widget));
    else if (GTK_IS_CONTAINER(widget))
        gtk_container_foreach(GTK_CONTAINER(widget), visit_widget, data);
}

static void walk_windows(Walk walk)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *window = windows; window != NULL; window = window->next)
        visit_widget(window->data, &walk);
}

static gboolean has_name(const Thing *thing)
{
    return thing->name != NULL && *thing->name != '\0';
}

static void describe_thing(const Thing *thing, gpointer reply)
{
    if (!has_name(thing))
        return;
    g_string_append_printf(reply, "%s: %s", thing->role, thing->name);
    if (thing->value != NULL)
        g_string_append_printf(reply, " = %s", thing->value);
    if (is_control(thing->widget) && !gtk_widget_is_sensitive(thing->widget))
        g_string_append(reply, " (disabled)");
    else if (gtk_widget_is_focus(thing->widget) && !g_str_equal(thing->role, "cell"))
        g_string_append(reply, " (focused)");
    g_string_append_c(reply, '\n');
}

void lg_probe_describe(GString *reply)
{
    walk_windows((Walk){describe_thing, reply});
}

typedef struct {
    const char *name;
    GtkWidget *widget;
    GdkRectangle area;
    int rank;
} Search;

/* A field and its caption have one name, and so may an open menu's entry and the page beneath. */
static void consider_thing(const Thing *thing, gpointer data)
{
    Search *search = data;
    GtkWidget *widget = thing->widget;
    int rank = GTK_IS_MENU_ITEM(widget) ? 4 : is_control(widget) ? 3 : GTK_IS_LABEL(widget) ? 1 : 2;
    if (g_strcmp0(thing->name, search->name) == 0 && gtk_widget_is_sensitive(widget) &&
        rank >= search->rank)
        *search = (Search){search->name, widget, thing->area, rank};
}

static gboolean scroll_into_view(GtkWidget *widget)
{
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    if (viewport == NULL)
        return FALSE;
    GtkAdjustment *down = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
    double before = gtk_adjustment_get_value(down);
    int top = 0;
    gtk_widget_translate_coordinates(widget, gtk_bin_get_child(GTK_BIN(viewport)), 0, 0, NULL,
                                     &top);
    gtk_adjustment_clamp_page(down, top, top + gtk_widget_get_allocated_height(widget));
    return gtk_adjustment_get_value(down) != before;
}

void lg_probe_locate(GString *reply, const char *name)
{
    Search search = {name};
    walk_windows((Walk){consider_thing, &search});
    if (search.widget == NULL || search.area.width <= 1 || scroll_into_view(search.widget))
        return;
    GtkWidget *window = gtk_widget_get_toplevel(search.widget);
    int x = 0, y = 0, scale = gtk_widget_get_scale_factor(window);
    gtk_widget_translate_coordinates(search.widget, window, search.area.x, search.area.y, &x, &y);
    gdk_window_get_root_coords(gtk_widget_get_window(window), x, y, &x, &y);
    g_string_append_printf(reply, "%d %d %d %d", x * scale, y * scale, search.area.width * scale,
                           search.area.height * scale);
}

static void review_thing(const Thing *thing, gpointer reply)
{
    GtkWidget *widget = thing->widget;
    if (is_control(widget) && !has_name(thing) && !g_str_equal(thing->role, "cell"))
        g_string_append_printf(reply, "a %s has no accessible name\n", thing->role);
    if (!GTK_IS_WINDOW(widget) ||
        gtk_window_get_window_type(GTK_WINDOW(widget)) == GTK_WINDOW_POPUP)
        return;
    GdkRectangle screen;
    GtkRequisition least;
    gdk_monitor_get_geometry(gdk_display_get_monitor(gdk_display_get_default(), 0), &screen);
    gtk_widget_get_preferred_size(widget, &least, NULL);
    if (least.width > screen.width || least.height > screen.height - DESKTOP_HEIGHT)
        g_string_append_printf(reply, "the window needs %d by %d\n", least.width, least.height);
}

void lg_probe_review(GString *reply)
{
    walk_windows((Walk){review_thing, reply});
}
