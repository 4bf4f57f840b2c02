#include "model.h"

#include "sim/engine/memory_turns.h"
#include "sim/engine/model_path.h"
#include "sim/engine/model_timer.h"

#include "path_batches.h"

// The first whole turn of the picture. The burst gate closes before it, at its latest opening.
enum { BODY_START = (TICK_ACTIVE + TURN - 1) / TURN * TURN };
_Static_assert(31 * 4 + 1 + 2 * 20 < BODY_START, "the burst gate has closed");
_Static_assert(TICK_SECAM_GATE + 4 * SECAM_GATE_SAMPLES < BODY_START, "and so has SECAM's");

static int tick_at(const picture_run *run, int clock)
{
    return clock < run->line_start ? clamp(run->first_tick + clock, 0, TICK_LAST)
                                   : clock - run->line_start;
}

#ifdef HAVE_BATCHES
enum { SHORTEST_BATCH = 12, BODY_END = (TICK_RESAMPLED + 1) / TURN * TURN };
_Static_assert((int)path_line_overrun <= RUN_SLACK, "a batch reads on past its last clock");
_Static_assert((int)path_secam_line_overrun <= RUN_SLACK, "and so does SECAM's");
_Static_assert(path_line_most_turns <= MOST_GROUPS * GROUP,
               "the memories keep a note of each group");

typedef struct {
    union {
        path_line_work line;
        path_body_work body;
        path_secam_line_work secam_line;
        path_secam_body_work secam_body;
        path_rest_work rest;
    };
    per_clock luma, chroma, active, pixel;
} path_work;

BATCH void collect_batch(const path_work *work, int tick, int count, picture_line *line)
{
    const int first = tick < TICK_ACTIVE ? TICK_ACTIVE - tick : 0;
    const int pixels = first < count ? (count - first) / 2 : 0;
    const int16_t *restrict lumas = work->luma + first, *restrict chromas = work->chroma + first;
    uint16_t *restrict luma = line->luma + line->pixels;
    uint16_t *restrict chroma = line->chroma + line->pixels;

    for (size_t at = 0; at < (size_t)pixels; at++) {
        luma[at] = (uint16_t)lumas[2 * at];
        chroma[at] = (uint16_t)chromas[2 * at];
    }
    line->pixels += pixels;
}

static void trace_batch(const path_work *work, int count, run_trace *trace, int clock)
{
    const size_t size = (size_t)count * sizeof *work->luma;

    memcpy(trace->luma + clock, work->luma, size);
    memcpy(trace->chroma + clock, work->chroma, size);
    memcpy(trace->active + clock, work->active, size);
    memcpy(trace->pixel + clock, work->pixel, size);
}

// Gives the number of clocks run, which is none unless the tick is a whole number of turns.
static int run_batch(picture_run *run, picture_path_in *in, int at, int count)
{
    path_work *work = run->path_work;
    const int tick = in->tick = tick_at(run, at);
    const bool in_body = tick >= BODY_START && tick < BODY_END && !run->has_seen_s_video;
    const int room = tick == TICK_LAST   ? run->line_start - at
                     : in_body           ? BODY_END - tick
                     : tick < BODY_START ? BODY_START - tick
                                         : TICK_LAST - tick;
    const int turns = clamp(clamp(count, 0, room) / TURN, 0, path_line_most_turns);
    picture_path_state *s = &run->core->path;

    if (turns * TURN < SHORTEST_BATCH || tick % TURN != 0)
        return 0;
    in->now = now_at(run, at);
    in->remodulating = run->remodulating[tick];
    if (tick == TICK_LAST)
        path_rest(s, in, &work->rest, turns, run->flat + at, run->b + at, work->luma, work->chroma,
                  work->active, work->pixel);
    else if (in->secam && in_body)
        path_secam_body(s, in, &work->secam_body, turns, run->flat + at, work->luma, work->chroma);
    else if (in->secam)
        path_secam_line(s, in, &work->secam_line, turns, run->flat + at, run->b + at,
                        run->resampling + tick, run->remodulating + tick, run->active + tick,
                        work->luma, work->chroma, work->active, work->pixel);
    else if (in_body)
        path_body(s, in, &work->body, turns, run->flat + at, work->luma, work->chroma);
    else
        path_line(s, in, &work->line, turns, run->flat + at, run->b + at, run->resampling + tick,
                  run->remodulating + tick, run->active + tick, work->luma, work->chroma,
                  work->active, work->pixel);
    if (tick != TICK_LAST)
        collect_batch(work, tick, turns * TURN, run->line);
    if (run->trace)
        trace_batch(work, turns * TURN, run->trace, at + 1);
    return turns * TURN;
}
#else
typedef int path_work;
enum { SHORTEST_BATCH = LONGEST_RUN + 1 };
#define run_batch(...) 0
#endif

size_t path_work_size(void)
{
    return sizeof(path_work);
}

__attribute__((noinline, flatten)) static void step_path(picture_run *restrict run,
                                                         picture_path_state *restrict s,
                                                         const picture_path_in *restrict modes,
                                                         int at, u1 port_write)
{
    picture_path_in in = *modes;

    in.now = now_at(run, at);
    in.sample = run->flat[at];
    in.adc_b = run->b[at];
    in.tick = tick_at(run, at);
    in.resampling = run->resampling[in.tick];
    in.remodulating = run->remodulating[in.tick];
    in.active = run->active[in.tick];
    in.port_write = port_write;
    picture_path_step(s, in);
    const picture_path_out out = picture_path_outputs(s);
    if (run->trace)
        trace_pixel(run->trace, at + 1, out);
    collect_pixel(
        &(core_out){
            .active = out.active, .pixel = out.pixel, .luma = out.luma, .chroma = out.chroma},
        run->line);
}

// `in` has the modes, which only a write changes.
static void catch_up(picture_run *run, picture_path_in *in, int end)
{
    for (int at = run->path_at, ran; at < end; at += ran ? ran : 1) {
        ran = end - at < SHORTEST_BATCH ? 0 : run_batch(run, in, at, end - at);
        if (!ran)
            step_path(run, &run->core->path, in, at, 0);
    }
    run->path_at = end;
}

void run_path_to(picture_run *run, int end)
{
    picture_path_in now = core_to_path(run->core, run->held, 0, 0, 0);
    path_write *write = &run->path_writes[run->path_done];

    for (; run->path_done < run->path_queued && write->clock < end; run->path_done++, write++) {
        catch_up(run, &write->in, write->clock);
        step_path(run, &run->core->path, &write->in, run->path_at++, 1);
    }
    catch_up(run, run->path_done < run->path_queued ? &write->in : &now, end);
}

void run_burst_to(picture_run *run, int clock)
{
    run_timer_to(run, clock);
    const int end = clock - clamp(tick_at(run, clock) - BODY_START, 0, TICK_LAST);

    if (end > run->path_at)
        run_path_to(run, end);
}
