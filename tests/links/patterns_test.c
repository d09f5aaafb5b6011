#include "fixtures/patterns/pattern.h"
#include "tests/support/support.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

TestSuite(patterns, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static LgPicture *draw(const char *name, guint width, guint height, gboolean monochrome)
{
    g_autoptr(GError) error = NULL;
    const LgPattern *pattern = lg_pattern_find(name, monochrome, &error);
    lg_assert_ok(error);
    return lg_pattern_draw(pattern, width, height, monochrome);
}

static const char *dots_of(const LgPicture *picture)
{
    GString *text = g_string_new(NULL);
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++)
            g_string_append_c(text, lg_picture_dot(picture, x, y) ? '#' : '.');
        g_string_append_c(text, ' ');
    }
    return lg_test_keep(g_strchomp(g_string_free(text, FALSE)));
}

Test(patterns, have_the_right_dots)
{
    static const char *const cases[][2] = {
        {"all-on", "##### ##### ##### ##### #####"},
        {"all-off", "..... ..... ..... ..... ....."},
        {"checkerboard", "#.#.# .#.#. #.#.# .#.#. #.#.#"},
        {"Checkerboard Inverse", ".#.#. #.#.# .#.#. #.#.# .#.#."},
        {"rows", "##### ..... ##### ..... #####"},
        {"rows-inverse", "..... ##### ..... ##### ....."},
        {"columns", "#.#.# #.#.# #.#.# #.#.# #.#.#"},
        {"columns-inverse", ".#.#. .#.#. .#.#. .#.#. .#.#."},
        {"border", "##### #...# #...# #...# #####"},
        {"orientation", "####. .#... .##.. .#... .#..."},
        {"crosstalk", "..... .###. .###. .###. ....."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LgPicture) picture = draw(cases[i][0], 5, 5, TRUE);
        lg_assert_text(dots_of(picture), cases[i][1]);
    }
}

Test(patterns, fit_any_size_and_all_differ)
{
    static const guint sizes[][2] = {{1, 1}, {1, 9}, {9, 1}, {2, 3}, {17, 300}, {131, 33}};
    g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func((GDestroyNotify)lg_picture_free);
    for (guint i = 0; lg_pattern_at(i) != NULL; i++) {
        LgPicture *picture = NULL;
        for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
            lg_picture_free(picture);
            picture = lg_pattern_draw(lg_pattern_at(i), sizes[k][0], sizes[k][1], FALSE);
        }
        lg_assert_true(
            !g_ptr_array_find_with_equal_func(seen, picture, (GEqualFunc)lg_picture_equal, NULL));
        g_ptr_array_add(seen, picture);
    }
    lg_assert_int(seen->len, 21);
}

Test(patterns, have_the_right_colours)
{
    static const struct {
        const char *name;
        guint x, y;
        guint32 colour;
    } cases[] = {
        {"all-on", 0, 0, 0xffffff},   {"all-off", 0, 0, 0},        {"red", 9, 9, 0xff0000},
        {"green", 9, 9, 0x00ff00},    {"blue", 9, 9, 0x0000ff},    {"grey", 9, 9, 0x808080},
        {"ramps", 0, 0, 0},           {"ramps", 511, 0, 0xffffff}, {"ramps", 256, 5, 0x800000},
        {"ramps", 2, 15, 0x000001},   {"bars", 64, 0, 0xffff00},   {"bars", 319, 15, 0xff00ff},
        {"crosstalk", 0, 0, 0x808080}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LgPicture) picture = draw(cases[i].name, 512, 16, FALSE);
        lg_assert_int(lg_picture_row(picture, cases[i].y)[cases[i].x], cases[i].colour);
    }
}

Test(patterns, refuse_colour_on_a_monochrome_display)
{
    g_autoptr(GError) error = NULL;
    lg_assert_true(lg_pattern_find("red", TRUE, &error) == NULL);
    lg_assert_error(error, LG_ERROR_INPUT, "no pattern “red”; it can show all-on, all-off");
}

Test(patterns, files_read_back_with_another_library)
{
    g_autoptr(LgPicture) picture = draw("ramps", 37, 9, FALSE);
    lg_assert_true(lg_picture_save_png(picture, "ramps.png", NULL));
    lg_assert_true(lg_picture_save_bmp(picture, "ramps.bmp", NULL));
    for (const char *const *path = (const char *const[]){"ramps.png", "ramps.bmp", NULL}; *path;
         path++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GdkPixbuf) read = gdk_pixbuf_new_from_file(*path, &error);
        lg_assert_ok(error);
        lg_assert_int(gdk_pixbuf_get_width(read) * 100 + gdk_pixbuf_get_height(read), 3709);
        for (int i = 0; i < 37 * 9; i++) {
            const guint8 *pixel = gdk_pixbuf_read_pixels(read) +
                                  i / 37 * gdk_pixbuf_get_rowstride(read) +
                                  i % 37 * gdk_pixbuf_get_n_channels(read);
            lg_assert_int(pixel[0] << 16 | pixel[1] << 8 | pixel[2], picture->pixels[i]);
        }
    }
    g_autoptr(GError) error = NULL;
    lg_picture_save_png(picture, "missing/ramps.png", &error);
    lg_assert_error(error, LG_ERROR_STORAGE, "missing/ramps.png");
}
