#include "loops/picture/burst_place.h"

#include "loops/picture/field_state.h"
#include "loops/picture/line_state.h"
#include "loops/picture/secam.h"
#include "loops/picture/standard_state.h"

// The burst gate, in ticks.
enum {
    GATE_50 = 51, // these centre it on a standard burst
    GATE_60 = 67,
    PAL_M_GATE_DELAY = 4, // its burst starts later than NTSC's
    EARLIEST_GATE = 34,
    LATEST_GATE = 126 - GATE_ROCK, // the port holds no later tick than 126
    // The burst's middle comes a fixed time after the edge, so a shorter line moves it along the
    // grid by its share of the change. The change is taken in fours of clocks.
    BURST_MIDDLE = CLOCKS_IN_NS(5600 + 2250 / 2),
    GATE_SHIFT = 2,
    GATE_SHARE = FRACTION(BURST_MIDDLE << GATE_SHIFT, LINE_CLOCKS_50),
    NARROW_WIDTH = NOMINAL_WIDTH - 6 * CLOCK, // from here the gate could miss a part of the burst
    CHOOSING_LINE = 100,                      // of each field: the ACC has settled by then
    KEY_REACH = 64 // an outside key that is further out than this misses the burst
};

// The angle that each subcarrier turns through in GRID_LEAP clocks, less whole turns.
enum {
    HIGH_LEAP_ANGLE = (int)(4433619LL * GRID_LEAP % CLOCK_HZ * 65536 / CLOCK_HZ),
    LOW_LEAP_ANGLE = (int)(3582056LL * GRID_LEAP % CLOCK_HZ * 65536 / CLOCK_HZ)
};

word burst_gate, burst_key_misses, early_start, early_angle;

static word ignores_width;              // the burst is at its standard place, after a narrow sync
static word other_height = MOST_FACTOR; // of the burst, when the other place was last tried

// Some machines with a narrow sync send the burst straight after it, and others at the standard
// time. So both places are tried, for a field each, and the one with the taller burst is kept.
static void choose_place(void)
{
    if (sync_width > NARROW_WIDTH || !status_line_locked) {
        ignores_width = 0;
        other_height = MOST_FACTOR;
    } else if (half_lines >> 4 == CHOOSING_LINE >> 3 && status_burst_height < other_height) {
        ignores_width ^= 1;
        other_height = status_burst_height;
    }
}

// The gate moves with the end of sync, with the line rate, and with an outside key.
void place_burst_gate(word shortfall)
{
    word gate = field_modes & 1 << MODE_FIFTY ? GATE_50 : GATE_60 + is_pal * PAL_M_GATE_DELAY;

    choose_place();
    gate += mul(shortfall >> (CLOCK_BITS + GATE_SHIFT), GATE_SHARE) + status_key_shift;
    if (!ignores_width)
        gate += (sync_width >> CLOCK_BITS) - NOMINAL_WIDTH / CLOCK;
    early_start = early_angle = 0;
    if (gate < EARLIEST_GATE && !SECAM_MODE) {
        early_start = GRID_LEAP * CLOCK;
        early_angle = low_carrier ? LOW_LEAP_ANGLE : HIGH_LEAP_ANGLE;
        gate += GRID_LEAP;
    }
    burst_gate = gate < EARLIEST_GATE ? EARLIEST_GATE : gate > LATEST_GATE ? LATEST_GATE : gate;
}

void follow_burst_key(word shift)
{
    status_key_shift = shift;
    burst_key_misses = BEYOND(shift, KEY_REACH);
}
