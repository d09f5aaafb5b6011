/* Numbers by touch. */
#pragma once

#include "app/station/widgets/widgets.h"

/* An entry for a number, from the keyboard, the keypad or a caliper that types. */
GtkWidget *lg_ui_number_entry(const char *accessible_name);

/* Keys that type into whichever entry has the keyboard. */
GtkWidget *lg_ui_keypad(void);
