/* The grammar of formulas, loosest first:
 *   or; and; not; comparisons, which chain (0.1 < size <= 0.2); + and -; * and /; values. */
#include "core/base/language.h"
#include "core/spec/reader.h"
#include "core/spec/tokens.h"
#include "core/text/input_limits.h"
#include "core/text/name.h"
#include "core/text/quantity.h"

#include <string.h>

/* Terms that use terms could otherwise make one formula take for ever. */
enum { HEAVIEST = 2000 };

typedef struct {
    LgReader *reader;
    LgRuleBook *book;
    const LgNode *node;
    const char *text;
    gboolean with_readings;
    LgToken token;
    const char *consumed; /* the end of the last token taken */
    guint nesting;
    gboolean failed;
} Parser;

/* One side of a comparison. */
typedef struct {
    const LgExpression *expression;
    LgSpan span;
} Side;

static const LgExpression *parse_or(Parser *parser);
static const LgExpression *parse_sum(Parser *parser);

G_GNUC_PRINTF(2, 3)
static const LgExpression *fail(Parser *parser, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!parser->failed)
        lg_reader_problem(parser->reader, parser->node, _("in “%s”: %s"), parser->text, cause);
    parser->failed = TRUE;
    return NULL;
}

static void move_to(Parser *parser, const char *at)
{
    parser->consumed = at;
    parser->token = lg_token_at(at);
}

static gboolean take(Parser *parser, const char *text)
{
    if (!lg_token_is(parser->token, text))
        return FALSE;
    move_to(parser, lg_token_end(parser->token));
    return TRUE;
}

static char *take_any(Parser *parser)
{
    char *text = g_strndup(parser->token.span.start, parser->token.span.length);
    move_to(parser, lg_token_end(parser->token));
    return text;
}

static const LgExpression *unexpected(Parser *parser)
{
    if (parser->token.type == LG_TOKEN_END)
        return fail(parser, _("it ends too early; inside { }, put quotes around a formula that "
                              "has a comma"));
    if (lg_token_is(parser->token, ","))
        return fail(parser,
                    _("a comma is unclear: write “and” or “or”, and decimals with a point"));
    g_autofree char *text = take_any(parser);
    return fail(parser, _("“%s” was not expected; is a sign such as * or <= missing?"), text);
}

static const LgExpression *closed(Parser *parser, const char *sign, const LgExpression *inside)
{
    return inside == NULL || take(parser, sign) ? inside : unexpected(parser);
}

static const LgExpression *typed(Parser *parser, const LgExpression *expression, gboolean condition)
{
    if (expression == NULL || lg_expression_is_condition(expression) == condition)
        return expression;
    return fail(parser, condition ? _("a number stands where a condition is needed")
                                  : _("a condition stands where a number is needed"));
}

static const LgExpression *bounded(Parser *parser, const LgExpression *expression)
{
    if (expression->depth > LG_LIMIT_EXPRESSION_DEPTH || expression->weight > HEAVIEST)
        return fail(parser, _("it is too long or too deeply nested"));
    if (expression->op == LG_OP_NUMBER && !lg_number_is_present(expression->range.low))
        return fail(parser, _("it divides by zero, or its value is out of range"));
    return expression;
}

static const LgExpression *apply(Parser *parser, LgOperator op, const LgExpression *operand)
{
    operand = typed(parser, operand, op == LG_OP_NOT);
    return operand != NULL ? bounded(parser, lg_build(parser->book, op, operand, NULL)) : NULL;
}

static const LgExpression *combine(Parser *parser, LgOperator op, const LgExpression *left,
                                   const LgExpression *right)
{
    gboolean logical = op == LG_OP_AND || op == LG_OP_OR;
    if (typed(parser, left, logical) == NULL || typed(parser, right, logical) == NULL)
        return NULL;
    if (op == LG_OP_DIVIDE && lg_number_equal(lg_expression_constant(right), lg_number_integer(0)))
        return fail(parser, _("it divides by zero, or its value is out of range"));
    return bounded(parser, lg_build(parser->book, op, left, right));
}

