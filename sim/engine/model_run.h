// What the parts of the model's fast order share. Clocks are counted from the start of the run.
// A function run_X_to steps its blocks on the clocks before `end`.
#ifndef JUNGLE_MODEL_RUN_H
#define JUNGLE_MODEL_RUN_H

#include "sim/common/vectorised.h"
#include "sim/engine/engine.h"

enum { LONGEST_RUN = 2048, RUN_SLACK = 72 };

#define BATCH INTEGERS_VECTORISED static

typedef struct {
    int clock;
    u6 port;
    s24 data;
} queued_write;

typedef struct {
    int clock;
    picture_path_in in;
} path_write;

typedef int16_t per_clock[LONGEST_RUN + RUN_SLACK];

// What a recorded run keeps of the parts that go ahead. Element n is the output before clock n.
typedef struct {
    per_clock sync, active, pixel, luma, chroma;
    data_path_out data[LONGEST_RUN + 1];
    deflection_out deflection[LONGEST_RUN + 1];
    queued_write writes[LONGEST_RUN + 1];
    int write_count;
    // The blocks that run last, as they were before clock 0.
    mode_flags_state mode;
    rgb_stage_state rgb;
    row_aligner_state aligner;
} run_trace;

typedef struct {
    core_state *core;
    core_in held;
    const int16_t *a, *b; // with RUN_SLACK words to spare
    picture_line *line;
    u14 start; // the core's `now` on clock 0
    int filter_at, program_at, timer_at, sync_at, path_at, data_at;
    int sync_queued, sync_done, path_queued, path_done;
    queued_write timer_write; // its clock is LONGEST_RUN if there is none
    queued_write sync_writes[LONGEST_RUN];
    path_write path_writes[LONGEST_RUN];
    per_clock last_a, last_b; // for a run that has no words to spare
    per_clock selected, smooth, flat;
    // Where the filter goes back to, if the program changes the input.
    input_filter_state filter_mark;
    int marked_at;
    // The line timer's outputs are the same on every line, so they are kept by tick.
    per_clock resampling, remodulating, active;
    int first_tick, line_start; // the tick on clock 0, and the clock of the next line's tick 0
    // Until S-Video has been chosen, its stores are not kept up. They fill before the mode follows.
    bool has_seen_s_video;
    bool has_tube;       // picture_only is off, so the program steers the tube and reads from it
    s24 pixel_starts[2]; // the last words written to that port, the later one first
    run_trace *trace;    // NULL unless the run is recorded
    void *filter_work, *path_work;
} picture_run;

static inline void note_pixel_start(picture_run *run, u6 port, s24 data)
{
    if (port == PORT_PIXEL_START) {
        run->pixel_starts[1] = run->pixel_starts[0];
        run->pixel_starts[0] = data;
    }
}

static inline void trace_pixel(run_trace *trace, int clock, picture_path_out out)
{
    trace->active[clock] = (int16_t)out.active;
    trace->pixel[clock] = (int16_t)out.pixel;
    trace->luma[clock] = (int16_t)out.luma;
    trace->chroma[clock] = (int16_t)out.chroma;
}

static inline u14 now_at(const picture_run *run, int clock)
{
    return wrap_u(run->start + clock, 14);
}

#endif
