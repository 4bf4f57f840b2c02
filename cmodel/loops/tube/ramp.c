#include "loops/tube/ramp.h"

#include "loops/tube/deflection_state.h"
#include "loops/tube/divider.h"
#include "loops/tube/profile.h"

// A place on the screen runs from -SCAN_END at the top to SCAN_END at the bottom.
enum {
    SCAN_BITS = 13,
    SCAN_END = 1 << SCAN_BITS,
    MOST_OVERSCAN = SCAN_END * 5 / 4,    // in a long field, the ramp stops short of the guard
    WHOLE_SCAN = 2 * SCAN_END * MUL_ONE, // a step for mul() is this over the counts of the scan
    // The step with no retrace, and what each count of retrace adds, to first order.
    STEP_50 = ROUNDED(WHOLE_SCAN, FIELD_50),
    STEP_60 = ROUNDED(WHOLE_SCAN, FIELD_60),
    RETRACE_STEP_50 = ROUNDED_UP(STEP_50, FIELD_50),
    RETRACE_STEP_60 = ROUNDED_UP(STEP_60, FIELD_60),
    ARCH_BITS = 14,
    ARCH_ONE = 1 << ARCH_BITS,
    BOW_UNITS = 1024, // of setting_linearity in the height
    TDA8370_BOW_50 = ROUNDED(BOW_UNITS * 40, 1000),
    TDA8370_BOW_60 = ROUNDED(BOW_UNITS * 33, 1000)
};

// The ramp is in sixteenths of a feedback code.
enum {
    RAMP_BITS = 4,
    END_FEEDBACK = 800, // codes, at full height
    FULL_HEIGHT = FRACTION(END_FEEDBACK << RAMP_BITS, SCAN_END),
    MOST_FIELD_DRIVE = (1 << 11) - 1,
    // Full drive must just pass the ends of the thyristor's window, so this is a fifteenth over.
    THYRISTOR_GAIN = FRACTION(THYRISTOR_ON_MOST / 2 * 16 / 15, MOST_FIELD_DRIVE)
};

static word ramp_origin; // the count at the top of the scan
static word ramp_step, ramp_size, ramp_bow;
static word ramp_level; // the last value of port_ramp

void start_ramp(word count)
{
    word retrace = retrace_counts;

    // With retrace starting at once, the TEA2028's discharge is then 48 us.
    if (is_tea && setting_tape_mode)
        retrace = 1;
    ramp_origin = retrace - 2; // a line early, as each line works out the ramp of the next
    // Non-interlace starts every scan on a whole line.
    if (setting_non_interlaced && (count ^ retrace) & 1) {
        ramp_origin--;
        if (!is_tea)
            retrace--;
    }
    port_field_retrace = retrace;
}

// First drives the yoke towards the ramp of the line whose feedback has just been read:
//     drive = field_gain / 16 * (ramp - feedback)
// Then works out the next line's ramp, from its place x between -1 and 1:
//     ramp = height * (x + (s_correction * x + bow) * (1 - x^2))
// The S-correction suits a flat screen, and the bow evens out top and bottom. Both leave the ends
// where they are.
void advance_ramp(void)
{
    // The difference is halved to fit mul(), and the gain doubled.
    word drive = mul((ramp_level >> 1) - (reading_sense >> (SENSE_FEEDBACK_SHIFT - RAMP_BITS + 1)),
                     setting_field_gain << 1);
    word place = tube_count - ramp_origin;

    if (RARELY(!IS_WITHIN(drive, MOST_FIELD_DRIVE + 1)))
        drive = drive < 0 ? -MOST_FIELD_DRIVE : MOST_FIELD_DRIVE;
    port_field_drive = drive;
    port_thyristor_start = THYRISTOR_END - THYRISTOR_ON_MOST / 2 - mul(drive, THYRISTOR_GAIN);

    if (place < 0)
        place = 0;
    place = mul(place, ramp_step) - SCAN_END;
    if (place > MOST_OVERSCAN)
        place = MOST_OVERSCAN;
    const word arch = ARCH_ONE - (mul(place, place) >> (2 * SCAN_BITS - MUL_BITS - ARCH_BITS));
    port_ramp = ramp_level = mul(
        (mul(mul(place, setting_s_correction) + ramp_bow, arch) >> (ARCH_BITS - MUL_BITS)) + place,
        ramp_size);
}

void take_ramp_settings(void)
{
    word bow = setting_linearity;

    ramp_step = tube_sixty ? retrace_counts * RETRACE_STEP_60 + STEP_60
                           : retrace_counts * RETRACE_STEP_50 + STEP_50;
    if (profile == CHIP_TDA8370)
        bow += tube_sixty ? TDA8370_BOW_60 : TDA8370_BOW_50;
    ramp_bow = bow * (2 * SCAN_END / BOW_UNITS);
    ramp_size = mul(setting_height, FULL_HEIGHT);
    port_ramp_top = mul(ramp_size, -SCAN_END);
    port_guard_mode = setting_flyback_guard ? GUARD_MODE_PULSE : own_guard_mode;
    status_guard = (reading_field & FIELD_GUARD_MASK) != 0;
    status_trips = (reading_field & FIELD_TRIPS_MASK) >> FIELD_TRIPS_SHIFT;
    status_supply_fault = reading_field >> FIELD_SUPPLY_FAULT_SHIFT;
}
