#include "feedback.h"

enum { DECLARE, TAKE, BODY, MEASURE, GUESS, CHECK, MISSES, KEEP, PARTS };

typedef struct {
    pass_writer *out;
    const feedback *loop;
    GHashTable *known;
    GString *part[PARTS];
} loop_writer;

static const char *value_in_loop(loop_writer *it, node *n)
{
    const char *in[3] = {NULL, NULL, NULL};

    if (!g_hash_table_contains(it->loop->nodes, n))
        return value_in(it->out, n, it->loop->after, it->part[BODY]);
    if (n->op != SIGNAL && g_hash_table_add(it->known, n)) {
        for (int i = 0; i < 3 && n->in[i]; i++)
            in[i] = value_in_loop(it, n->in[i]);
        define(it->part[BODY], n, 'f', n->id, lane_expression(n, in));
    }
    return g_strdup_printf("f%d", n->id);
}

static const char *guess(const flat_register *each, const char *turn)
{
    const int id = each->first->id;

    return lane_wrapped(each->first, each->of->width, each->of->is_signed,
                        g_strdup_printf("(start%d + (int)%s * rise%d)", id, turn, id));
}

static void add_register(loop_writer *it, const flat_register *each)
{
    const char *next = value_in_loop(it, each->next), *type = lane_type(each->first);
    const char *array = filled_array(it->out, each->first, it->loop->after);
    const int id = each->first->id;

    g_string_append_printf(it->part[DECLARE],
                           "    %s start%d = %s[0], now%d = start%d, rise%d, miss%d = 0;\n", type,
                           id, array, id, id, id, id);
    define(it->part[TAKE], each->first, 'f', id, g_strdup_printf("now%d", id));
    g_string_append_printf(it->part[MEASURE], "        rise%d = %s - start%d;\n", id, next, id);
    define(it->part[GUESS], each->first, 'f', id, guess(each, "i"));
    define(it->part[CHECK], each->first, 'g', id, guess(each, "(i + 1)"));
    g_string_append_printf(it->part[CHECK],
                           "        %s[i + 1] = g%d;\n"
                           "        miss%d |= (g%d ^ %s) & -((%s)i < (%s)turns);\n",
                           array, id, id, id, next, type, type);
    g_string_append_printf(it->part[MISSES], " | miss%d", id);
    g_string_append_printf(it->part[KEEP], "        %s[i + 1] = now%d = %s;\n", array, id, next);
}

void write_feedback(pass_writer *out, const unrolled *flat, const feedback *loop)
{
    loop_writer it = {out, loop, g_hash_table_new(NULL, NULL), {NULL}};
    GString **part = it.part;

    for (int i = 0; i < PARTS; i++)
        part[i] = g_string_new(NULL);
    EACH (flat_register, each, flat->registers)
        if (g_hash_table_contains(loop->nodes, each->first))
            add_register(&it, each);
    g_string_append_printf(
        out->passes[loop->after].after,
        "%s    for (size_t i = 0; i < 1; i++) {\n%s%s%s    }\n"
        "    for (size_t i = 0; i < padded; i++) {\n%s%s%s    }\n"
        "    for (size_t i = 0; (0%s) && i < (size_t)turns; i++) {\n%s%s%s    }\n",
        part[DECLARE]->str, part[TAKE]->str, part[BODY]->str, part[MEASURE]->str, part[GUESS]->str,
        part[BODY]->str, part[CHECK]->str, part[MISSES]->str, part[TAKE]->str, part[BODY]->str,
        part[KEEP]->str);
}
