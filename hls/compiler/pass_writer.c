#include "pass_writer.h"

#include <string.h>

typedef struct {
    const node *of;
    const char *in_c;
    int first, last; // passes
} array;

pass_writer new_pass_writer(int passes)
{
    pass_text *texts = g_new(pass_text, (size_t)passes + 1);

    for (int i = 0; i <= passes; i++)
        texts[i] = (pass_text){g_string_new(NULL), g_string_new(NULL), g_string_new(NULL)};
    return (pass_writer){texts + 1, g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL),
                         g_ptr_array_new(), 0};
}

const char *define(GString *text, const node *n, char prefix, int number, const char *value)
{
    g_string_append_printf(text, "        const %s %c%d = %s;\n", lane_type(n), prefix, number,
                           value);
    return g_strdup_printf("%c%d", prefix, number);
}

const char *new_array(pass_writer *out, node *n, int pass)
{
    array *it = g_new(array, 1);

    *it = (array){n, g_strdup_printf("work->%ss[row%d]", lane_type(n), n->id), pass, pass};
    g_hash_table_insert(out->arrays, n, it);
    g_ptr_array_add(out->in_order, it);
    return it->in_c;
}

static int home_of(const pass_writer *out, node *n, int otherwise)
{
    const pass_text *home = g_hash_table_lookup(out->homes, n);

    return home ? (int)(home - out->passes) : otherwise;
}

// A node is computed by the pass that first needs it.
static const char *computed(pass_writer *out, node *n, int pass)
{
    const char *in[3] = {NULL, NULL, NULL};

    if (n->op == CONSTANT)
        return g_strdup_printf("(%d)", (int32_t)n->value);
    if (g_hash_table_contains(out->homes, n))
        return g_strdup_printf("v%d", n->id);
    pass_text *home = &out->passes[n->stage == BEFORE_PASSES ? BEFORE_PASSES : pass];

    for (int i = 0; i < 3 && n->in[i]; i++)
        in[i] = value_in(out, n->in[i], pass, home->body);
    g_hash_table_insert(out->homes, n, home);
    return define(home->body, n, 'v', n->id, lane_expression(n, in));
}

const char *filled_array(pass_writer *out, node *n, int pass)
{
    if (!g_hash_table_contains(out->arrays, n)) {
        const char *value = computed(out, n, pass);
        const int home = n->stage == BEFORE_PASSES ? pass : home_of(out, n, pass);

        g_string_append_printf(out->passes[home].body, "        %s[i] = %s;\n",
                               new_array(out, n, home), value);
    }
    array *it = g_hash_table_lookup(out->arrays, n);

    it->last = MAX(it->last, pass);
    return it->in_c;
}

const char *value_in(pass_writer *out, node *n, int pass, GString *text)
{
    const bool is_stored =
        g_hash_table_contains(out->arrays, n) && !g_hash_table_contains(out->homes, n);

    if (n->op == CONSTANT || n->stage == BEFORE_PASSES ||
        (!is_stored && text == out->passes[home_of(out, n, pass)].body))
        return computed(out, n, pass);
    // Loaded outright, since a load under a condition stops the vectoriser.
    const char *element = g_strconcat(filled_array(out, n, pass), "[i]", NULL);

    return define(text, n, 'l', ++out->loads, element);
}

static int by_first_use(gconstpointer a, gconstpointer b)
{
    return (*(array *const *)a)->first - (*(array *const *)b)->first;
}

static void lay_out_type(const pass_writer *out, const char *type, GString *members, GString *rows)
{
    g_autofree int *busy_until = g_new0(int, out->in_order->len + 1);
    int count = 0;

    EACH (array, it, out->in_order) {
        int row = 0;

        if (strcmp(lane_type(it->of), type) != 0)
            continue;
        while (row < count && busy_until[row] >= it->first)
            row++;
        count = MAX(count, row + 1);
        busy_until[row] = it->last;
        g_string_append_printf(rows, "    enum { row%d = %d };\n", it->of->id, row);
    }
    g_string_append_printf(members, "    _Alignas(32) %s %ss[%d][%d];\n", type, type, MAX(count, 1),
                           MOST_TURNS + LANES);
}

void lay_out_arrays(const pass_writer *out, GString *members, GString *rows)
{
    g_ptr_array_sort(out->in_order, by_first_use);
    lay_out_type(out, "int16_t", members, rows);
    lay_out_type(out, "int32_t", members, rows);
}
