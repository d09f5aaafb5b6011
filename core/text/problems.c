#include "core/text/problems.h"

#include "core/base/error.h"
#include "core/base/language.h"

/* Every bad line of a real file is listed; these only bound the memory that a wrong file takes. */
enum { MOST_LISTED = 10000, LONGEST_CAUSE = 600 };

typedef struct {
    guint file_rank, line;
    char *text;
} Problem;

struct LgProblems {
    GArray *listed;
    GPtrArray *files;
    guint count;
};

static void problem_clear(gpointer problem)
{
    g_free(((Problem *)problem)->text);
}

LgProblems *lg_problems_new(void)
{
    LgProblems *problems = g_new0(LgProblems, 1);
    problems->listed = g_array_new(FALSE, FALSE, sizeof(Problem));
    g_array_set_clear_func(problems->listed, problem_clear);
    problems->files = g_ptr_array_new_with_free_func(g_free);
    return problems;
}

void lg_problems_free(LgProblems *problems)
{
    if (problems == NULL)
        return;
    g_array_unref(problems->listed);
    g_ptr_array_unref(problems->files);
    g_free(problems);
}

char *lg_place_text(LgPlace place)
{
    g_autofree char *file = g_utf8_make_valid(place.file != NULL ? place.file : "", -1);
    if (place.line == 0)
        return g_steal_pointer(&file);
    if (place.column == 0)
        return g_strdup_printf(_("%s, line %u"), file, place.line);
    return g_strdup_printf(_("%s, line %u, column %u"), file, place.line, place.column);
}

static guint file_rank(LgProblems *problems, const char *file)
{
    guint rank = problems->files->len;
    if (!g_ptr_array_find_with_equal_func(problems->files, file, g_str_equal, &rank))
        g_ptr_array_add(problems->files, g_strdup(file));
    return rank;
}

/* Cuts the middle, where the user's overlong text is, and keeps the explanation after it. */
static char *shortened(const char *cause)
{
    char *valid = g_utf8_make_valid(cause, -1);
    glong length = g_utf8_strlen(valid, -1);
    if (length <= LONGEST_CAUSE)
        return valid;
    g_autofree char *whole = valid;
    g_autofree char *start = g_utf8_substring(whole, 0, LONGEST_CAUSE / 2);
    return g_strconcat(start, "…", g_utf8_offset_to_pointer(whole, length - LONGEST_CAUSE / 3),
                       NULL);
}

void lg_problems_add(LgProblems *problems, LgPlace place, const char *format, ...)
{
    if (++problems->count > MOST_LISTED)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *whole_cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *cause = shortened(whole_cause);
    g_autofree char *where = lg_place_text(place);
    Problem problem = {file_rank(problems, place.file != NULL ? place.file : ""), place.line,
                       g_strconcat(where, *where != '\0' ? ": " : "", cause, NULL)};
    g_array_append_val(problems->listed, problem);
}

guint lg_problems_count(const LgProblems *problems)
{
    return problems->count;
}

static int in_file_order(gconstpointer first, gconstpointer second)
{
    const Problem *a = first, *b = second;
    if (a->file_rank != b->file_rank)
        return a->file_rank < b->file_rank ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

gboolean lg_problems_check(LgProblems *problems, GError **error)
{
    if (problems->count == 0)
        return TRUE;
    g_array_sort(problems->listed, in_file_order);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < problems->listed->len; i++) {
        g_string_append(text, i > 0 ? "\n" : "");
        g_string_append(text, g_array_index(problems->listed, Problem, i).text);
    }
    if (problems->count > MOST_LISTED) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("and %u more problems"), problems->count - MOST_LISTED);
    }
    return lg_fail(error, LG_ERROR_INPUT, "%s", text->str);
}