/* A length is in millimetres and a percentage a fraction, unless `unit` says otherwise. */
static const LgExpression *parse_figure(Parser *parser, const char *unit)
{
    g_autofree char *figure = take_any(parser);
    LgNumber number;
    if (!lg_quantity_parse(figure, NULL, LG_DECIMAL_POINT, &number, NULL))
        return fail(parser, _("“%s” is not a number"), figure);
    gboolean may_be_unit =
        lg_token_is(parser->token, "%") ||
        (parser->token.type == LG_TOKEN_WORD && !lg_token_is(parser->token, "and") &&
         !lg_token_is(parser->token, "or"));
    if (!may_be_unit)
        return lg_build_number(parser->book, number);

    g_autofree char *written = take_any(parser);
    if ((unit != NULL && lg_quantity_convert(number, written, unit, &number, NULL)) ||
        (unit == NULL && (lg_quantity_convert(number, written, "mm", &number, NULL) ||
                          lg_quantity_convert(number, written, "mm2", &number, NULL))))
        return lg_build_number(parser->book, number);
    if (strcmp(written, "%") == 0)
        return lg_build_number(parser->book, lg_number_divide(number, lg_number_integer(100)));
    return fail(parser, _("“%s” is not a unit that fits here; to multiply, write %s * %s"), written,
                figure, written);
}

/* A choice may be any run of letters and digits, such as "2A". */
static char *take_choice(Parser *parser)
{
    const char *start = parser->token.span.start;
    gsize length = strcspn(start, " \t\n,()");
    move_to(parser, start + length);
    return g_strndup(start, length);
}

static const LgExpression *parse_one_choice(Parser *parser, const LgVariable *variable,
                                            LgOperator kind_op)
{
    g_autofree char *word = take_choice(parser);
    if (*word == '\0')
        return unexpected(parser);
    if (variable->index == LG_VARIABLE_DEFECT) {
        const LgKind *kind = lg_reader_kind(parser->reader, parser->node, word);
        parser->failed |= kind == NULL;
        return kind != NULL ? lg_build_kind(parser->book, kind_op, kind) : NULL;
    }
    LgChoiceSet choices = lg_variable_choices_of(variable, word);
    if (choices != 0)
        return lg_build_is(parser->book, variable, choices);
    g_autofree char *refusal = lg_variable_refusal(variable, word);
    return fail(parser, "%s", refusal);
}

static const LgExpression *parse_choice_list(Parser *parser, const LgVariable *variable,
                                             LgOperator kind_op)
{
    if (!take(parser, "("))
        return unexpected(parser);
    const LgExpression *any = parse_one_choice(parser, variable, kind_op);
    while (any != NULL && (take(parser, ",") || take(parser, "or")))
        any = combine(parser, LG_OP_OR, any, parse_one_choice(parser, variable, kind_op));
    return closed(parser, ")", any);
}

/* zone = active; zone is not outside; zone in (A, B); or a yes/no name alone. */
static const LgExpression *parse_choice_test(Parser *parser, const LgVariable *variable)
{
    gboolean equals = take(parser, "=") || take(parser, "is");
    gboolean differs = !equals && take(parser, "≠");
    gboolean negated = differs || take(parser, "not");
    const LgExpression *test = NULL;
    if (take(parser, "in"))
        test = parse_choice_list(parser, variable, LG_OP_IS_KIND);
    else if (equals || differs)
        test = parse_one_choice(parser, variable, LG_OP_IS_KIND);
    else if (variable->shown.type == LG_ATTRIBUTE_YES_NO && !negated)
        test = lg_build_is(parser->book, variable, lg_variable_choices_of(variable, "yes"));
    else
        return fail(parser, _("“%s” needs “=”, “!=” or “in” and then a choice"),
                    variable->shown.name);
    return negated ? apply(parser, LG_OP_NOT, test) : test;
}

