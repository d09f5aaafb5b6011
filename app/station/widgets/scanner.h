/* Keyboard scanners. A label's separators arrive as function keys, as control keys or as Alt and
 * digits, all of which an entry would drop; here they become the characters that they stand for. */
#pragma once

#include "app/station/widgets/widgets.h"

typedef void (*LgScanned)(gpointer data, const char *scan);

/* An entry for a scanner or for typing. On Enter it empties itself and passes on what it held,
 * separators and all. It bypasses the input method, which would turn a scan into Chinese. */
GtkWidget *lg_ui_scan_entry(const char *accessible_name, LgScanned scanned, gpointer data);

/* Makes an entry take keys as they are, whatever input method is on. */
GtkWidget *lg_ui_bypass_input_method(GtkWidget *entry);

/* Lets an ordinary entry notice a whole label that is scanned into it, and pass that on instead.
 * Call it before connecting to "activate". */
void lg_ui_divert_labels(GtkWidget *entry, LgScanned scanned, gpointer data);

/* Sends typing to `scan_entry` when a button or a list of `page` has the keyboard. */
void lg_ui_gather_scans(GtkWidget *page, GtkWidget *scan_entry);

/* The separator that this key stands for, or 0. */
char lg_scanner_separator(const GdkEventKey *event);
