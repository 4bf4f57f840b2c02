#include "loops/picture/gains.h"

#include "loops/picture/field_state.h"
#include "loops/picture/levels.h"
#include "loops/picture/line_state.h"
#include "loops/picture/secam.h"
#include "loops/picture/standard_state.h"
#include "loops/picture/subcarrier.h"

// A gain is a scale times one of the factors below, which have 12 bits of fraction.
enum {
    FACTOR_BITS = 12,
    FACTOR_ONE = 1 << FACTOR_BITS,
    GAIN_ONE = 1 << 12,    // in the ports of the gains
    SET_UP_PER_MILLE = 75, // of blanking to white, where 525 lines have a set-up

    // Luma reaches its gain in half codes of the ADC, and a level counts quarters. White is 7/3 of
    // sync on 625 lines, and 5/2 on 525, of which the set-up takes its part.
    LUMA_CODES = 940 - 64, // of BT.601, from black to white
    LUMA_FOR_SYNC = LUMA_CODES * FACTOR_ONE / (SCALE_ONE / (2 * GAIN_ONE)),
    LUMA_625 = LUMA_FOR_SYNC * 3 / 7,
    LUMA_JAPAN = LUMA_FOR_SYNC * 2 / 5,
    LUMA_525 = ROUNDED_UP(LUMA_JAPAN * 1000, 1000 - SET_UP_PER_MILLE),
    SET_UP_OF_SYNC = FRACTION(5 * SET_UP_PER_MILLE, 2 * 1000),

    // BT.601's codes for Cb span a U of 0.872 of black to white, and those for Cr a V of 1.230. The
    // burst's amplitude is 3/14 of black to white on 625 lines, and 1/5 of blanking to white on
    // 525.
    CHROMA_CODES = 960 - 64,
    U_SPAN_PER_MILLE = 872,
    V_SPAN_PER_MILLE = 1230,
    GATE_SAMPLES = 10, // of U, in the burst gate's sum
    CB_FOR_WHITE = ROUNDED(CHROMA_CODES * GATE_SAMPLES * FACTOR_ONE / (SCALE_ONE / GAIN_ONE) * 1000,
                           U_SPAN_PER_MILLE),
    CB_625 = ROUNDED(CB_FOR_WHITE * 3, 14),
    CB_JAPAN = ROUNDED(CB_FOR_WHITE, 5),
    CB_525 = ROUNDED(CB_FOR_WHITE * 1000, 5 * (1000 - SET_UP_PER_MILLE)),
    CR_FROM_CB = ROUNDED(FACTOR_ONE * U_SPAN_PER_MILLE, V_SPAN_PER_MILLE),

    // SECAM's Cb of 1 is a swing of 1.505 * 1.772 * 230 kHz, and its Cr one of 1.902 * 1.402 * 280.
    BLUE_SWING_HZ = 613378,
    RED_SWING_HZ = 746649,
    CB_SECAM = (int)(1LL * CHROMA_CODES * GAIN_ONE * FREQUENCY_STEP / 1024 / BLUE_SWING_HZ),
    SECAM_SCALE = ROUNDED(CB_SECAM * FACTOR_ONE, CB_625), // stands in for that of a burst
    CR_FROM_CB_SECAM = (int)(1LL * FACTOR_ONE * BLUE_SWING_HZ / RED_SWING_HZ),
    MOST_GAIN = MOST_FACTOR
};

// The reference.
enum {
    OVER_WHITE = FRACTION(5 * 110, 2 * 100), // of sync: 110 % of the higher of the two whites
    OVER_WHITE_LINES = 16,
    RAISE_SHIFT = 3,        // so many lines over white raise it by 1/8
    NEAR_SYNC_SHIFT = 4,    // within 1/16 of sync, it no longer counts as raised
    NEAR_DECAY_SHIFT = 10,  // and sinks by 1/1024 a call
    RAISED_DECAY_SHIFT = 9, // otherwise by 1/512 a field
    DECAY_HALF_LINES = 16   // one call in each field comes this early
};

