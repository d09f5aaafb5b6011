/* Cuts all possible defects into cells within which every row either fits or does not, as the
 * engine does with a missing value, and then reads gaps and overlaps off the cells. */
#include "core/rules/checker.h"

enum { MOST_ROWS = 64, MOST_CELLS = 20000, MOST_GAPS = 3, DEEPEST = 100 };

typedef guint64 RowSet;

typedef struct {
    LgChecker *checker;
    const LgKind *table;
    LgScope scope;
    guint cells, gaps;
    gboolean in_gap;
    gboolean sampled; /* some values were only tried, so a row may be reachable unseen */

    RowSet reached;
    RowSet escapes[MOST_ROWS]; /* the rows that somewhere do not fit where this one does */
    char *overlaps[MOST_ROWS][MOST_ROWS]; /* an example that the first takes and the second fits */
} Survey;

static const LgRow *row_at(const Survey *survey, guint index)
{
    return survey->table->rows->pdata[index];
}

static RowSet bit(guint index)
{
    return (RowSet)1 << index;
}

static void append_example(GString *text, const LgVariable *variable, LgValue value)
{
    g_string_append_printf(text, "%s%s ", text->len > 0 ? ", " : "", variable->shown.name);
    if (variable->words != NULL) {
        g_string_append(text, variable->shown.choices->pdata[__builtin_ctzll(value.choices)]);
        return;
    }
    LgNumber example = lg_range_example(&value.range);
    g_string_append(text,
                    lg_number_text(variable->whole ? lg_number_ceiling(example) : example).text);
}

/* NULL for a cell of defects that have no extent, which no table need cover. */
static char *example_of(const Survey *survey, const LgSupposition *cell)
{
    const LgRuleBook *book = survey->checker->part->book;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < book->variables->len; i++) {
        const LgSupposition *at = cell;
        while (at != NULL && at->variable->index != i)
            at = at->outer;
        if (at == NULL)
            continue;
        if ((i <= LG_VARIABLE_DEPTH || i == LG_VARIABLE_SIZE) &&
            lg_range_is_point(&at->value.range) && at->value.range.low.numerator == 0)
            return NULL;
        append_example(text, at->variable, at->value);
    }
    return g_strdup(text->str);
}

static gboolean is_gap(const Survey *survey, const LgRow *row)
{
    if (!row->is_unwritten)
        return FALSE;
    if (row->action == LG_ROW_UNDECIDED)
        return survey->table->rows->len > 1;
    return row->list != NULL && survey->table->shown.form != LG_FORM_CHIP;
}

static void note_gap(Survey *survey, const LgRow *row, const LgSupposition *cell)
{
    g_autofree char *example = example_of(survey, cell);
    if (example == NULL || survey->in_gap || survey->gaps++ >= MOST_GAPS)
        return;
    survey->in_gap = TRUE;
    lg_checker_warn(survey->checker, "gap", row->list != NULL ? row->list : row->node,
                    "%s: no row takes a defect with, for example, %s; it %s",
                    survey->table->shown.name, example,
                    row->action == LG_ROW_REJECT ? "fails" : "is undecided");
}

static gboolean compete(const LgRow *first, const LgRow *second)
{
    gboolean same_outcome =
        first->action == second->action && first->target == second->target &&
        (first->action == LG_ROW_COUNT
             ? first->count_owner == second->count_owner
             : lg_node_get(first->node, "class") == lg_node_get(second->node, "class"));
    return first->list != NULL && first->list == second->list && !second->is_fallback &&
           !same_outcome;
}

static void read_cell(Survey *survey, const LgSupposition *cell, RowSet fitting)
{
    guint first = (guint)__builtin_ctzll(fitting);
    survey->reached |= bit(first);
    if (is_gap(survey, row_at(survey, first)))
        note_gap(survey, row_at(survey, first), cell);
    else
        survey->in_gap = FALSE;
    for (guint i = first; i < survey->table->rows->len; i++) {
        if ((fitting & bit(i)) == 0)
            continue;
        survey->escapes[i] |= ~fitting;
        if (i > first && survey->overlaps[first][i] == NULL &&
            compete(row_at(survey, first), row_at(survey, i)))
            survey->overlaps[first][i] = example_of(survey, cell);
    }
}

