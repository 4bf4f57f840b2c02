// Counts clocks, and keeps the running sum of the video over the last 1024 of them. The difference
// of two sums is the average of any span: of sync tip, back porch, or an edge, whose time it then
// gives.
#ifndef JUNGLE_INTEGRATOR_H
#define JUNGLE_INTEGRATOR_H

#include "bits.h"
#include "primitive/primitives.h"

typedef struct {
    u1 reset;
    s14 sample;
    u1 port_write;
    u6 port;
    s24 port_data;
} integrator_in;

typedef struct {
    struct {
        u14 now;
        s16 integral; // at the probe: ADC codes over 8, wrapping
        s14 average;  // of the last 32 clocks, in quarter codes; new when now % 4 is 2
    } out;
    u21 sum;
    u8 probe;
    ram256x16_state sums;
} integrator_state;

STEP void integrator_step(integrator_state *s, integrator_in in);

#endif
