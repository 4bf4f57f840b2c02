#include "model.h"

#include "engine_parts.h"
#include "sim/engine/model_data.h"
#include "sim/engine/model_front.h"
#include "sim/engine/model_timer.h"
#include "sim/engine/model_writes.h"

void mark_filter(picture_run *run)
{
    run->filter_mark = run->core->filter;
    run->marked_at = run->filter_at;
}

static void write_mode(picture_run *run, int clock, u6 port, s24 data)
{
    const u1 used_b = run->core->mode.out.use_b;
    const int end = run->filter_at;

    core_step_mode(run->core, 0, 1, port, data);
    if (run->core->mode.out.use_b == used_b)
        return;
    run->core->filter = run->filter_mark;
    run->filter_at = run->marked_at;
    run_filter_to(run, clock + 1, used_b);
    mark_filter(run);
    run_filter_to(run, end, !used_b);
}

// The ports that it drops are of blocks that are left behind.
void write_port(picture_run *run, int clock, u6 port, s24 data)
{
    note_pixel_start(run, port, data);
    if (run->trace)
        run->trace->writes[run->trace->write_count++] = (queued_write){clock, port, data};
    if (IS_TIMER_PORT(port)) {
        if (run->timer_write.clock < clock)
            run_timer_to(run, run->timer_write.clock + 1);
        run->timer_write = (queued_write){clock, port, data};
    }
    // The path's queue also keeps the modes that held until each write.
    if (IS_PATH_PORT(port) || IS_MODE_PORT(port))
        run->path_writes[run->path_queued++] =
            (path_write){clock, core_to_path(run->core, run->held, 1, port, data)};
    if (IS_MODE_PORT(port))
        write_mode(run, clock, port, data);
    if (IS_DATA_PORT(port))
        write_data_port(run, clock, port, data);
    if (IS_SYNC_PORT(port) || (run->has_tube && IS_TUBE_PORT(port)))
        run->sync_writes[run->sync_queued++] = (queued_write){clock, port, data};
}
