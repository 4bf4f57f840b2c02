// The model's fast order with nothing left behind, for the lockstep. The parts that go ahead leave
// a trace of their outputs. The R'G'B' stage then follows that trace, and each clock's ports are
// joined.
#ifndef JUNGLE_MODEL_RECORD_H
#define JUNGLE_MODEL_RECORD_H

#include "sim/engine/model_run.h"

// As run_picture, which must have `has_tube`, `has_seen_s_video` and a `trace`.
size_t record_picture(picture_run *run, const core_in *held, const uint16_t *a, const uint16_t *b,
                      size_t count, picture_line *line, clock_record *records);

#endif
