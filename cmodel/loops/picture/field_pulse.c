#include "loops/picture/field_pulse.h"

#include "loops/picture/levels.h"
#include "loops/picture/line_state.h"

enum {
    // The time spent low that makes a pulse, in the slicer's steps.
    FIELD_DEPTH = 128,   // 19 us: two thirds of a broad pulse
    BLANKING_DEPTH = 60, // 9 us, while it hunts: more than line sync, less than line blanking
    // From the start of a pulse to its stamp. The slicer's average and registers add 20 clocks.
    FIELD_STAMP_DELAY = (FIELD_DEPTH * SLICER_STEP + 20) * CLOCK,
    HALF_LINE = 860 * CLOCK, // between those of the two systems

    // Where the half lines before and after the edge are sampled. Field sync of every known shape
    // is low there, and the integrator holds both just after the pixels start.
    EARLIER_SAMPLE = -280 * CLOCK,
    LATER_SAMPLE = 400 * CLOCK,
    MOST_SCORE = 5, // NTSC's six broad pulses
    // A sample is at the tip if it is this far down. A head switch that sags seldom gets there.
    CLEAN_TIP = FRACTION(13, 16),
    NOISY_TIP = FRACTION(1, 2)
};

word pulse_open, pulse_age, pulse_score, long_pulses;

static word field_stamp;
static word pulse_residue; // what rounding to half lines left of the pulse's time
static word usual_residue; // a quarter of that of the last field sync

// Counts the half lines from the start of the pulse to this line's edge:
//     age = round((line_edge - start - usual_residue) / HALF_LINE)
// A pulse may start a quarter of a line along, where rounding could go either way. So it leans
// towards the last field's. The count starts a line early, since the pulse may follow the edge.
static void open_pulse(void)
{
    pulse_residue = line_edge - field_stamp + FIELD_STAMP_DELAY + 2 * HALF_LINE;
    pulse_age = -2;
    while (pulse_residue - usual_residue > HALF_LINE / 2) {
        pulse_residue -= HALF_LINE;
        pulse_age++;
    }
    pulse_score = 0;
    pulse_open = 1;
}

// The score grows only while the pulse is unbroken. Its first half line is number 0.
static void score_half_line(word number, word offset)
{
    const word start = line_edge + offset;

    port_probe = start;
    const word tip = blanking - mul(sync_height, noisy ? NOISY_TIP : CLEAN_TIP);
    const word before = probe_next(start + AVERAGE_CLOCKS * CLOCK);

    if (number == pulse_score + 1 && pulse_score < MOST_SCORE &&
        wrap_16(reading_integral - before) < tip)
        pulse_score++;
}

word score_field_pulse(void)
{
    port_field_depth = hunting ? BLANKING_DEPTH : FIELD_DEPTH;
    long_pulses = 0;
    if (RARELY(reading_field_sync != field_stamp)) {
        field_stamp = reading_field_sync;
        long_pulses = hunting;
        if (!hunting)
            open_pulse();
    }
    if (USUALLY(!pulse_open))
        return 0;
    score_half_line(pulse_age - 1, EARLIER_SAMPLE);
    score_half_line(pulse_age, LATER_SAMPLE);
    if (pulse_age >= MOST_SCORE) {
        pulse_open = 0;
        return 1;
    }
    pulse_age += 2;
    return 0;
}

void keep_pulse_phase(void)
{
    usual_residue = pulse_residue >> 2;
}
