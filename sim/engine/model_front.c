#include "model.h"

#include "sim/engine/model_front.h"
#include "sim/engine/model_tube.h"

#include "filter_batches.h"

enum { TURN = 4 }; // clocks of a batch's turn, and of the slicer's cycle

#ifdef HAVE_BATCHES
_Static_assert((int)filter_overrun < RUN_SLACK, "a batch reads on past its last clock");

static int run_batch(picture_run *run, const input_filter_in *in, int at, int count)
{
    const int turns = clamp(count / TURN, 0, filter_most_turns);

    if (turns)
        filter(&run->core->filter, in, run->filter_work, turns, run->a + at, run->b + at,
               run->selected + at + 1, run->smooth + at + 1, run->flat + at + 1);
    return turns * TURN;
}
#else
typedef int filter_work;
#define run_batch(...) 0
#endif

size_t filter_work_size(void)
{
    return sizeof(filter_work);
}

void run_filter_to(picture_run *run, int end, u1 use_b)
{
    input_filter_state *s = &run->core->filter;
    input_filter_in in = core_to_filter(run->core, run->held);

    in.use_b = use_b;
    for (int at = run->filter_at;; at++) {
        for (int ran = 1; ran; at += ran) {
            run->selected[at] = (int16_t)s->out.selected;
            run->smooth[at] = (int16_t)s->out.smooth;
            run->flat[at] = (int16_t)s->out.flat;
            ran = run_batch(run, &in, at, end - at);
        }
        if (at == end)
            break;
        in.adc_a = run->a[at];
        in.adc_b = run->b[at];
        input_filter_step(s, in);
    }
    run->filter_at = end;
}

__attribute__((noinline, flatten)) static void
run_sync_without_writes(core_state *restrict s, const int16_t *restrict smooth, ptrdiff_t clock,
                        ptrdiff_t end)
{
    for (; clock < end && s->integrator.out.now % TURN != 0; clock++)
        core_step_sync(s, 0, smooth[clock], 0, 0, 0);
    for (; clock + TURN <= end; clock += TURN) {
        const u14 cycle = s->integrator.out.now & -TURN;
#pragma GCC unroll 4
        for (ptrdiff_t phase = 0; phase < TURN; phase++) {
            s->integrator.out.now = cycle | (int)phase; // as it is, but the compiler now knows
            core_step_sync(s, 0, smooth[clock + phase], 0, 0, 0);
        }
    }
    for (; clock < end; clock++)
        core_step_sync(s, 0, smooth[clock], 0, 0, 0);
}

__attribute__((flatten)) void run_sync_to(picture_run *run, int end)
{
    if (run->has_tube) {
        run_sync_and_tube_to(run, end);
        return;
    }
    while (run->sync_done < run->sync_queued && run->sync_writes[run->sync_done].clock < end) {
        const queued_write *write = &run->sync_writes[run->sync_done++];

        run_sync_without_writes(run->core, run->smooth, run->sync_at, write->clock);
        core_step_sync(run->core, 0, run->smooth[write->clock], 1, write->port, write->data);
        run->sync_at = write->clock + 1;
    }
    run_sync_without_writes(run->core, run->smooth, run->sync_at, end);
    run->sync_at = end;
}
