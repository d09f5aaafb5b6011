#include <gtk/gtk.h>

int main(int argc, char **argv)
{
    return gtk_init_check(&argc, &argv) ? 0 : 4;
}
