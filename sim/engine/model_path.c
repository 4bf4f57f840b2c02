// The picture path, catching up. Between port writes it runs in batches, which jungle-hls compiles
// from the model. A build without that compiler steps every clock.
#include "model.h"

#include "engine/memory_turns.h"
#include "engine/model_picture.h"

#include "path_batches.h"

#ifdef HAVE_BATCHES
enum { SHORTEST_BATCH = 24 };
_Static_assert((int)path_line_overrun <= RUN_SLACK, "a batch reads on past its last clock");

typedef struct {
    path_line_work line;
    path_rest_work rest;
    per_clock luma, chroma;
} path_work;

static void collect_batch(const path_work *work, int tick, int count, picture_line *line)
{
    const int first = tick < TICK_ACTIVE ? TICK_ACTIVE - tick : 0;
    const int pixels = first < count ? (count - first) / 2 : 0;
    uint16_t *restrict luma = line->luma + line->pixels;
    uint16_t *restrict chroma = line->chroma + line->pixels;

    for (int at = 0; at < pixels; at++) {
        luma[at] = (uint16_t)work->luma[first + 2 * at];
        chroma[at] = (uint16_t)work->chroma[first + 2 * at];
    }
    line->pixels += pixels;
}

// Gives the number of clocks run, which is none unless the tick is a whole number of turns.
static int run_batch(picture_run *run, const picture_path_in *in, int count)
{
    path_work *work = run->path_work;
    const int at = run->path_at, tick = in->tick;

    count = clamp(count, 0, tick == TICK_LAST ? run->line_start - at : TICK_LAST - tick);
    if (count < SHORTEST_BATCH || tick % TURN != 0)
        return 0;
    const int turns = clamp(count / TURN, 0, path_line_most_turns);
    if (tick == TICK_LAST) {
        path_rest(&run->core->path, in, &work->rest, turns, run->flat + at, run->b + at);
    } else {
        path_line(&run->core->path, in, &work->line, turns, run->flat + at, run->b + at,
                  run->resampling + tick, run->remodulating + tick, run->active + tick, work->luma,
                  work->chroma);
        collect_batch(work, tick, turns * TURN, run->line);
    }
    return turns * TURN;
}
#else
typedef int path_work;
#define run_batch(...) 0
#endif

size_t path_work_size(void)
{
    return sizeof(path_work);
}

__attribute__((noinline, flatten)) static void step_path(picture_path_state *restrict s,
                                                         const picture_path_in *restrict in,
                                                         picture_line *restrict line)
{
    picture_path_step(s, *in);
    const picture_path_out out = picture_path_outputs(s);
    collect_pixel(
        &(core_out){
            .active = out.active, .pixel = out.pixel, .luma = out.luma, .chroma = out.chroma},
        line);
}

// `in` has the modes, which only a write changes, and any write of the last clock.
static void catch_up(picture_run *run, picture_path_in in, int end)
{
    const int writes = in.port_write;

    while (run->path_at < end) {
        const int at = run->path_at;

        in.now = now_at(run, at);
        in.sample = run->flat[at];
        in.adc_b = run->b[at];
        in.tick =
            at < run->line_start ? clamp(run->first_tick + at, 0, TICK_LAST) : at - run->line_start;
        in.resampling = run->resampling[in.tick];
        in.remodulating = run->remodulating[in.tick];
        in.active = run->active[in.tick];
        in.port_write = writes && at == end - 1;
        const int ran = run_batch(run, &in, end - writes - at);
        if (!ran)
            step_path(&run->core->path, &in, run->line);
        run->path_at += ran ? ran : 1;
    }
}

void run_path_to(picture_run *run, int end)
{
    run_timer_to(run, end);
    for (; run->path_done < run->path_queued; run->path_done++) {
        const path_write *write = &run->path_writes[run->path_done];

        catch_up(run, write->in, write->clock + 1);
    }
    catch_up(run, core_to_path(run->core, run->held, 0, 0, 0), end);
}
