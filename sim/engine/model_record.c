#include "model.h"

#include "sim/engine/model_picture.h"
#include "sim/engine/model_record.h"

static void start_trace(run_trace *trace, const core_state *s)
{
    trace_pixel(trace, 0, picture_path_outputs(&s->path));
    trace->deflection[0] = core_deflection_outputs(s);
    trace->write_count = 0;
    trace->mode = s->mode;
    trace->rgb = s->rgb;
    trace->aligner = s->aligner;
}

WIRING picture_path_out traced_pixel(const run_trace *trace, ptrdiff_t clock)
{
    return (picture_path_out){.active = trace->active[clock],
                              .pixel = trace->pixel[clock],
                              .luma = trace->luma[clock],
                              .chroma = trace->chroma[clock]};
}

WIRING void finish_clock(core_state *s, const picture_run *run, const run_trace *trace,
                         ptrdiff_t clock, const queued_write *write, clock_record *record)
{
    const u1 port_write = write != NULL;
    const u6 port = write ? write->port : 0;
    const s24 data = write ? write->data : 0;
    const ptrdiff_t next = clock + 1;

    record->in = run->held;
    record->in.adc_a = run->a[clock];
    record->in.adc_b = run->b[clock];
    core_step_guns(s, run->held, traced_pixel(trace, clock), trace->deflection[clock], port_write,
                   port, data);
    core_step_mode(s, 0, port_write, port, data);
    record->out =
        core_join_outputs(s, run->selected[next], trace->sync[next], traced_pixel(trace, next),
                          trace->data[next], trace->deflection[next]);
}

__attribute__((noinline, flatten)) static void
finish_clocks(core_state *restrict s, const picture_run *restrict run,
              const run_trace *restrict trace, ptrdiff_t end, clock_record *restrict records)
{
    const queued_write *write = trace->writes;

    for (ptrdiff_t clock = 0; clock < end; clock++) {
        if (__builtin_expect(write->clock == clock, 0))
            finish_clock(s, run, trace, clock, write++, &records[clock]);
        else
            finish_clock(s, run, trace, clock, NULL, &records[clock]);
    }
}

size_t record_picture(picture_run *run, const core_in *held, const uint16_t *a, const uint16_t *b,
                      size_t count, picture_line *line, clock_record *records)
{
    core_state *s = run->core;
    run_trace *trace = run->trace;

    start_trace(trace, s);
    const size_t ran = run_picture(run, held, a, b, count, line);

    trace->writes[trace->write_count].clock = LONGEST_RUN; // which never comes
    s->mode = trace->mode;
    s->rgb = trace->rgb;
    s->aligner = trace->aligner;
    finish_clocks(s, run, trace, (ptrdiff_t)ran, records);
    return ran;
}
