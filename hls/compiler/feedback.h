// A loop of feedback in a batch. Most count or rest, so each register is first guessed to go on as
// in the first turn, which can be checked for all turns at once. Only if that fails are the turns
// taken in order.
#ifndef JUNGLE_HLS_FEEDBACK_H
#define JUNGLE_HLS_FEEDBACK_H

#include "pass_writer.h"

// The registers' arrays exist, and hold their first turn.
void write_feedback(pass_writer *out, const unrolled *flat, const feedback *loop);

#endif
