#include "batch.h"

#include "lanes.h"
#include "passes.h"

// A pass runs on to a multiple of LANES turns, so that it needs no scalar tail.
enum { MOST_TURNS = 128, LANES = 16 };

typedef struct {
    GString **passes; // from BEFORE_PASSES on
    GString **sequels; // what follows each pass
    GString *members, *ending;
    GHashTable *homes;  // node to the text of the pass that computes it
    GHashTable *places; // node to the C for its element of an array
    int loads;
} writer;

static const char *add_array(writer *out, node *n)
{
    char *element = g_strdup_printf("work->v%d[i]", n->id);

    g_hash_table_insert(out->places, n, element);
    g_string_append_printf(out->members, "    _Alignas(32) %s v%d[%d];\n", lane_type(n), n->id,
                           MOST_TURNS + LANES);
    return element;
}

static const char *define(GString *text, const node *n, const char *prefix, int number,
                          const char *value)
{
    g_string_append_printf(text, "        const %s %s%d = %s;\n", lane_type(n), prefix, number, value);
    return g_strdup_printf("%s%d", prefix, number);
}

// Gives the name of `n` in `text`. A node is computed by the pass that first needs it.
static const char *value_in(writer *out, node *n, int pass, GString *text)
{
    GString *home = g_hash_table_lookup(out->homes, n);
    const char *element = g_hash_table_lookup(out->places, n);

    if (n->op == CONSTANT)
        return g_strdup_printf("(%d)", (int32_t)n->value);
    if (!home && !element) {
        const char *in[3] = {NULL, NULL, NULL};

        home = out->passes[n->stage == BEFORE_PASSES ? BEFORE_PASSES : pass];
        for (int i = 0; i < 3 && n->in[i]; i++)
            in[i] = value_in(out, n->in[i], pass, home);
        define(home, n, "v", n->id, lane_expression(n, in));
        g_hash_table_insert(out->homes, n, home);
    }
    if (home == text || home == out->passes[BEFORE_PASSES])
        return g_strdup_printf("v%d", n->id);
    if (!element) {
        element = add_array(out, n);
        g_string_append_printf(home, "        %s = v%d;\n", element, n->id);
    }
    // Loaded outright, since a load under a condition stops the vectoriser.
    return define(text, n, "l", ++out->loads, element);
}

static void assign(writer *out, const char *target, node *n, int pass)
{
    const char *value = value_in(out, n, pass, out->passes[pass]);

    g_string_append_printf(out->passes[pass], "        %s = %s;\n", target, value);
}

static const char *value_in_loop(writer *out, node *n, const feedback *loop, GHashTable *known,
                                 GString *body)
{
    const char *in[3] = {NULL, NULL, NULL};

    if (!g_hash_table_contains(loop->nodes, n))
        return value_in(out, n, loop->after, body);
    if (n->op != SIGNAL && g_hash_table_add(known, n)) {
        for (int i = 0; i < 3 && n->in[i]; i++)
            in[i] = value_in_loop(out, n->in[i], loop, known, body);
        define(body, n, "f", n->id, lane_expression(n, in));
    }
    return g_strdup_printf("f%d", n->id);
}

static const char *guess(const flat_register *it, const char *turn)
{
    const int id = it->first->id;

    return lane_wrapped(it->first, it->of->width, it->of->is_signed,
                        g_strdup_printf("(start%d + (int)%s * rise%d)", id, turn, id));
}

