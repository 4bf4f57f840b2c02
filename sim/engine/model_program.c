// The sequencer, run ahead. After a jump its pipeline is empty, so from there it can go an
// instruction at a time, as the C into which the build has translated the ROM.
#include "model.h"

#include "engine_parts.h"
#include "sim/engine/model_data.h"
#include "sim/engine/model_front.h"
#include "sim/engine/model_path.h"
#include "sim/engine/model_program.h"
#include "sim/engine/model_timer.h"
#include "sim/engine/model_writes.h"

enum {
    REFILL = 3,         // clocks from an empty pipeline until an instruction executes
    MARGIN = 2 * REFILL // clocks in which a pipeline that was left empty becomes exact again
};

// What the sequencer's inputs are on this clock, as far as this reading goes.
static inline sequencer_in inputs_for(picture_run *run, u4 address, int clock)
{
    const core_state *core = run->core;

    if (IS_TIMER_READING(address) || IS_PATH_READING(address))
        run_timer_to(run, clock);
    if (IS_PATH_READING(address))
        run_path_to(run, clock);
    else if (IS_BURST_READING(address))
        run_burst_to(run, clock);
    if ((IS_SYNC_READING(address) && address != READING_NOW) || IS_TUBE_READING(address))
        run_sync_to(run, clock);
    if (IS_DATA_READING(address))
        run_data_to(run, clock);
    sequencer_in in = core_to_sequencer(core, run->held, core_host_outputs(core, run->held),
                                        picture_path_outputs(&core->path), core_rgb_outputs(core),
                                        core_deflection_outputs(core));
    in.now = now_at(run, clock);
    return in;
}

__attribute__((noinline, flatten)) static s24 read_block(picture_run *run, u4 address, int clock)
{
    return reading(inputs_for(run, address, clock), address);
}

#define READ(address, at)                                                                          \
    ((address) == READING_NOW ? WORD((uint32_t)(run->start + (at)) << 10)                          \
                              : read_block(run, address, at))
#define WRITE(port, at) write_port(run, at, port, value)

// From the clock after a jump, until a later one on which the state is as if it had just jumped.
static int run_instructions(picture_run *run, int jumped_at, int until)
{
    sequencer_state *s = &run->core->sequencer;
    s24 *ram = s->ram.word, value = s->out.port_data;
    u12 target = program_counter(s);
    int clock = jumped_at + REFILL;

#include "program_body.h"
    s->out.port_data = value;
    s->even_row = s->odd_row = target >> 1;
    s->odd_first = bit(target, 0);
    return clock - REFILL;
}

__attribute__((flatten)) static void step_program(picture_run *run, int clock)
{
    sequencer_state *s = &run->core->sequencer;
    const u4 address = takes_reading(s->choosing) ? bits(s->choosing, 0, 4) : READING_NOW;
    const sequencer_in in = inputs_for(run, address, clock);

    if (s->out.port_write)
        write_port(run, clock, s->out.port, s->out.port_data);
    sequencer_step(s, in);
}

void run_program_near(picture_run *run, int end)
{
    const sequencer_state *s = &run->core->sequencer;

    while (run->program_at < end) {
        if (s->jumped && s->running && run->program_at < end - 2 * MARGIN) {
            run->program_at = run_instructions(run, run->program_at, end - MARGIN);
            return;
        }
        step_program(run, run->program_at++);
    }
}

void run_program_to(picture_run *run, int end)
{
    run_program_near(run, end);
    while (run->program_at < end)
        step_program(run, run->program_at++);
}