static const LgMeasurement *measurement_named(const Parser *parser, const char *name)
{
    g_autofree char *key = parser->with_readings ? lg_name_key(name) : NULL;
    return key != NULL ? g_hash_table_lookup(parser->book->gauges_by_key, key) : NULL;
}

/* mean(white), min(white) or max(white); NULL without a fault if the argument is anything else. */
static const LgExpression *parse_points(Parser *parser, LgOperator op)
{
    g_autofree char *name = g_strndup(parser->token.span.start, parser->token.span.length);
    const LgMeasurement *measurement = measurement_named(parser, name);
    LgToken next = lg_token_at(lg_token_end(parser->token));
    if (measurement == NULL || !lg_token_is(next, ")"))
        return NULL;
    move_to(parser, lg_token_end(next));
    return lg_build_reading(parser->book, op, measurement);
}

static const LgExpression *parse_extreme(Parser *parser, LgOperator op)
{
    const LgExpression *extreme =
        parse_points(parser, op == LG_OP_MIN ? LG_OP_LEAST_READING : LG_OP_GREATEST_READING);
    if (extreme != NULL)
        return extreme;
    extreme = parse_or(parser);
    while (extreme != NULL && take(parser, ","))
        extreme = combine(parser, op, extreme, parse_or(parser));
    return closed(parser, ")", extreme);
}

static const LgExpression *parse_call(Parser *parser, const char *name)
{
    static const char *const names[] = {"min", "max", "abs", "sqrt", "round", "floor", "ceiling"};
    if (strcmp(name, "found") == 0)
        return parse_choice_list(parser, lg_book_variable(parser->book, LG_VARIABLE_DEFECT),
                                 LG_OP_FOUND);
    take(parser, "(");
    if (strcmp(name, "mean") == 0) {
        const LgExpression *mean = parse_points(parser, LG_OP_READING);
        return mean != NULL ? mean : fail(parser, _("mean() takes the name of a measurement"));
    }
    int index = lg_name_index(name, names, G_N_ELEMENTS(names));
    if (index < 0)
        return fail(parser,
                    _("“%s” is not a function; there are min, max, mean, abs, sqrt, round, floor, "
                      "ceiling and found"),
                    name);
    LgOperator op = (LgOperator)(LG_OP_MIN + index);
    if (op == LG_OP_MIN || op == LG_OP_MAX)
        return parse_extreme(parser, op);
    return closed(parser, ")", apply(parser, op, parse_or(parser)));
}

static const LgExpression *unknown_name(Parser *parser, const char *name)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const LgNode *terms = lg_node_get(parser->reader->root, "terms");
    const GPtrArray *measurements = parser->reader->part->measurements;
    for (guint i = 0; parser->with_readings && i < measurements->len; i++)
        g_ptr_array_add(names, (gpointer)((const LgMeasurement *)measurements->pdata[i])->name);
    for (guint i = 0; i < parser->book->variables->len; i++)
        g_ptr_array_add(names, (gpointer)lg_book_variable(parser->book, i)->shown.name);
    for (guint i = 0; i < lg_node_count(terms) && terms->kind == LG_NODE_MAP; i++)
        g_ptr_array_add(names, lg_node_at(terms, i)->key);
    g_ptr_array_add(names, NULL);

    g_auto(GStrv) halves = g_strsplit(name, "-", 2);
    if (halves[1] != NULL && g_strv_contains((const char *const *)names->pdata, halves[0]) &&
        (g_ascii_isdigit(*halves[1]) ||
         g_strv_contains((const char *const *)names->pdata, halves[1])))
        return fail(parser, _("“%s” is unknown; to subtract, put spaces around the minus"), name);
    const char *nearest = lg_name_nearest(name, (const char *const *)names->pdata);
    if (nearest != NULL)
        return fail(parser, _("“%s” is unknown; did you mean “%s”?"), name, nearest);
    return fail(parser, _("“%s” is unknown; declare it under attributes, dimensions or terms"),
                name);
}

