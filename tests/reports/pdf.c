/* Reads a PDF back with Poppler and ZBar, which share no code with what wrote it. */
#include "tests/reports/samples.h"

#include <string.h>

typedef struct {
    double left, top, right, bottom;
} Word;

const char *pdf_text(const char *path, guint page)
{
    g_autofree char *number = g_strdup_printf("%u", page);
    const LgRun *run = lg_test_run("pdftotext", "-raw", "-f", number, "-l", number, path, "-");
    lg_assert_status(run, 0);
    lg_assert_text(run->err, "");
    GString *text = g_string_new(NULL);
    for (const char *at = run->out; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (!g_unichar_isspace(letter))
            g_string_append_unichar(text, letter);
        else if (text->len > 0 && text->str[text->len - 1] != ' ')
            g_string_append_c(text, ' ');
    }
    return lg_test_keep(g_string_free(text, FALSE));
}

static double number_after(const char *text, const char *key)
{
    const char *at = strstr(text, key);
    lg_assert_true(at != NULL);
    return g_ascii_strtod(at + strlen(key), NULL);
}

guint pdf_pages(const char *path)
{
    return (guint)number_after(lg_test_run("pdfinfo", path)->out, "\nPages:");
}

const char *pdf_code(const char *path)
{
    lg_assert_status(
        lg_test_run("pdftoppm", "-gray", "-r", "150", "-singlefile", "-H", "450", path, "page"), 0);
    const LgRun *run = lg_test_run("zbarimg", "--quiet", "--raw", "--oneshot", "--nodbus",
                                   "-Sdisable", "-Sqrcode.enable", "page.pgm");
    lg_assert_status(run, 0);
    return run->out;
}

/* A word's box is as tall as its font, so only the middle half of it is taken as ink. */
static gboolean overlap(const Word *a, const Word *b)
{
    double reach = (a->bottom - a->top + b->bottom - b->top) / 4;
    return a->left < b->right - 1 && b->left < a->right - 1 &&
           ABS(a->top + a->bottom - b->top - b->bottom) / 2 < reach;
}

void pdf_assert_tidy(const char *path, double margin)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    g_autofree char *boxes = g_strdup(lg_test_run("pdftotext", "-bbox", path, "-")->out);
    double width = 0, height = 0;
    char *rest = NULL;
    for (char *line = strtok_r(boxes, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (strstr(line, "<page ") != NULL) {
            width = number_after(line, "width=\"");
            height = number_after(line, "height=\"");
            g_array_set_size(words, 0);
        } else if (strstr(line, "<word ") != NULL) {
            Word word = {number_after(line, "xMin=\""), number_after(line, "yMin=\""),
                         number_after(line, "xMax=\""), number_after(line, "yMax=\"")};
            gboolean tidy = word.left >= margin && word.top >= margin &&
                            word.right <= width - margin && word.bottom <= height - margin;
            for (guint i = 0; tidy && i < words->len; i++)
                tidy = !overlap(&word, &g_array_index(words, Word, i));
            if (!tidy)
                lg_test_fail(line, G_STRLOC);
            g_array_append_val(words, word);
        }
    }
    lg_assert_true(words->len > 0);
}
