// Follows the level of blanking, the height of sync and the noise, and sets the slicer by them.
// A level is in quarter ADC codes from mid-scale. An area is a difference of two integrals.
// Only levels.c writes these variables, status_sync_height, status_blanking_level and status_noise.
#ifndef JUNGLE_LOOPS_LEVELS_H
#define JUNGLE_LOOPS_LEVELS_H

#include "loops/arithmetic.h"

// The first guesses take 1.6 V to fill the ADC.
#define LEVEL_OF_MV(millivolts) ((millivolts)*LEVEL_RANGE / 1600)

enum {
    LEVEL_RANGE = 4 << 12, // the quarter codes of a 12-bit ADC
    NOMINAL_HEIGHT = LEVEL_OF_MV(300),
    AVERAGE_BITS = 5,
    AVERAGE_CLOCKS = 1 << AVERAGE_BITS, // the area under this many clocks equals their mean level
    PROBE_STEP = SLICER_STEP * CLOCK,   // the integrator keeps every fourth sum
    ABOVE_PICTURE = 36,     // half lines of a field, in which the width of sync is learnt
    EDGE_WINDOW_CLOCKS = 24 // the line loop weighs an edge over this many
};

// 1 if this line has a sync tip and a back porch. Read by line and gains.
extern word levels_good;
// Lines for which a new signal is still followed quickly. Read by line and gains.
extern word level_settling;
// 1 while sync is lost, and the slicer tries one level after another. Read by line and field_pulse.
extern word hunting;
// Otherwise, how far up sync the slicer stands, in 256ths. Read by line.
extern word slice_share;
// What to add to sync_width, while that is too far out for the line loop to refine. Read by line.
extern word width_step;
// The level of blanking. Read by field_pulse, pixels and station.
extern word blanking;
// From the tip of sync to blanking. Read by line, field_pulse, gains and station.
extern word sync_height;
// The highest level of the line before, above blanking. Read by gains.
extern word line_peak;

// What the line loop needs to time an edge. Only line reads them.
extern word porch_step;   // from tip to back porch: more than sync_height if the porch is white
extern word centred_area; // twice the area of the window when an edge of sync is in its middle
extern word edge_step;    // the size of that edge
extern word edge_scale;   // SCALE_ONE over it

// The second half of the sync tip less the first; it wraps at 16 bits. status_noise is the mean
// size of its random part. Read by station.
extern word tip_slope;
// 1 if the signal is under about 22 dB above the noise. Read by line, gains, standard and
// subcarrier.
extern word noisy;

// Asks for the integral at a time, and gives the one asked for before.
static inline word probe_next(word time)
{
    port_probe = time;
    return reading_integral;
}

// Once a line, after its back porch.
void measure_levels(void);
// The signal may have changed, so its levels are to be followed quickly for a while.
void restart_settling(void);
// Not needed on every line. It also sets `noisy`.
void report_levels(void);

#endif
