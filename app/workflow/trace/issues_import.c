/* Imports an ERP's issues to work orders. */
#include "app/workflow/lots/lot.h"
#include "app/workflow/trace/erp.h"
#include "app/workflow/trace/issuing.h"
#include "core/base/error.h"
#include "db/audit/append.h"

enum { WORK_ORDER, LOT, QUANTITY, SUPPLIER, PART, SERIAL, DATE, REFERENCE };

static const LgColumn columns[] = {
    [WORK_ORDER] =
        {"work_order",
         "wo|work order no|work order number|production order|job|mo|工单|工单号|生产订单", TRUE},
    [LOT] = {"lot", LG_LOT_ALIASES, TRUE},
    [QUANTITY] = {"quantity", "qty|quantity issued|issued qty|数量|发料数量"},
    [SUPPLIER] = {"supplier", LG_SUPPLIER_ALIASES},
    [PART] = {"part", LG_PART_ALIASES},
    [SERIAL] = {"serial", "serial no|serial number|sn|序列号"},
    [DATE] = {"date", "issued on|issue date|posting date|日期|发料日期"},
    [REFERENCE] = {"reference", "document|document no|material document|transaction|单号|发料单号"},
};

typedef struct {
    guint line;
    LgLotName lot;
    LgIssueRequest request;
} Row;

typedef struct {
    LgIssuer issuer;
    LgTable *table;
    GArray *rows;
    LgImportCounts *counts;
} Import;

static Row read_row(LgTable *table)
{
    Row row = {
        .line = lg_table_line(table),
        .lot = {lg_table_required_text(table, LOT), lg_import_text(table, SUPPLIER),
                lg_import_text(table, PART)},
        .request = {.work_order = lg_table_required_text(table, WORK_ORDER),
                    .quantity = 1,
                    .serial = lg_import_text(table, SERIAL),
                    .reference = lg_import_text(table, REFERENCE)},
    };
    if (row.request.serial != NULL || lg_table_required_text(table, QUANTITY) != NULL)
        lg_table_count(table, QUANTITY, -LG_LARGEST_LOT, LG_LARGEST_LOT, &row.request.quantity);
    lg_table_date(table, DATE, &row.request.issued_on);
    return row;
}

/* A file may rightly hold the same row twice. So the second such row is new unless two are on
 * record, and so on. */
static guint count_occurrence(GHashTable *seen, const LgIssueRequest *request)
{
    char *key = g_strdup_printf(
        "%" G_GINT64_FORMAT "\n%" G_GINT64_FORMAT "\n%s\n%s\n%s\n%s", request->lot_id,
        request->quantity, request->work_order, request->serial != NULL ? request->serial : "",
        request->reference != NULL ? request->reference : "", request->issued_on.text);
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(seen, key)) + 1;
    g_hash_table_insert(seen, key, GUINT_TO_POINTER(count));
    return count;
}

static gboolean import_row(LgDb *db, const Import *import, Row *row, GHashTable *seen,
                           GError **error)
{
    guint on_record = 0;
    if (!lg_lot_find(db, &row->lot, &row->request.lot_id, error) ||
        !lg_issues_alike(db, &row->request, &on_record, error))
        return FALSE;
    if (count_occurrence(seen, &row->request) <= on_record) {
        import->counts->unchanged++;
        return TRUE;
    }
    import->counts->added++;
    return lg_issuer_record(db, &import->issuer, &row->request, error);
}

static gboolean import_rows(LgDb *db, void *data, GError **error)
{
    const Import *import = data;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    *import->counts = (LgImportCounts){0};
    if (!lg_actor_require(db, import->issuer.actor, LG_ROLE_OPERATOR, error))
        return FALSE;
    for (guint i = 0; i < import->rows->len; i++) {
        Row row = g_array_index(import->rows, Row, i);
        GError *failure = NULL;
        if (import_row(db, import, &row, seen, &failure))
            continue;
        if (!lg_error_is_input(failure)) {
            g_propagate_error(error, failure);
            return FALSE;
        }
        if (failure->code == LG_ERROR_NOT_FOUND && import->issuer.choices.skip_unknown)
            import->counts->skipped++;
        else
            lg_table_problem_at(import->table, row.line, row.request.lot_id == 0 ? LOT : QUANTITY,
                                "%s", failure->message);
        g_error_free(failure);
    }
    return lg_table_finish(import->table, error);
}

gboolean lg_issues_import(LgDb *db, const char *path, LgStockChoices choices, const LgActor *actor,
                          LgImportCounts *counts, GError **error)
{
    g_autoptr(LgTable) table = lg_table_open(path, columns, G_N_ELEMENTS(columns), error);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    g_autofree char *source = g_filename_display_basename(path);
    if (table == NULL)
        return FALSE;
    while (lg_table_next(table)) {
        Row row = read_row(table);
        g_array_append_val(rows, row);
    }
    return lg_table_finish(table, error) &&
           lg_db_write(db, import_rows, &(Import){{choices, actor, source}, table, rows, counts},
                       error);
}
