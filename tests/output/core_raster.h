// The timing of the core's picture ports for a given source, without the core.
#ifndef JUNGLE_CORE_RASTER_H
#define JUNGLE_CORE_RASTER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double line_clocks;
    double field_lines;     // a half makes it interlaced
    int field_lines_vary;   // up to this many more
    int head_switch_clocks; // added to the last row of each field, with alternating sign

    // The rest starts at zero.
    int64_t clock;
    double line_start;
    int field, line;
    int x, row; // row is negative outside the picture
    bool active, pixel, bottom, fifty, interlaced;
} core_raster;

// Moves on one clock.
void core_raster_step(core_raster *raster);

#endif