/* Where a comparison has two unknowns, one is given a value: a dimension, if it has one. */
static guint try_one_value(Survey *survey, const LgScope *scope, LgVariableSet missing,
                           LgSupposition *tried)
{
    const LgRuleBook *book = survey->checker->part->book;
    survey->sampled = TRUE;
    for (guint i = book->variables->len; i-- > 0;) {
        const LgVariable *variable = lg_book_variable(book, i);
        if ((missing & lg_variable_bit(i)) == 0 || variable->words != NULL)
            continue;
        LgRange known = lg_scope_value(scope, variable).range;
        *tried = (LgSupposition){
            scope->supposed, variable, 0, {lg_range_point(lg_range_example(&known)), 0}};
        return 1;
    }
    return 0;
}

static void explore(Survey *survey, const LgSupposition *cell, guint depth)
{
    LgScope scope = survey->scope;
    scope.supposed = cell;
    if (++survey->cells > MOST_CELLS || depth > DEEPEST) {
        survey->sampled = TRUE;
        return;
    }
    LgDoubt doubt = {0};
    RowSet fitting = 0;
    gboolean settled = TRUE;
    for (guint i = 0; i < survey->table->rows->len; i++) {
        LgTruth fits = lg_expression_test(row_at(survey, i)->when, &scope);
        fitting |= fits == LG_YES ? bit(i) : 0;
        settled &= fits != LG_MAYBE;
        if (fits == LG_MAYBE && doubt.pivot == NULL)
            lg_doubt_add(&doubt, row_at(survey, i)->when, &scope);
    }
    if (settled) {
        read_cell(survey, cell, fitting);
        return;
    }
    LgSupposition cases[LG_MOST_CASES];
    guint count = doubt.pivot != NULL ? lg_doubt_cases(&doubt, cell, cases)
                                      : try_one_value(survey, &scope, doubt.missing, cases);
    for (guint i = 0; i < count; i++)
        explore(survey, &cases[i], depth + 1);
}

/* A row that lies wholly inside a later one is the usual ladder of upper limits, and no overlap. */
static void report_row(Survey *survey, guint index)
{
    const LgRow *row = row_at(survey, index);
    if (row->is_unwritten || row->is_fallback)
        return;
    g_autofree char *text = lg_message_english(row->shown.condition);
    if ((survey->reached & bit(index)) == 0 && !survey->sampled) {
        lg_checker_warn(survey->checker, "unreachable", row->node,
                        "%s: no defect can reach the row “%s”, because %s",
                        survey->table->shown.name, text,
                        survey->escapes[index] != 0 ? "the rows above take all that it would"
                                                    : "nothing meets its condition");
        return;
    }
    for (guint above = index; above-- > 0;) {
        if (survey->overlaps[above][index] == NULL || (survey->escapes[above] & bit(index)) == 0)
            continue;
        g_autofree char *earlier = lg_message_english(row_at(survey, above)->shown.condition);
        lg_checker_warn(survey->checker, "overlap", row->node,
                        "%s: a defect with, for example, %s fits both “%s” and “%s”; the earlier "
                        "row applies",
                        survey->table->shown.name, survey->overlaps[above][index], earlier, text);
        return;
    }
}

/* Where the rows go by size alone, examples are sizes; otherwise they are lengths and widths. */
static const LgExpression *size_in_use(const LgKind *table)
{
    for (guint i = 0; i < table->rows->len; i++) {
        if ((((const LgRow *)table->rows->pdata[i])->when->mentions & table->size->mentions) != 0)
            return table->size;
    }
    return NULL;
}

void lg_check_table(LgChecker *checker, const LgKind *table)
{
    guint count = table->rows->len;
    if (table->judged_as != NULL || count < 2)
        return;
    if (count > MOST_ROWS) {
        lg_checker_warn(checker, "gap", table->node,
                        "%s: a table of more than %d rows is not searched for gaps",
                        table->shown.name, MOST_ROWS);
        return;
    }
    g_autofree Survey *survey = g_new0(Survey, 1);
    survey->checker = checker;
    survey->table = table;
    survey->scope.size = size_in_use(table);
    explore(survey, NULL, 0);
    for (guint i = 0; i < count; i++)
        report_row(survey, i);
    for (guint i = 0; i < count * count; i++)
        g_free(survey->overlaps[i / count][i % count]);
}
