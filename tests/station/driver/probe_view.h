/* What a person would see in the program's windows, found by walking their widgets. */
#pragma once

#include <gtk/gtk.h>

/* A line for each thing in view, as lg_drive_screen() describes. */
void lg_probe_describe(GString *reply);

/* "X Y WIDTH HEIGHT" on the screen, or nothing while there is no such thing or it had to be
 * scrolled into view first. */
void lg_probe_locate(GString *reply, const char *name);

/* A line for each control that lacks a name, and for each window that leaves the screen. */
void lg_probe_review(GString *reply);
