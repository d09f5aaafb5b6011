#include "core/text/yaml.h"

#include <yaml.h>

static int append(void *text, unsigned char *piece, size_t size)
{
    g_string_append_len(text, (const char *)piece, (gssize)size);
    return 1;
}

static int add_scalar(yaml_document_t *document, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return yaml_document_add_scalar(document, NULL, (yaml_char_t *)valid, -1,
                                    YAML_ANY_SCALAR_STYLE);
}

static int add_node(yaml_document_t *document, const LgNode *node)
{
    if (node->kind == LG_NODE_SCALAR)
        return add_scalar(document, node->text);
    int id = node->kind == LG_NODE_LIST
                 ? yaml_document_add_sequence(document, NULL, YAML_BLOCK_SEQUENCE_STYLE)
                 : yaml_document_add_mapping(document, NULL, YAML_BLOCK_MAPPING_STYLE);
    for (guint i = 0; i < lg_node_count(node); i++) {
        const LgNode *child = lg_node_at(node, i);
        int child_id = add_node(document, child);
        if (node->kind == LG_NODE_LIST)
            yaml_document_append_sequence_item(document, id, child_id);
        else
            yaml_document_append_mapping_pair(document, id, add_scalar(document, child->key),
                                              child_id);
    }
    return id;
}

char *lg_yaml_write(const LgNode *node)
{
    GString *text = g_string_new(NULL);
    yaml_document_t document;
    yaml_document_initialize(&document, NULL, NULL, NULL, 1, 1);
    add_node(&document, node);

    yaml_emitter_t emitter;
    yaml_emitter_initialize(&emitter);
    yaml_emitter_set_output(&emitter, append, text);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    yaml_emitter_dump(&emitter, &document);
    yaml_emitter_close(&emitter);
    yaml_emitter_delete(&emitter);
    return g_string_free(text, FALSE);
}
