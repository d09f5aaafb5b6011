/* A dialog within the window, over a dimmed page. It needs no window manager, cannot get lost
 * behind the window, and suits a touch screen. Sheets may stack. */
#pragma once

#include "app/station/shell/station.h"

/* Shows `content` under the title, with a Cancel button (Close, if no other is added) that Escape
 * presses, and gives the keyboard to the first field. `width` is in pixels; 0 for the usual. The
 * content scrolls if the window is too short for it. Close a sheet with gtk_widget_destroy(); it
 * also goes when the language or the person changes. */
GtkWidget *lg_sheet_open(LgStation *station, const char *title, GtkWidget *content, int width);

/* Enter in a field moves on to the next, and from the last presses the "primary" button. While a
 * job that the sheet owns is running, the buttons do not answer. */
GtkWidget *lg_sheet_add_button(GtkWidget *sheet, const char *label, const char *style,
                               LgAction action, gpointer data);

/* Under the content, until the next button is pressed. NULL takes it away. */
void lg_sheet_show_error(GtkWidget *sheet, const char *message);