// Most feedback counts or rests. So each register is first guessed to go on as in the first turn,
// which can be checked for all turns at once. Only if that fails are the turns taken in order.
static void write_feedback(writer *out, const unrolled *flat, const feedback *loop)
{
    enum { DECLARE, BODY, MEASURE, GUESS, CHECK, TAKE, KEEP, PARTS };
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    GString *part[PARTS];

    for (int i = 0; i < PARTS; i++)
        part[i] = g_string_new(NULL);
    EACH (flat_register, each, flat->registers) {
        if (!g_hash_table_contains(loop->nodes, each->first))
            continue;
        const char *next = value_in_loop(out, each->next, loop, known, part[BODY]);
        const char *type = lane_type(each->first);
        const int id = each->first->id;

        g_string_append_printf(part[DECLARE], "    %s start%d = work->v%d[0], now%d = start%d, rise%d, miss%d = 0;\n",
                               type, id, id, id, id, id, id);
        g_string_append_printf(part[MEASURE], "        rise%d = %s - start%d;\n", id, next, id);
        define(part[GUESS], each->first, "f", id, guess(each, "i"));
        const char *later = define(part[CHECK], each->first, "g", id, guess(each, "(i + 1)"));
        g_string_append_printf(part[CHECK], "        work->v%d[i + 1] = %s;\n"
                               "        miss%d |= (%s ^ %s) & -((%s)i < (%s)turns);\n", id, later, id, later, next, type, type);
        define(part[TAKE], each->first, "f", id, g_strdup_printf("now%d", id));
        g_string_append_printf(part[KEEP], "        work->v%d[i + 1] = now%d = %s;\n", id, id, next);
    }
    GString *text = out->sequels[loop->after];
    g_string_append_printf(text,
                           "%s    for (int i = 0; i < 1; i++) {\n%s%s%s    }\n"
                           "    for (size_t i = 0; i < padded; i++) {\n%s%s%s    }\n    if (0",
                           part[DECLARE]->str, part[TAKE]->str, part[BODY]->str, part[MEASURE]->str,
                           part[GUESS]->str, part[BODY]->str, part[CHECK]->str);
    EACH (flat_register, each, flat->registers)
        if (g_hash_table_contains(loop->nodes, each->first))
            g_string_append_printf(text, " | miss%d", each->first->id);
    g_string_append_printf(text, ") for (int i = 0; i < turns; i++) {\n%s%s%s    }\n",
                           part[TAKE]->str, part[BODY]->str, part[KEEP]->str);
}

static int first_pass_for(GPtrArray *terminals, int earliest)
{
    EACH (terminal, each, terminals)
        earliest = MAX(earliest, each->value->stage);
    return earliest;
}

static void write_call(writer *out, const called_block *call, GPtrArray *inputs, const char *verb,
                       int pass)
{
    EACH (terminal, input, inputs)
        assign(out, input->in_c, input->value, pass);
    g_string_append_printf(out->sequels[pass], "    %s_%s((void *)((char *)s + %d), &work->at%d, turns);\n",
                           call->type->name, verb, call->offset, call->offset);
}

static bool is_fed_back(const plan *order, const node *n)
{
    EACH (feedback, loop, order->loops)
        if (g_hash_table_contains(loop->nodes, n))
            return true;
    return false;
}

static void write_pass(writer *out, const unrolled *flat, const plan *order, int pass)
{
    EACH (flat_register, each, flat->registers)
        if (each->first->stage == pass + 1 && !is_fed_back(order, each->first))
            assign(out, g_strdup_printf("work->v%d[i + 1]", each->first->id), each->next, pass);
    EACH (feedback, loop, order->loops)
        if (loop->after == pass)
            write_feedback(out, flat, loop);
    EACH (called_block, call, flat->calls) {
        const int running = first_pass_for(call->inputs, 0);

        if (pass == running)
            write_call(out, call, call->inputs, "run", pass);
        if (call->late_inputs->len && pass == first_pass_for(call->late_inputs, running))
            write_call(out, call, call->late_inputs, "finish", pass);
    }
}

