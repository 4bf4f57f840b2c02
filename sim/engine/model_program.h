// The sequencer, run ahead of the other blocks.
#ifndef JUNGLE_MODEL_PROGRAM_H
#define JUNGLE_MODEL_PROGRAM_H

#include "sim/engine/model_run.h"

void run_program_to(picture_run *run, int end);
// May stop a few clocks short, between two instructions. Only these two functions can go on from
// there, and the next must go at least as far.
void run_program_near(picture_run *run, int end);

#endif
