/* The baseline of station_start.c: the least that a GTK program can show. */
#include <gtk/gtk.h>

int main(int argc, char **argv)
{
    gtk_init(&argc, &argv);
    GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "default-width", 1366, "default-height", 768,
                                     "child", gtk_label_new("Bare"), NULL);
    g_signal_connect(window, "destroy", gtk_main_quit, NULL);
    gtk_widget_show_all(window);
    gtk_main();
    return 0;
}
