// An engine around a Verilated jungle_core. The build defines ENGINE (rtl or hls), the
// Verilated class MODEL_CLASS and its MODEL_HEADER. With SHOWS_STATE, it has also made state_map.h.
#include MODEL_HEADER
#include "sim/engine/engine.h"

#include <new>

#ifdef SHOWS_STATE
#include "state_map.h"
#endif
#ifdef STATE_MAP
#include "sim/engine/verilated_state.h"
#endif

#define JOIN(a, b) a##b
#define OPENER(name) JOIN(name, _engine_open)
#define QUOTE(name) #name
#define TEXT(name) QUOTE(name)

extern "C" engine *OPENER(ENGINE)();

namespace
{

struct verilated_engine : engine {
    VerilatedContext context;
    MODEL_CLASS top{&context};

#define OUTPUT(port, width, is_signed) ((is_signed) ? wrap_s(top.o_##port, width) : top.o_##port)

    void read_outputs()
    {
#define READ(port, width, is_signed) out.port = OUTPUT(port, width, is_signed);
        CORE_OUTPUTS(READ)
    }

    bool gives(const core_out &expected) const
    {
#define DIFFERENCE(port, width, is_signed) | (expected.port ^ OUTPUT(port, width, is_signed))
        return !(0 CORE_OUTPUTS(DIFFERENCE));
    }

    void clock(const core_in &in)
    {
#define WRITE(port, width, is_signed) top.i_##port = wrap_u(in.port, width);
        CORE_INPUTS(WRITE)
        top.i_clk = 0;
        top.eval();
        top.i_clk = 1;
        top.eval();
    }
};

void step(engine *base, const core_in *in)
{
    auto *self = static_cast<verilated_engine *>(base);
    self->clock(*in);
    self->read_outputs();
}

int follow(engine *base, const clock_record *records, int count)
{
    auto *self = static_cast<verilated_engine *>(base);
    int at = 0;
    for (; at < count; at++) {
        self->clock(records[at].in);
        if (!self->gives(records[at].out))
            break;
    }
    self->read_outputs();
    return at;
}

void close_engine(engine *base)
{
    auto *self = static_cast<verilated_engine *>(base);
    Verilated::threadContextp(&self->context);
    self->top.final();
#if VM_COVERAGE
    self->context.coveragep()->write(getenv("COVERAGE_FILE"));
#endif
    delete self;
}

#ifdef STATE_MAP
#define SETTLE(model) JOIN(model, ___024root___eval_settle)

void save(const engine *base, core_state *state)
{
    save_state(*static_cast<const verilated_engine *>(base)->top.rootp, state);
}

// Verilator updates the logic only after an edge, so it is settled here as at power-up.
void load(engine *base, const core_state *state)
{
    auto *self = static_cast<verilated_engine *>(base);
    load_state(*self->top.rootp, state);
    SETTLE(MODEL_CLASS)(self->top.rootp);
    self->read_outputs();
}

const state_access ACCESS = {save, load, OPENER(ENGINE)};
#endif

} // namespace

extern "C" engine *OPENER(ENGINE)()
{
    auto *self = new (std::nothrow) verilated_engine();
    if (!self)
        return nullptr;
    self->name = TEXT(ENGINE);
    self->step = step;
    self->run = engine_run_by_steps;
    self->follow = follow;
    self->close = close_engine;
#ifdef STATE_MAP
    self->access = &ACCESS;
#endif
    self->top.eval();
    self->read_outputs();
    return self;
}
