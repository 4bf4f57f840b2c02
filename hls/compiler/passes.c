#include "passes.h"

// A node, in Tarjan's search for the strongly connected components: the loops of feedback.
typedef struct {
    node *of;
    GPtrArray *needs;
    const called_block *call; // whose output it is
    bool varies, is_array, is_open;
    unsigned order, lowest;
} vertex;

typedef struct {
    GHashTable *vertices;
    GPtrArray *open;
    unsigned visited;
    plan made;
} search;

static vertex *vertex_of(search *all, node *n)
{
    vertex *it = g_hash_table_lookup(all->vertices, n);

    if (it)
        return it;
    if (n->op == POISON)
        reject("%s", n->name);
    it = g_new(vertex, 1);
    *it = (vertex){.of = n, .needs = g_ptr_array_new()};
    for (int i = 0; i < 3 && n->in[i]; i++)
        g_ptr_array_add(it->needs, n->in[i]);
    g_hash_table_insert(all->vertices, n, it);
    return it;
}

// The component is the open vertices from `first` on. All else that it needs has its pass.
static void place_component(search *all, unsigned first)
{
    feedback *loop = all->open->len - first > 1 ? g_new(feedback, 1) : NULL;
    int pass = BEFORE_PASSES;

    for (unsigned i = first; i < all->open->len; i++) {
        const vertex *it = all->open->pdata[i];

        if (loop && it->call)
            reject("the output of %s comes back to it: see --late", it->call->type->name);
        if (it->varies)
            pass = MAX(pass, 0);
        EACH (node, needed, it->needs)
            if (!vertex_of(all, needed)->is_open)
                pass = MAX(pass, needed->stage);
    }
    if (loop) {
        *loop = (feedback){pass, g_hash_table_new(NULL, NULL)};
        g_ptr_array_add(all->made.loops, loop);
    }
    while (all->open->len > first) {
        vertex *it = g_ptr_array_steal_index(all->open, all->open->len - 1);

        if (loop)
            g_hash_table_add(loop->nodes, it->of);
        it->is_open = false;
        it->of->stage = pass + (loop || it->is_array);
        all->made.passes = MAX(all->made.passes, it->of->stage + 1);
    }
}

static void visit(search *all, vertex *it)
{
    const unsigned first = all->open->len;

    if (it->order)
        return;
    it->order = it->lowest = ++all->visited;
    it->is_open = true;
    g_ptr_array_add(all->open, it);
    EACH (node, needed, it->needs) {
        vertex *other = vertex_of(all, needed);

        visit(all, other);
        if (other->is_open)
            it->lowest = MIN(it->lowest, other->lowest);
    }
    if (it->lowest == it->order)
        place_component(all, first);
}

static void add_call(search *all, const called_block *call)
{
    EACH (terminal, output, call->outputs) {
        vertex *it = vertex_of(all, output->value);

        it->call = call;
        it->varies = it->is_array = true;
        EACH (terminal, input, call->inputs)
            g_ptr_array_add(it->needs, input->value);
    }
}

plan plan_passes(const unrolled *flat)
{
    search all = {g_hash_table_new(NULL, NULL), g_ptr_array_new(), 0, {1, g_ptr_array_new()}};

    EACH (node, signal, flat->varying)
        vertex_of(&all, signal)->varies = true;
    EACH (flat_register, each, flat->registers) {
        vertex *it = vertex_of(&all, each->first);

        it->varies = it->is_array = each->next != each->first;
        if (it->varies)
            g_ptr_array_add(it->needs, each->next);
    }
    EACH (called_block, call, flat->calls)
        add_call(&all, call);

    EACH (node, signal, flat->varying)
        visit(&all, vertex_of(&all, signal));
    EACH (flat_register, each, flat->registers)
        visit(&all, vertex_of(&all, each->first));
    EACH (called_block, call, flat->calls) {
        EACH (terminal, output, call->outputs)
            visit(&all, vertex_of(&all, output->value));
        EACH (terminal, input, call->late_inputs)
            visit(&all, vertex_of(&all, input->value));
    }
    EACH (terminal, result, flat->results)
        visit(&all, vertex_of(&all, result->value));
    return all.made;
}
