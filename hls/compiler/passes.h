// Cuts the loop over time into passes that carry nothing from one turn to the next. A register is
// an array over the turns, which one pass fills and later ones read. Loops of feedback and called
// blocks run between the passes.
#ifndef JUNGLE_HLS_PASSES_H
#define JUNGLE_HLS_PASSES_H

#include "unroll.h"

enum { BEFORE_PASSES = -1 };

typedef struct {
    int after; // a pass
    GHashTable *nodes;
} feedback;

typedef struct {
    int passes;
    GPtrArray *loops; // of feedback
} plan;

// Sets `stage` of every node that matters to the first pass that can know it, or to BEFORE_PASSES
// if it is the same in every turn.
plan plan_passes(const unrolled *flat);

#endif
