// The model's record of a run, cut into slices of time.
#ifndef JUNGLE_SLICE_H
#define JUNGLE_SLICE_H

#include "sim/engine/engine.h"

enum { SLICE_CLOCKS = 4096 };

typedef struct {
    int32_t field, line;
    bool in_picture, active;
} picture_place;

typedef struct {
    int64_t first_clock;
    int count;
    picture_place place; // before its first clock
    core_state end;      // after its last
    clock_record records[SLICE_CLOCKS];
} slice;

// The latest slices.
typedef struct {
    slice *slices;
    int size;
} slice_ring;

static inline slice *slice_at(const slice_ring *ring, int64_t number)
{
    return &ring->slices[number % ring->size];
}

static inline void advance_place(picture_place *place, const core_out *out)
{
    if (out->active && !place->active) {
        const bool starts_field = out->picture && !place->in_picture;

        place->field += starts_field;
        place->line = starts_field ? 1 : place->line + 1;
        place->in_picture = out->picture;
    }
    place->active = out->active;
}

#endif
