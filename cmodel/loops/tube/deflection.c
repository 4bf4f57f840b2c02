#include "loops/tube/deflection.h"

#include "loops/tube/divider.h"
#include "loops/tube/line_output.h"
#include "loops/tube/profile.h"
#include "loops/tube/ramp.h"
#include "loops/tube/station.h"
#include "loops/tube/supply.h"

// What is done once a field is spread over its first lines, which do without the two slow loops.
enum { TASK_NONE, TASK_LINE_SETTINGS, TASK_RAMP_SETTINGS, TASK_WINDOW, TASK_MODE, TASK_JUDGE };

word tube_count;

static word tube_task;         // counts down through the tasks
static word announced_station; // what the divider was last told

static void do_tube_task(void)
{
    if (tube_task < TASK_WINDOW) {
        if (tube_task == TASK_RAMP_SETTINGS)
            take_ramp_settings();
        else
            take_line_settings();
    } else if (tube_task == TASK_WINDOW) {
        set_field_window();
        set_noise_gate();
    } else if (tube_task == TASK_MODE) {
        announced_station = station;
        follow_station();
    } else {
        judge_tube_field();
    }
    tube_task--;
}

void deflection_line(void)
{
    const word count = reading_raster & RASTER_COUNT_MASK;

    if (RARELY(profile != setting_chip)) {
        load_profile();
        restart_divider();
        tube_task = TASK_MODE;
        return;
    }
    if (RARELY(count < tube_count)) { // a new field
        start_ramp(count);
        tube_task = TASK_JUDGE;
    }
    tube_count = count;
    advance_ramp();
    if (profile)
        steer_line();
    else
        take_picture_lock();
    follow_raster();
    if (RARELY(tube_task)) {
        do_tube_task();
        return;
    }
    drive_line();
    regulate_supply();
    if (station != announced_station)
        tube_task = TASK_MODE;
}
