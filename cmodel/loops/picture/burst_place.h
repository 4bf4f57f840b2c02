// Places the burst gate. Only burst_place.c writes these variables, and status_key_shift.
#ifndef JUNGLE_LOOPS_BURST_PLACE_H
#define JUNGLE_LOOPS_BURST_PLACE_H

#include "loops/television.h"

enum { GATE_ROCK = 8 }; // clocks by which the gate comes early or late, while the colour is off

// The tick at which the gate opens, but for that. Read by subcarrier.
extern word burst_gate;
// Not 0 while an outside sandcastle is chosen and has no burst key. Read by standard.
extern word burst_key_misses;
// The time by which the pixels that hold the burst are taken early, so that the gate can reach one
// that follows a narrow sync. It is 0 or GRID_LEAP clocks. Read by pixels.
extern word early_start;
// The angle by which that turns the burst. Read by subcarrier.
extern word early_angle;

// Not needed on every line. `shortfall` is the system's line period less the measured one.
void place_burst_gate(word shortfall);
// Moves the gate with an outside burst key, which is `shift` clocks later than the core's.
void follow_burst_key(word shift);

#endif
