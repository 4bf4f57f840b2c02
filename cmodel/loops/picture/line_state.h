// What the line loop has found. Times are in CLOCKs. It has a header of its own so that the loops
// on which line.c depends can read it. Only line.c writes it.
#ifndef JUNGLE_LOOPS_LINE_STATE_H
#define JUNGLE_LOOPS_LINE_STATE_H

#include "loops/television.h"

enum {
    NOMINAL_WIDTH = CLOCKS_IN_NS(SYNC_NS) * CLOCK,
    NOMINAL_PERIOD = LINE_CLOCKS_50 * CLOCK,
    // The loop follows lines up to 5 % outside those of the two systems.
    LEAST_PERIOD = LINE_CLOCKS_60 * 95 / 100 * CLOCK,
    MOST_PERIOD = ROUNDED_UP(LINE_CLOCKS_50 * 105, 100) * CLOCK,
    // A stamp is good to one step of the slicer, so a difference of two steps is real.
    STAMP_TOLERANCE = 2 * SLICER_STEP * CLOCK
};

// The middle of this line's leading edge of sync, as the integrator's input has it: four clocks
// after the ADC. Read by levels, field, pixels and line_output.
extern word line_edge;
// From one edge to the next. Read by field, pixels, station and line_output.
extern word line_period;
// From the leading edge of sync to the trailing one. Read by levels and pixels.
extern word sync_width;
// From line_edge to the start of the pass. Read by pixels.
extern word pass_lead;

// 1 if a sync chip's profile steers the line. It holds for a whole pass, whose timing depends on
// it. Without the deflection, `chip` counts as auto. Read by levels.
extern word chip_steers;

// Three signs of sync, each 0 or 1:
// The slicer found a pulse as long as line sync since the last line, anywhere. Read by levels and
// station.
extern word sync_found;
// That pulse is at line_edge, even if the levels are not those expected. Read by levels and field.
extern word sync_near;
// The integrator shows an edge within about half a microsecond of line_edge. On a clean signal,
// equalising and broad pulses count. Read by levels and station.
extern word sync_seen;

// How much later sync came than was predicted: exact if sync_seen, else to four clocks if
// sync_found. Read by station.
extern word sync_error;
// The size of the edge, in quarter codes, if sync_seen on a clean signal. Read by levels.
extern word measured_step;
// The last spacing of the slicer's pulses, less the one before. Read by levels and station.
extern word spacing_change;
// Lines in a row without a whole sync at line_edge, up to 63. Read by levels and field.
extern word lines_missed;

// 1 for one line when the phase jumps so far that the source has probably changed. Read by field
// and gains.
extern word line_broken;
// 1 for one line when that jump passes over a line. Read by field and subcarrier.
extern word line_skipped;

// Not 0 if the last three pulses were unevenly spaced.
static inline word pulses_are_uneven(void)
{
    return BEYOND(spacing_change, STAMP_TOLERANCE);
}

#endif
