#include "reports/draw/figures.h"

#include <math.h>
#include <string.h>

enum { MOST_PLACES = 9 };

LgFigure lg_figure(double value, guint places)
{
    LgFigure figure = {"–"};
    if (!isfinite(value))
        return figure;
    char format[8];
    g_snprintf(format, sizeof format, "%%.%uf", MIN(places, (guint)MOST_PLACES));
    g_ascii_formatd(figure.text, sizeof figure.text, format, value);
    if (strchr(figure.text, '.') != NULL) {
        char *end = figure.text + strlen(figure.text) - 1;
        while (*end == '0')
            *end-- = '\0';
        if (*end == '.')
            *end = '\0';
    }
    return strcmp(figure.text, "-0") == 0 ? (LgFigure){"0"} : figure;
}

LgFigure lg_figure_significant(double value, guint digits)
{
    double whole_digits = isnormal(value) ? floor(log10(fabs(value))) + 1 : 1;
    return lg_figure(value, (guint)fmax(0, digits - whole_digits));
}

LgFigure lg_figure_percent(double fraction)
{
    double percent = 100 * fraction;
    if (fraction < 1 && percent >= 99.95)
        return (LgFigure){"> 99.9\u00a0%"};
    LgFigure figure = lg_figure_significant(percent, percent < 10 ? 2 : 3);
    if (isfinite(fraction))
        g_strlcat(figure.text, "\u00a0%", sizeof figure.text);
    return figure;
}

LgFigure lg_figure_count(gint64 count)
{
    char digits[24];
    int length = g_snprintf(digits, sizeof digits, "%" G_GINT64_FORMAT, count);
    LgFigure figure = {""};
    char *out = figure.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0 && digits[i - 1] != '-')
            *out++ = ',';
        *out++ = digits[i];
    }
    return figure;
}

double lg_round_step(double least)
{
    if (!isnormal(least) || least < 0)
        return 1;
    double power = pow(10, floor(log10(least))), share = least / power;
    return power * (share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10);
}
