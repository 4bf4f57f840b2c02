// First, so that every step is a static function which the clock loop inlines.
#include "model.h"

#include "sim/engine/model_picture.h"
#include "sim/engine/model_record.h"

#include <stdlib.h>
#include <string.h>

// Clocks after which a pass of the loop program has surely seen a setting, and the I2C port is at
// rest.
enum { SETTING_DELAY = 8192, HOST_DELAY = 16 };

// A time of the loop program has ten bits of fraction. It starts a line's pixels 512 clocks after
// the edge of sync, which it sees four clocks after the ADC.
enum { TIME_BITS = 10, EDGE_TO_PIXELS = 512 + 4 };

typedef struct {
    engine base;
    core_state state;
    picture_run *picture;
    core_in held; // on the last run
    run_trace trace;
    size_t wait; // clocks until the fast order may be used
} model_engine;

// Few clocks have a port write or a reset. The others get a copy of the model that tests for
// neither.
__attribute__((noinline, flatten)) static void step_whole(model_engine *restrict self,
                                                          const core_in *restrict in)
{
    core_state *state = &self->state;

    if (__builtin_expect(state->sequencer.out.port_write | in->reset, 0)) {
        if (state->sequencer.out.port_write)
            note_pixel_start(self->picture, state->sequencer.out.port,
                             state->sequencer.out.port_data);
        core_step(state, *in);
    } else {
        core_in plain = *in;

        plain.reset = state->sequencer.out.port_write =
            0; // as they are, but the compiler now knows
        core_step(state, plain);
    }
    self->base.out = core_outputs(state);
}

static size_t run_whole(engine *self, const core_in *held, const uint16_t *a, const uint16_t *b,
                        size_t count, picture_line *line, clock_record *records)
{
    core_in in = *held;
    size_t at = 0;
    while (at < count) {
        in.adc_a = a[at];
        in.adc_b = b[at];
        step_whole((model_engine *)self, &in);
        if (records)
            records[at] = (clock_record){in, self->out};
        at++;
        if (collect_pixel(&self->out, line))
            break;
    }
    return at;
}

// Chooses the parts that the fast order keeps up: all of them, if it is to make records.
static void choose_parts(model_engine *self, bool is_recorded)
{
    const s24 *settings = self->state.sequencer.ram.word;
    picture_run *picture = self->picture;
    const bool has_tube = is_recorded || !settings[REG_PICTURE_ONLY];

    picture->trace = is_recorded ? &self->trace : NULL;
    picture->has_seen_s_video |= is_recorded || (settings[REG_INPUT] & INPUT_S_VIDEO) != 0;
    if (picture->has_tube != has_tube)
        self->wait = SETTING_DELAY;
    picture->has_tube = has_tube;
}

static size_t run_either(engine *base, const core_in *held, const uint16_t *a, const uint16_t *b,
                         size_t count, picture_line *line, clock_record *records)
{
    model_engine *self = (model_engine *)base;
    choose_parts(self, records != NULL);
    if (held->reset) {
        self->wait = SETTING_DELAY;
        return run_whole(base, held, a, b, count, line, records);
    }
    if (held->host_request || memcmp(held, &self->held, sizeof *held) != 0)
        self->wait = self->wait > HOST_DELAY ? self->wait : HOST_DELAY;
    self->held = *held;
    if (self->wait) {
        const size_t most = count < self->wait ? count : self->wait;
        const size_t ran = run_whole(base, held, a, b, most, line, records);
        self->wait -= ran;
        return ran;
    }
    const size_t ran = records ? record_picture(self->picture, held, a, b, count, line, records)
                               : run_picture(self->picture, held, a, b, count, line);
    base->out = core_outputs(&self->state);
    return ran;
}

// The next line's start may have been written already, but it then lies less than a line back.
static double edge_age(const model_engine *self)
{
    double age = 0;
    for (int at = 0; at < 2 && age < LINE_PIXELS; at++)
        age =
            wrap_s((self->state.integrator.out.now << TIME_BITS) - self->picture->pixel_starts[at],
                   24) /
            (double)(1 << TIME_BITS);
    return age + EDGE_TO_PIXELS;
}

static size_t run_recorded(engine *base, const core_in *held, const uint16_t *a, const uint16_t *b,
                           size_t count, picture_line *line, clock_record *records)
{
    const size_t ran = run_either(base, held, a, b, count, line, records);
    if (line->pixels == LINE_PIXELS)
        base->edge_age = edge_age((model_engine *)base);
    return ran;
}

static size_t run(engine *base, const core_in *held, const uint16_t *a, const uint16_t *b,
                  size_t count, picture_line *line)
{
    return run_recorded(base, held, a, b, count, line, NULL);
}

static void step(engine *base, const core_in *in)
{
    model_engine *self = (model_engine *)base;
    self->wait = SETTING_DELAY;
    step_whole(self, in);
}

static void close_model(engine *self)
{
    picture_run_close(((model_engine *)self)->picture);
    free(self);
}

// The Verilog keeps the program's constants in the RAM itself.
static void save(const engine *self, core_state *state)
{
    s24 *words = state->sequencer.ram.word;

    *state = ((const model_engine *)self)->state;
    for (int at = program_first_constant; at < (int)COUNT_OF(program_constants); at++)
        words[at] = program_constants[at];
}

static const state_access ACCESS = {.save = save};

engine *model_engine_open(void)
{
    model_engine *self = calloc(1, sizeof *self);
    if (!self || !(self->picture = picture_run_open(&self->state))) {
        free(self);
        return NULL;
    }
    self->base = (engine){.name = "model",
                          .out = core_outputs(&self->state),
                          .step = step,
                          .run = run,
                          .run_recorded = run_recorded,
                          .close = close_model,
                          .access = &ACCESS};
    return &self->base;
}
