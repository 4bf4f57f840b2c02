#include "loops/tube/line_output.h"

#include "loops/picture/line.h"
#include "loops/tube/deflection_state.h"
#include "loops/tube/profile.h"

// The raster.
enum {
    RASTER_END = RASTER_POSITIONS * CLOCK,
    // From line_edge to the reading that ends the raster's line. It is five clocks short, so that
    // the raster's sync leaves the core on the clock that the input's enters.
    RASTER_LAG = RASTER_END - (RASTER_SYNC + 5) * CLOCK,
    NEAR_RASTER = 512 * CLOCK, // an error under this is surely less than half a line
    // The raster keeps to the periods that the drive can follow.
    SHORTEST_RASTER = DRIVE_PERIOD_LEAST * CLOCK,
    RASTER_RANGE = (DRIVE_PERIOD_MOST - DRIVE_PERIOD_LEAST) * CLOCK // a power of two
};

// The line drive.
enum {
    FIRST_FLYBACK_DELAY = CLOCKS_IN_NS(10000) * CLOCK,
    LEAST_FLYBACK_DELAY = CLOCKS_IN_NS(1000) * CLOCK,
    FLYBACK_DELAY_SHIFT = 3, // a mean over 8 lines
    STARTING_LINES = 288,
    SOFT_START_STEP = 4, // clocks by which the off time shrinks on each of them
    TDA2579_STARTING_OFF = LINE_CLOCKS_50 * 35 / 100,
    TDA2579_IDLE_OFF = LINE_CLOCKS_50 / 2 // with no flyback
};

static word raster_length = RASTER_END, raster_lag = RASTER_LAG;
// Times from the raster's position 0: of the drive's turn-off, and of where mid-flyback should be.
static word turn_off, flyback_target;
static word flyback_delay = FIRST_FLYBACK_DELAY; // from turn-off to mid-flyback
static word last_flyback, has_flyback;
static word off_time, idle_off_time; // for port_drive_off, with and without flyback
static word starting_left;           // lines

// Keeps the raster in step with the line loop, and places the drive's turn-off on it. The line
// under way has its length already, so the next one aims at the sync after next:
//     late     = when the line under way should end - when it will
//     length   = line_period + late
//     turn_off = flyback_target - flyback_delay
// All are times.
void follow_raster(void)
{
    word late = line_edge + line_period + raster_lag - raster_length -
                (reading_raster & RASTER_STARTED_MASK);

    if (RARELY(!IS_WITHIN(late, NEAR_RASTER))) {
        while (late >= NOMINAL_PERIOD / 2)
            late -= line_period;
        while (late < -NOMINAL_PERIOD / 2)
            late += line_period;
    }
    word length = late + line_period + CLOCK / 2;
    if ((length - SHORTEST_RASTER) & -RASTER_RANGE)
        length =
            length < SHORTEST_RASTER ? SHORTEST_RASTER : SHORTEST_RASTER + RASTER_RANGE - CLOCK;
    raster_length = length & -CLOCK;
    port_raster_start = -raster_length >> CLOCK_BITS;
    // What rounding took from the raster goes into the drive's fraction.
    turn_off = (length & (CLOCK - 1)) + flyback_target - flyback_delay;
    if (turn_off + raster_length < RASTER_END)
        turn_off = RASTER_END - raster_length;
    port_drive_edge = turn_off;
}

// The second line loop. A line transistor is slow to turn off, by a time that changes with its
// load. This learns the delay, so that the turn-off can come that much sooner:
//     flyback_delay += ((start + end of flyback) / 2 - flyback_delay) / 8
// The readings count from the whole clock of the turn-off, and are half a clock short on average.
static void follow_flyback(word flyback)
{
    const word middle = ((flyback & FLYBACK_START_MASK) >> (FLYBACK_START_SHIFT - CLOCK_BITS + 1)) +
                        (flyback & FLYBACK_END_MASK) * (CLOCK / 2);

    flyback_delay +=
        (middle + CLOCK / 2 - (turn_off & (CLOCK - 1)) - flyback_delay) >> FLYBACK_DELAY_SHIFT;
    if (flyback_delay > most_flyback_delay)
        flyback_delay = most_flyback_delay;
    if (flyback_delay < LEAST_FLYBACK_DELAY)
        flyback_delay = LEAST_FLYBACK_DELAY;
}

// The soft start: the off time shrinks to `off`. The TDA2579 has a fixed one, and the TEAs and the
// NTE1739 have none.
static word starting_off_time(word off)
{
    const word soft = starting_left * SOFT_START_STEP + DRIVE_OFF_LEAST;

    starting_left--;
    if (profile == CHIP_TDA2579)
        return TDA2579_STARTING_OFF;
    return profile < CHIP_TEA2028 && soft > off ? soft : off;
}

// A pulse that meets flyback is cut short and costs the next flyback, so one missing is overlooked.
void drive_line(void)
{
    const word flyback = reading_flyback;
    word off = idle_off_time;

    has_flyback = (flyback | last_flyback) & FLYBACK_SEEN_MASK;
    last_flyback = flyback;
    // The standby pin is the reading's sign.
    if (RARELY(flyback < 0 || setting_standby || !(reading_field & FIELD_RUNNING_MASK))) {
        starting_left = STARTING_LINES;
        port_drive_off = NEVER;
        return;
    }
    if (has_flyback) {
        follow_flyback(flyback);
        off = off_time;
    }
    if (RARELY(starting_left))
        off = starting_off_time(off);
    // With a long storage time, the drive must wait for a flyback that has not begun.
    const word flyback_end = has_flyback ? flyback & FLYBACK_END_MASK : 0;
    port_drive_off = flyback_end > off ? flyback_end : off;
}

void take_line_settings(void)
{
    word shift = setting_picture_shift << REGISTER_TIME_SHIFT, flags = status_ident;

    if (shift > most_shift)
        shift = most_shift;
    if (shift + most_shift < 0)
        shift = -most_shift;
    flyback_target = shift + flyback_place + (RASTER_SYNC * CLOCK - CLOCK / 2);
    raster_lag = setting_deflection_delay * CLOCK + RASTER_LAG;
    // The port takes one less than the time.
    idle_off_time = off_time = (setting_drive_off_time ? setting_drive_off_time : own_off_time) - 1;
    if (profile == CHIP_TDA2579)
        idle_off_time = TDA2579_IDLE_OFF - 1;
    status_flyback_delay = has_flyback ? flyback_delay >> REGISTER_TIME_SHIFT : 0;

    if (!flags)
        flags = SYNC_FLAGS_MUTE_MASK;
    if (profile == CHIP_NTE1739 || !(profile | has_flyback))
        flags |= SYNC_FLAGS_OWN_BLANKING_MASK;
    port_sync_flags = flags;
}