// A loop of its own for each stream, which the vectoriser then sees as four arrays to interleave.
static void write_results(writer *out, const unrolled *flat, int pass)
{
    GString *text = out->sequels[pass];

    for (unsigned i = 0; i < flat->results->len; i++) {
        const terminal *result = flat->results->pdata[i];

        g_string_append_printf(out->members, "    _Alignas(32) int16_t r%u[%d];\n", i, MOST_TURNS);
        assign(out, g_strdup_printf("work->r%u[i]", i), result->value, pass);
    }
    for (unsigned ports = flat->results->len / PHASES, port = 0; port < ports; port++) {
        g_string_append(text, "    for (size_t i = 0; i < padded; i++) {\n");
        for (unsigned i = port; i < flat->results->len; i += ports)
            g_string_append_printf(text, "        %s = work->r%u[i];\n",
                                   ((terminal *)flat->results->pdata[i])->in_c, i);
        g_string_append(text, "    }\n");
    }
}

static void need_terminals(GPtrArray *terminals)
{
    EACH (terminal, each, terminals)
        need_exactly(each->value);
}

static void declare_all(writer *out, const unrolled *flat)
{
    EACH (flat_register, each, flat->registers) {
        if (each->next == each->first)
            continue;
        need_exactly(each->first);
        need_exactly(each->next);
        add_array(out, each->first);
        g_string_append_printf(out->passes[BEFORE_PASSES], "        work->v%d[0] = %s;\n",
                               each->first->id, each->first->name);
        g_string_append_printf(out->ending, "    %s = work->v%d[turns];\n", each->first->name,
                               each->first->id);
    }
    EACH (called_block, call, flat->calls) {
        g_string_append_printf(out->members, "    %s_turns at%d;\n", call->type->name, call->offset);
        need_terminals(call->inputs);
        need_terminals(call->late_inputs);
        EACH (terminal, output, call->outputs)
            g_hash_table_insert(out->places, output->value, (char *)output->in_c);
    }
    need_terminals(flat->results);
    // All four clocks of a stream are unpacked together, as the vectoriser is slow with gaps.
    for (unsigned i = 1; i < flat->varying->len; i++) {
        node *value = flat->varying->pdata[i];

        need_exactly(value);
        value_in(out, value, 0, out->passes[0]);
        assign(out, add_array(out, value), value, 0);
    }
}

static GString **new_texts(int count)
{
    GString **texts = g_new(GString *, (size_t)count);

    for (int i = 0; i < count; i++)
        texts[i] = g_string_new(NULL);
    return texts;
}

const char *batch_function(const unrolled *flat, const char *name)
{
    const plan order = plan_passes(flat);
    writer out = {.passes = new_texts(order.passes + 1) + 1,
                  .sequels = new_texts(order.passes),
                  .members = g_string_new(NULL),
                  .ending = g_string_new(NULL),
                  .homes = g_hash_table_new(NULL, NULL),
                  .places = g_hash_table_new(NULL, NULL)};
    GString *text = g_string_new(NULL);
    const char *top = flat->top->name;

    declare_all(&out, flat);
    for (int pass = 0; pass < order.passes; pass++)
        write_pass(&out, flat, &order, pass);
    write_results(&out, flat, order.passes - 1);

    g_string_printf(text,
                    "// Generated by jungle-hls from %s.\n#pragma GCC system_header\n#include <stddef.h>\n\n"
                    "_Static_assert(sizeof(%s_state) == %d, \"the layout it was compiled for\");\n"
                    "enum { %s_most_turns = %d, %s_overrun = %d };\n\n"
                    "typedef struct {\n%s} %s_work;\n\n"
                    "BATCH void %s(%s_state *restrict s, const %s_in *restrict in, "
                    "%s_work *restrict work, int turns%s)\n{\n"
                    "    const size_t padded = (turns + %d) & -%d;\n%s",
                    top, top, flat->top->state_size, name, MOST_TURNS, name, LANES * PHASES,
                    out.members->str, name, name, top, top, name, flat->parameters->str, LANES - 1,
                    LANES, out.passes[BEFORE_PASSES]->str);
    for (int pass = 0; pass < order.passes; pass++)
        g_string_append_printf(text, "    for (size_t i = 0; i < padded; i++) {\n%s    }\n%s",
                               out.passes[pass]->str, out.sequels[pass]->str);
    g_string_append_printf(text, "%s}\n", out.ending->str);
    return text->str;
}
