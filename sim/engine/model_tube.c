#include "model.h"

#include "sim/engine/model_tube.h"

// The pixels are not here yet, and the reading of black current does not depend on them.
WIRING void step_without_write(core_state *s, core_in in, s14 smooth)
{
    const deflection_out deflection = core_deflection_outputs(s);

    rgb_blanking_step(&s->rgb.blanking,
                      (rgb_blanking_in){.own_sandcastle = deflection.sandcastle,
                                        .outside_sandcastle = in.outside_sandcastle,
                                        .position = deflection.line_ramp >> 1,
                                        .black_current = in.black_current,
                                        .second = 1});
    core_step_deflection(s, in, (i2c_port_out){0}, 0, 0, 0);
    core_step_sync(s, 0, smooth, 0, 0, 0);
}

WIRING void trace_tube(run_trace *trace, ptrdiff_t clock, const core_state *s)
{
    if (!trace)
        return;
    trace->sync[clock + 1] = (int16_t)s->slicer.out.sync;
    trace->deflection[clock + 1] = core_deflection_outputs(s);
}

__attribute__((noinline, flatten)) static void run_without_writes(core_state *restrict s,
                                                                  const core_in *restrict held,
                                                                  const int16_t *restrict smooth,
                                                                  run_trace *restrict trace,
                                                                  ptrdiff_t clock, ptrdiff_t end)
{
    core_in in = *held;

    in.reset = 0;
    for (; clock < end; clock++) {
        step_without_write(s, in, smooth[clock]);
        trace_tube(trace, clock, s);
    }
}

__attribute__((flatten)) void run_sync_and_tube_to(picture_run *run, int end)
{
    core_state *s = run->core;

    while (run->sync_done < run->sync_queued && run->sync_writes[run->sync_done].clock < end) {
        const queued_write *write = &run->sync_writes[run->sync_done++];

        run_without_writes(s, &run->held, run->smooth, run->trace, run->sync_at, write->clock);
        core_step_guns(s, run->held, picture_path_outputs(&s->path), core_deflection_outputs(s), 1,
                       write->port, write->data);
        core_step_deflection(s, run->held, (i2c_port_out){0}, 1, write->port, write->data);
        core_step_sync(s, 0, run->smooth[write->clock], 1, write->port, write->data);
        trace_tube(run->trace, write->clock, s);
        run->sync_at = write->clock + 1;
    }
    run_without_writes(s, &run->held, run->smooth, run->trace, run->sync_at, end);
    run->sync_at = end;
}
