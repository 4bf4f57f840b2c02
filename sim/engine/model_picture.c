#include "model.h"

#include "sim/engine/model_data.h"
#include "sim/engine/model_front.h"
#include "sim/engine/model_path.h"
#include "sim/engine/model_picture.h"
#include "sim/engine/model_program.h"
#include "sim/engine/model_timer.h"
#include "sim/engine/model_writes.h"

#include <stdlib.h>
#include <string.h>

enum { TICK_LAST_PIXEL = TICK_ACTIVE + 2 * (LINE_PIXELS - 1), VECTOR_BYTES = 32 };

static void *new_work(size_t size)
{
    void *work = NULL;

    return posix_memalign(&work, VECTOR_BYTES, size) == 0 ? memset(work, 0, size) : NULL;
}

picture_run *picture_run_open(core_state *core)
{
    picture_run *run = calloc(1, sizeof *run);

    if (!run)
        return NULL;
    run->core = core;
    learn_line(run);
    run->filter_work = new_work(filter_work_size());
    run->path_work = new_work(path_work_size());
    if (run->filter_work && run->path_work)
        return run;
    picture_run_close(run);
    return NULL;
}

void picture_run_close(picture_run *run)
{
    free(run->filter_work);
    free(run->path_work);
    free(run);
}

// A batch reads past its last clock, so the end of the caller's words is copied to where it may.
static const int16_t *with_slack(const uint16_t *words, size_t count, int16_t *copy)
{
    if (count >= LONGEST_RUN + RUN_SLACK)
        return (const int16_t *)words;
    return memcpy(copy, words, count * sizeof *words);
}

size_t run_picture(picture_run *run, const core_in *held, const uint16_t *a, const uint16_t *b,
                   size_t count, picture_line *line)
{
    const line_timer_state *timer = &run->core->timer;
    const int most = count < LONGEST_RUN ? (int)count : LONGEST_RUN;
    int end = 0;

    run->held = *held;
    run->a = with_slack(a, count, run->last_a);
    run->b = with_slack(b, count, run->last_b);
    run->line = line;
    run->start = run->core->integrator.out.now;
    run->first_tick = timer->out.tick;
    run->line_start = run->timer_write.clock = LONGEST_RUN;
    run->filter_at = run->program_at = run->timer_at = run->sync_at = run->path_at = 0;
    run->data_at = 0;
    run->sync_queued = run->sync_done = run->path_queued = run->path_done = 0;
    mark_filter(run);
    // The program must not pass the clock that fills the line, which is known once that has begun.
    for (bool is_last = false; !is_last;) {
        const bool has_begun = timer->running && timer->out.tick <= TICK_LAST_PIXEL;
        const int clocks = TICK_LAST_PIXEL + 1 - (has_begun ? timer->out.tick : 0);

        end = clamp(run->timer_at + clocks, 0, most);
        is_last = has_begun || end == most;
        run_filter_to(run, end, run->core->mode.out.use_b);
        (is_last ? run_program_to : run_program_near)(run, end);
        run_timer_to(run, run->program_at);
    }
    run_sync_to(run, end);
    run_data_to(run, end);
    run_path_to(run, end);
    return (size_t)end;
}
