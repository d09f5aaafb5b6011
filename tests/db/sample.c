#include "tests/db/sample.h"

const LgDbTable sample_lots = {
    .name = "lots",
    .columns = LG_COLUMNS({"name", LG_TYPE_TEXT}),
    .indexes = LG_INDEXES({"lots_by_name", "name", LG_INDEX_UNIQUE}),
    .lot_column = "id",
};

const LgDbTable sample_notes = {
    .name = "notes",
    .columns = LG_COLUMNS({"lot_id", LG_TYPE_INTEGER, .references = "lots"},
                          {"body", LG_TYPE_TEXT, LG_COLUMN_OPTIONAL},
                          {"amount", LG_TYPE_INTEGER, LG_COLUMN_OPTIONAL}),
    .indexes = LG_INDEXES({"notes_by_lot", "lot_id"}),
    .lot_column = "lot_id",
};

const LgDbTable sample_photos = {.name = "photos", .columns = LG_COLUMNS({"body", LG_TYPE_BLOB})};

const LgDbTable sample_notes_2 = {
    .name = "notes",
    .columns = LG_COLUMNS({"lot_id", LG_TYPE_INTEGER, .references = "lots"},
                          {"body", LG_TYPE_TEXT, LG_COLUMN_OPTIONAL},
                          {"author", LG_TYPE_TEXT, LG_COLUMN_OPTIONAL, .since = 2},
                          {"amount", LG_TYPE_INTEGER, LG_COLUMN_OPTIONAL}),
    .indexes = LG_INDEXES({"notes_by_lot", "lot_id"}, {"notes_by_author", "author", .since = 2}),
    .lot_column = "lot_id",
};

const LgDbTable sample_tags = {
    .name = "tags",
    .columns = LG_COLUMNS({"word", LG_TYPE_TEXT}),
    .since = 2,
};

static const LgSchemaPart part = {
    (const LgDbTable *const[]){&sample_lots, &sample_notes, &sample_photos, NULL},
    (const LgView[]){{"written", "SELECT id, body FROM notes WHERE body IS NOT NULL"}, {NULL}},
};

static const LgSchemaPart part_2 = {
    (const LgDbTable *const[]){&sample_lots, &sample_notes_2, &sample_photos, &sample_tags, NULL},
    (const LgView[]){{"written", "SELECT id, body, author FROM notes WHERE body IS NOT NULL"},
                     {NULL}},
};

const LgSchema sample_schema = {1, (const LgSchemaPart *const[]){&part, NULL}};
const LgSchema sample_schema_2 = {2, (const LgSchemaPart *const[]){&part_2, NULL}};

LgDb *sample_open(const char *location, const LgSchema *schema)
{
    g_autoptr(GError) error = NULL;
    LgDb *db = lg_db_open(location, schema, LG_DB_CREATE, &error);
    lg_assert_ok(error);
    return db;
}

typedef struct {
    const LgDbTable *table;
    LgValues values;
    gint64 *id;
} Row;

static gboolean append_row(LgDb *db, void *data, GError **error)
{
    const Row *row = data;
    return lg_db_append(db, row->table, row->values, row->id, error);
}

gboolean sample_try_add(LgDb *db, const LgDbTable *table, LgValues values, gint64 *id,
                        GError **error)
{
    return lg_db_write(db, append_row, &(Row){table, values, id}, error);
}

gint64 sample_add(LgDb *db, const LgDbTable *table, LgValues values)
{
    gint64 id = 0;
    g_autoptr(GError) error = NULL;
    sample_try_add(db, table, values, &id, &error);
    lg_assert_ok(error);
    return id;
}

gint64 sample_add_lot(LgDb *db, const char *name)
{
    return sample_add(db, &sample_lots, LG_VALUES(lg_value_text(name)));
}

gint64 sample_add_note(LgDb *db, gint64 lot_id, const char *body)
{
    return sample_add(db, &sample_notes,
                      LG_VALUES(lg_value_id(lot_id), lg_value_text(body), lg_value_id(0)));
}

LgDigest sample_digest(LgDb *db, gint64 lot_id)
{
    LgDigest digest = {0};
    g_autoptr(GError) error = NULL;
    lg_digest_of_lot(db, lot_id, &digest, &error);
    lg_assert_ok(error);
    return digest;
}

const char *sample_column(LgDb *db, const char *sql, LgValues values)
{
    g_autoptr(LgRows) rows = lg_db_query(db, sql, values);
    GString *text = g_string_new(NULL);
    for (int i = 0; lg_rows_next(rows); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "|" : "",
                               lg_rows_is_null(rows, 0) ? "-" : lg_rows_text(rows, 0));
    g_autoptr(GError) error = NULL;
    if (!lg_rows_finish(rows, &error))
        lg_assert_ok(error);
    return lg_test_keep(g_string_free(text, FALSE));
}

static const char *problems_of(const char *location, const LgSchema *schema,
                               const LgVerifyRequest *request)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgVerification) result = lg_verify_location(location, schema, request, &error);
    lg_assert_ok(error);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < result->problems->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "",
                               g_array_index(result->problems, LgAuditProblem, i).text);
    return lg_test_keep(g_string_free(text, FALSE));
}

const char *sample_problems(const char *location, const LgSchema *schema)
{
    return problems_of(location, schema, &(LgVerifyRequest){0});
}

const char *sample_problems_with(const char *location, const LgSchema *schema, LgDigest digest)
{
    return problems_of(location, schema, &(LgVerifyRequest){&digest, 1});
}

const char *sample_checksum(const char *path)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    lg_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    return lg_test_keep(g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)bytes, size));
}