static const LgExpression *defined(Parser *parser, const LgNode *node)
{
    const LgExpression *definition = lg_reader_definition(parser->reader, node);
    parser->failed |= definition == NULL;
    return definition;
}

static const LgExpression *parse_variable(Parser *parser, const LgVariable *variable)
{
    if (variable->shown.type != LG_ATTRIBUTE_NUMBER)
        return parse_choice_test(parser, variable);
    const LgExpression *value = variable->definition;
    if (value == NULL && variable->value_node == NULL)
        return lg_build_variable(parser->book, variable->index);
    value = value != NULL ? value : defined(parser, variable->value_node);
    if (typed(parser, value, FALSE) == NULL)
        return NULL;
    return lg_build_mentioning(parser->book, value, lg_variable_bit(variable->index));
}

static const LgExpression *parse_name(Parser *parser)
{
    g_autofree char *name = take_any(parser);
    const LgMeasurement *measurement = measurement_named(parser, name);
    if (measurement != NULL && measurement->points > 1)
        return fail(parser, _("“%s” has several points: use its mean(), min() or max()"), name);
    if (measurement != NULL)
        return lg_build_reading(parser->book, LG_OP_READING, measurement);

    const LgVariable *variable = g_hash_table_lookup(parser->book->variables_by_name, name);
    if (variable != NULL)
        return parse_variable(parser, variable);
    const LgNode *term = lg_node_get(lg_node_get(parser->reader->root, "terms"), name);
    if (term != NULL)
        return defined(parser, term);
    if (lg_token_is(parser->token, "("))
        return parse_call(parser, name);
    if (strcmp(name, "pi") != 0 && strcmp(name, "π") != 0)
        return unknown_name(parser, name);
    return lg_build_range(parser->book,
                          (LgRange){lg_number_fraction(3141592653589, 1000000000000),
                                    lg_number_fraction(3141592653590, 1000000000000), TRUE, TRUE});
}

static const LgExpression *parse_value(Parser *parser)
{
    if (++parser->nesting > LG_LIMIT_EXPRESSION_DEPTH)
        return fail(parser, _("it is too long or too deeply nested"));
    const LgExpression *value = NULL;
    if (take(parser, "("))
        value = closed(parser, ")", parse_or(parser));
    else if (take(parser, "|"))
        value = closed(parser, "|", apply(parser, LG_OP_ABS, parse_sum(parser)));
    else if (take(parser, "-"))
        value = combine(parser, LG_OP_SUBTRACT, lg_build_number(parser->book, lg_number_integer(0)),
                        parse_value(parser));
    else if (parser->token.type == LG_TOKEN_NUMBER)
        value = parse_figure(parser, NULL);
    else
        value = parser->token.type == LG_TOKEN_WORD ? parse_name(parser) : unexpected(parser);
    parser->nesting--;
    return value;
}

static const LgExpression *parse_product(Parser *parser)
{
    const LgExpression *product = parse_value(parser);
    for (gboolean times; product != NULL && ((times = take(parser, "×")) || take(parser, "/"));)
        product =
            combine(parser, times ? LG_OP_MULTIPLY : LG_OP_DIVIDE, product, parse_value(parser));
    return product;
}

static const LgExpression *parse_sum(Parser *parser)
{
    const LgExpression *sum = parse_product(parser);
    for (gboolean plus; sum != NULL && ((plus = take(parser, "+")) || take(parser, "-"));)
        sum = combine(parser, plus ? LG_OP_ADD : LG_OP_SUBTRACT, sum, parse_product(parser));
    return sum;
}

static gboolean is_comparison(LgToken token)
{
    return token.type == LG_TOKEN_SIGN && strstr("< ≤ > ≥ = ≠", token.sign) != NULL;
}

/* The unit of the variable that the token names, if it names one. */
static const char *unit_of(const Parser *parser, LgToken token)
{
    if (token.type != LG_TOKEN_WORD)
        return NULL;
    g_autofree char *name = g_strndup(token.span.start, token.span.length);
    const LgVariable *variable = g_hash_table_lookup(parser->book->variables_by_name, name);
    return variable != NULL ? variable->shown.unit : NULL;
}