word level_scale = SCALE_ONE / NOMINAL_HEIGHT, set_up, luma_gain, cb_gain, cr_gain;

// The height that sync should have, in quarter codes. It stands above the measured height when sync
// is crushed.
static word reference;
static word raised; // by a picture that was too white
static word white_limit, white_lines, cb_factor;

// A picture that stays above white shows that sync is crushed, and raises the reference. Once sync
// is under 3/4 of it, the burst is the better gauge. Before that it is not, as a console's burst is
// tall.
void watch_white(void)
{
    if (line_broken)
        reference = raised = 0;
    if (USUALLY(line_peak < white_limit || !in_picture || !levels_good || level_settling ||
                !status_field_locked)) {
        white_lines = white_lines >> 1;
    } else if ((white_lines += 1) == OVER_WHITE_LINES) {
        white_lines = 0;
        raised = 1;
        reference += reference >> RAISE_SHIFT;
        if (reference - (reference >> 2) > sync_height && colour_on &&
            status_burst_height > reference)
            reference = status_burst_height;
    }
}

// Lets the reference fall back to the height of sync, and keeps its scale. It falls at once as far
// as the burst, which should be as tall as sync, has fallen too. If white has raised it, it falls
// by only 1/512 a field.
void follow_reference(void)
{
    const word burst = colour_on && !noisy ? status_burst_height : 0;

    if (!status_line_locked || reference >= LEVEL_RANGE)
        reference = 0;
    if (sync_height > reference - (reference >> NEAR_SYNC_SHIFT)) {
        raised = 0;
        reference -= (reference >> NEAR_DECAY_SHIFT) + 1;
    }
    if (reference > burst) {
        if (!raised)
            reference = burst;
        else if (half_lines < DECAY_HALF_LINES)
            reference -= (reference >> RAISED_DECAY_SHIFT) + 1;
    }
    if (reference < sync_height)
        reference = sync_height;
    if (reference < setting_least_sync)
        reference = setting_least_sync;
    white_limit = mul(reference, OVER_WHITE) + status_noise;
    level_scale = refine_reciprocal(level_scale, reference);
}

static word times(word scale, word factor)
{
    const word product = SHIFT_ROUNDED(mul(scale, factor), FACTOR_BITS - MUL_BITS);

    return product > MOST_GAIN ? MOST_GAIN : product;
}

// Brings black to white to the range of BT.601, by the levels of the standard:
//     luma_gain = factor * contrast / reference
void set_luma_gain(void)
{
    const word standard = levels_standard;
    word factor = LUMA_625;

    cb_factor = CB_625;
    set_up = 0;
    if (standard == FORCE_STANDARD_NTSC_J) {
        factor = LUMA_JAPAN;
        cb_factor = CB_JAPAN;
    } else if (standard >= STANDARD_NTSC || standard == STANDARD_PAL_M ||
               (standard == STANDARD_MONO && !fifty)) {
        factor = LUMA_525;
        cb_factor = CB_525;
        set_up = mul(reference, SET_UP_OF_SYNC);
    }
    luma_gain = times(level_scale, mul(factor, setting_contrast));
}

// Brings U and V to the range of BT.601, by the size of the burst:
//     cb_gain = factor * contrast * saturation / burst
// SECAM's colour is a frequency, and does not depend on its carrier's size.
void set_chroma_gains(void)
{
    const word scale = SECAM_MODE ? SECAM_SCALE : burst_scale;

    cb_gain = times(colour_on && setting_separation != SEPARATION_MONO ? scale : 0,
                    mul(mul(cb_factor, setting_contrast), setting_saturation));
    cr_gain = SHIFT_ROUNDED(mul(cb_gain, SECAM_MODE ? CR_FROM_CB_SECAM : CR_FROM_CB),
                            FACTOR_BITS - MUL_BITS);
}
