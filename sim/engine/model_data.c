#include "model.h"

#include "sim/engine/model_data.h"

WIRING void trace_data(picture_run *run, int from, int end)
{
    for (int clock = from; run->trace && clock < end; clock++)
        run->trace->data[clock + 1] = core_data_outputs(run->core);
}

WIRING void step_data(picture_run *run, int clock, u1 port_write, u6 port, s24 data)
{
    core_step_data(run->core, 0, now_at(run, clock), run->flat[clock], port_write, port, data);
    trace_data(run, clock, clock + 1);
    if (core_data_outputs(run->core).valid) {
        const core_out out = core_outputs(run->core);

        collect_data(&out, &run->line->data);
    }
}

__attribute__((noinline, flatten)) void run_data_to(picture_run *run, int end)
{
    for (int at = run->data_at; at < end;) {
        const int rest = clamp(data_path_rest(&run->core->data, now_at(run, at)), 0, end - at);

        trace_data(run, at, at + rest);
        at += rest;
        if (!rest)
            step_data(run, at++, 0, 0, 0);
    }
    if (end > run->data_at)
        run->data_at = end;
}

__attribute__((noinline, flatten)) void write_data_port(picture_run *run, int clock, u6 port,
                                                        s24 data)
{
    run_data_to(run, clock);
    step_data(run, run->data_at++, 1, port, data);
}
