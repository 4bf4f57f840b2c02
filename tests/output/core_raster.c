#include "output/core_raster.h"

#include "spec.h"

#include <math.h>

static int field_length(const core_raster *raster)
{
    // A bottom field's rows lie half a line later, so the top field takes the odd line.
    const int lines = (int)(raster->field_lines + (raster->bottom ? 0 : 0.5));

    return lines + raster->field * 7 % (raster->field_lines_vary + 1);
}

void core_raster_step(core_raster *raster)
{
    raster->fifty = raster->field_lines >= 288;
    raster->interlaced = raster->field_lines != floor(raster->field_lines);
    const int rows = raster->fifty ? 288 : 240;
    const int step = raster->bottom ? raster->head_switch_clocks : -raster->head_switch_clocks;
    const double length = raster->line_clocks + (raster->row == rows - 2 ? step : 0);

    if ((double)++raster->clock >= raster->line_start + length) {
        raster->line_start += length;
        if (++raster->line == field_length(raster)) {
            raster->line = 0;
            raster->bottom = ++raster->field % 2;
        }
    }
    const int clocks = (int)((double)raster->clock - raster->line_start) - 20;
    const int row = raster->line - (raster->fifty ? FIELD_LEAD_50 : FIELD_LEAD_60);

    raster->active = clocks >= 0 && clocks < 1440;
    raster->pixel = raster->active && clocks % 2 == 0;
    raster->x = raster->active ? clocks / 2 : 0;
    raster->row = row >= 0 && row < rows ? row : -1;
}
