// The number formats and small sums that the loops share.
#ifndef JUNGLE_LOOPS_ARITHMETIC_H
#define JUNGLE_LOOPS_ARITHMETIC_H

#include "loops/loops.h"

// Quotients of positive constants.
#define ROUNDED(above, below) (((above) + (below) / 2) / (below))
#define ROUNDED_UP(above, below) (((above) + (below)-1) / (below))
// A constant factor for mul(): mul(x, FRACTION(3, 10)) is three tenths of x.
#define FRACTION(above, below) ROUNDED((above)*MUL_ONE, below)
// The nearest whole number of clocks.
#define CLOCKS_IN_NS(time) ROUNDED((time)*CLOCKS_IN_A_US, 1000)

enum {
    // A time counts 1024ths of a clock. It wraps after 16384 clocks, which is over nine lines.
    CLOCK_BITS = 10,
    CLOCK = 1 << CLOCK_BITS,
    CLOCKS_IN_A_US = CLOCK_HZ / 1000000,
    // The registers give times in sixteenths of a clock. This shift goes between the two.
    REGISTER_TIME_SHIFT = CLOCK_BITS - 4,
    STEP_CLOCK_BITS = 16, // the step from pixel to pixel counts 65536ths of a clock

    MUL_BITS = 8, // mul() drops this many bits of its product
    MUL_ONE = 1 << MUL_BITS,
    MOST_FACTOR = (1 << 15) - 1,       // of mul()
    ROOT_HALF = FRACTION(7071, 10000), // 3 dB down

    // The sequencer cannot divide, so a loop keeps a "scale", which is this over the divisor.
    SCALE_BITS = 22,
    SCALE_ONE = 1 << SCALE_BITS,
    SCALED_BITS = SCALE_BITS - MUL_BITS,
    SCALED_ONE = 1 << SCALED_BITS // mul() of a value and its own scale
};

// value / 2^bits, to the nearest.
#define SHIFT_ROUNDED(value, bits) (((value) + (1 << (bits)) / 2) >> (bits))

// True from -bound to just under +bound, which is a power of two.
#define IS_WITHIN(value, bound) (!BEYOND(value, bound))
#define BEYOND(value, bound) (((value) + (bound)) & -2 * (bound))
// For a variable, and a bound that is a power of two.
#define LIMITED(value, bound)                                                                      \
    (USUALLY(IS_WITHIN(value, bound)) ? (value) : (value) < 0 ? -(bound) : (bound))

// One too small for a negative value, which saves two instructions.
static inline word magnitude(word value)
{
    return value < 0 ? ~value : value;
}

// The low 16 bits as a signed number: for angles and integrals, which wrap there.
static inline word wrap_16(word value)
{
    return mul(value, MUL_ONE);
}

static inline void wait_until(word time)
{
    while (reading_now < time)
        continue;
}

// Gives a better guess at the scale of `value`, which must be from 129 to 32767.
word refine_reciprocal(word guess, word value);

#endif