/* In "lit-area > 40 %" and "8 s < fading", the figure takes the unit of the name that it faces. */
static Side parse_side(Parser *parser, const char *unit_before)
{
    const char *start = parser->token.span.start, *unit = NULL;
    if (parser->token.type == LG_TOKEN_NUMBER) {
        LgToken second = lg_token_at(lg_token_end(parser->token));
        LgToken third = lg_token_at(lg_token_end(second));
        gboolean has_unit = second.type == LG_TOKEN_WORD || lg_token_is(second, "%");
        if (has_unit && (third.type != LG_TOKEN_SIGN || lg_token_is(third, ")")))
            unit = unit_before;
        else if (has_unit && is_comparison(third))
            unit = unit_before ? unit_before : unit_of(parser, lg_token_at(lg_token_end(third)));
    }
    const LgExpression *expression = unit != NULL ? parse_figure(parser, unit) : parse_sum(parser);
    return (Side){expression, {start, (gsize)(MAX(parser->consumed, start) - start)}};
}

static const LgExpression *compare(Parser *parser, const char *sign, Side left, Side right)
{
    if (!typed(parser, left.expression, FALSE) || !typed(parser, right.expression, FALSE))
        return NULL;
    if (strstr("> ≥", sign) != NULL)
        return compare(parser, strcmp(sign, ">") == 0 ? "<" : "≤", right, left);
    LgOperator op = strcmp(sign, "<") == 0   ? LG_OP_LESS
                    : strcmp(sign, "≤") == 0 ? LG_OP_AT_MOST
                                             : LG_OP_EQUAL;
    const LgExpression *comparison = lg_build_comparison(
        parser->book, op, left.expression, right.expression, (LgSpan[]){left.span, right.span});
    return strcmp(sign, "≠") == 0 ? apply(parser, LG_OP_NOT, comparison) : comparison;
}

static const LgExpression *parse_comparison(Parser *parser)
{
    Side left = parse_side(parser, NULL);
    const LgExpression *chain = NULL;
    while (!parser->failed && is_comparison(parser->token)) {
        const char *sign = parser->token.sign;
        take(parser, sign);
        LgToken name = lg_token_at(left.span.start);
        Side right =
            parse_side(parser, name.span.length == left.span.length ? unit_of(parser, name) : NULL);
        const LgExpression *link = compare(parser, sign, left, right);
        chain = chain == NULL ? link : combine(parser, LG_OP_AND, chain, link);
        left = right;
    }
    return parser->failed ? NULL : chain != NULL ? chain : left.expression;
}

static const LgExpression *parse_not(Parser *parser)
{
    gboolean negated = FALSE;
    while (take(parser, "not"))
        negated = !negated;
    return negated ? apply(parser, LG_OP_NOT, parse_comparison(parser)) : parse_comparison(parser);
}

static const LgExpression *parse_and(Parser *parser)
{
    const LgExpression *all = parse_not(parser);
    while (all != NULL && take(parser, "and"))
        all = combine(parser, LG_OP_AND, all, parse_not(parser));
    return all;
}

static const LgExpression *parse_or(Parser *parser)
{
    const LgExpression *any = parse_and(parser);
    while (any != NULL && take(parser, "or"))
        any = combine(parser, LG_OP_OR, any, parse_and(parser));
    return any;
}

const LgExpression *lg_parse(LgReader *reader, const LgNode *node, const char *text,
                             gboolean with_readings)
{
    Parser parser = {reader, reader->book, node, text, with_readings, lg_token_at(text), text};
    if (parser.token.type == LG_TOKEN_END) {
        lg_reader_problem(reader, node,
                          _("a value is needed; put quotes around one that starts "
                            "with >, |, ! or *"));
        return NULL;
    }
    const LgExpression *expression = parse_or(&parser);
    if (expression != NULL && parser.token.type != LG_TOKEN_END)
        return unexpected(&parser);
    return parser.failed ? NULL : expression;
}
