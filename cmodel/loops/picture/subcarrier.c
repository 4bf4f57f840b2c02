#include "loops/picture/subcarrier.h"

#include "loops/picture/burst_place.h"
#include "loops/picture/field_state.h"
#include "loops/picture/levels.h"
#include "loops/picture/line_state.h"
#include "loops/picture/secam.h"
#include "loops/picture/standard_state.h"

// The two subcarriers, as the phase gained in a clock, and in a line of NOMINAL_PERIOD.
enum {
    // PAL has 284 - 1/4 + 1/625 cycles in such a line, which makes 4433618.75 Hz.
    HIGH_LINE = -PHASE_TURN / 4 + ROUNDED(PHASE_TURN, FIELD_50),
    // Both sides are divided by 64, so that the whole cycles fit an int.
    HIGH_RATE = ROUNDED(284 * (PHASE_TURN / 64) + HIGH_LINE / 64, LINE_CLOCKS_50 / 64),
    // NTSC's 315/88 MHz is 35/264 of the clock, and so has 229 + 1/11 cycles in such a line.
    LOW_RATE = ROUNDED(PHASE_TURN * 35, 264),
    LOW_LINE = PHASE_TURN / 11,
    // In SECAM the oscillator stands in the middle of the bell filter.
    BELL_RATE = (int)(1LL * BELL_HZ * PHASE_TURN / CLOCK_HZ),
    // Its phase is of no account to SECAM. But in step with PAL, a burst that dies away in the gate
    // could pass for the two rest frequencies in turn. This much a line keeps it out of step.
    BELL_SLIP = PHASE_TURN / 1000 * 382,
    // To fit mul(), carrier_rate drops this many bits. A time is split at the same place.
    RATE_SHIFT = 7,
    RATE_UNIT = 1 << RATE_SHIFT,
    // mul() of a time and carrier_rate lacks this many bits of being a phase.
    TIME_TO_PHASE_SHIFT = MUL_BITS + RATE_SHIFT - CLOCK_BITS,
    // For mul(): takes an angle a line to a phase a pixel, near enough for both systems.
    DRIFT_TO_STEP = FRACTION(PHASES_IN_ANGLE, (LINE_PIXELS_50 + LINE_PIXELS_60) / 2),
    MEAN_LINE_HZ = ROUNDED(LINE_HZ_50 + LINE_HZ_60, 2)
};

// The ACC.
enum {
    // What one ADC code of the burst's amplitude makes in the burst gate's sum, and in a height,
    // which is in quarter codes from peak to peak.
    SUM_OF_CODE = 15,
    HEIGHT_OF_CODE = 2 * 4,
    SUM_TO_HEIGHT = ROUNDED_UP(HEIGHT_OF_CODE * MUL_ONE, SUM_OF_CODE),
    NOMINAL_SUM = NOMINAL_HEIGHT * SUM_OF_CODE / HEIGHT_OF_CODE, // a burst is as tall as sync
    UNIT_BITS = 12,
    UNIT_SHIFT = SCALED_BITS - UNIT_BITS,
    UNIT = 1 << UNIT_BITS, // the size of a burst after the ACC
    UNIT_POWER = UNIT * UNIT / MUL_ONE,
    MOST_COMPONENT = 4 * UNIT, // a larger one is not squared
    OVERLOAD_POWER = 2 * MOST_COMPONENT * MOST_COMPONENT / MUL_ONE,
    SCALE_SUM_BITS = 8, // that scale_sum has below those of burst_scale
    LEAST_SCALE = SCALE_ONE / (MOST_FACTOR + 1),
    MOST_SCALE = 24000,                  // for a burst 30 dB under standard
    FULL_SHORTFALL = UNIT_POWER / 4,     // of a burst with no power
    CALM_SHORTFALL = FULL_SHORTFALL / 8, // the most that counts, unless the ACC is hurried
    CALM_SHIFT = 5,                      // it then moves at 1/32 of the speed
    HURRIED_LINES = 8
};

// The angle of a burst: arcsin(s) = s * (1 + 0.32 b + 0.245 b^2) to 1 %, where b = 1 - cosine.
enum {
    RADIAN = ROUNDED(ANGLE_TURN * 113, 2 * 355), // pi is 355/113
    ARC_LINEAR = FRACTION(RADIAN * 32 / 100, UNIT),
    ARC_SQUARE = FRACTION(RADIAN * 245 / 1000, UNIT_POWER)
};

// The burst loop.
enum {
    BURST_GAIN_BITS = 14,
    FULL_BURST_GAIN = 1 << BURST_GAIN_BITS, // corrects the whole error at once
    FIRST_BURST_GAIN = FULL_BURST_GAIN * 3 / 4,
    LEAST_BURST_GAIN = FULL_BURST_GAIN / 12,
    // mul() of an angle and a gain lacks this many bits of being a phase.
    CORRECTION_SHIFT = ANGLE_SHIFT + MUL_BITS - BURST_GAIN_BITS,
    // On each line the gain rises by 1/4 of itself, or sinks by 1/128. It sinks by 1/16 in noise,
    // and while the colour is off, when a quick loop would follow the rocking gate and spoil
    // burst_slip.
    BURST_RISE_SHIFT = 2,
    QUICK_SINK_SHIFT = 4,
    CLEAN_SINK_SHIFT = 7,
    // The swing takes 1/4 of the phase's correction, or 1/64 once the colour is on.
    SEEKING_SWING_SHIFT = ANGLE_SHIFT - CORRECTION_SHIFT + 2,
    LOCKED_SWING_SHIFT = ANGLE_SHIFT - CORRECTION_SHIFT + 6,
    // Time constants of 4, 16, 16 and 32 lines.
    BURST_TREND_SHIFT = 2,
    BURST_SCATTER_SHIFT = 4,
    AGREEMENT_SHIFT = 4,
    DRIFT_LEAK_SHIFT = 5,
    SEEKING_BELOW = FULL_AGREEMENT * 5 / 16, // until then every burst counts
    ASTRAY_COST = FULL_AGREEMENT / 128       // of a burst that is left out
};

// Bursts that the locked loop leaves out.
enum {
    USUAL_POWER = UNIT_POWER * 9 / 8, // give or take half of UNIT_POWER
    FADED_POWER = UNIT_POWER / 8,     // in noise, only a burst under this has faded
    MOST_FADED_LINES = 14,            // as in the field interval
    MOST_SYNCLESS_LINES = 2,          // as noise alone can hide
    TURNED_ANGLE = 60 * DEGREE,
    MOST_TURNED_LINES = 5, // as in an anti-copy colour stripe
    TURNED_COST = 2,       // good lines that earn the patience for a turned one
    // A wrong PAL switch puts the burst 90 degrees out, on the other side of -U.
    MOST_IDENT_ANGLE = 150 * DEGREE,
    IDENT_LINES = 3,
    TRIAL_LINE = 14,                  // of each field: it has a burst, and is not shown
    BEATEN_POWER = 3 * 3 * UNIT_POWER // a trial's burst of three times the size wins
};

word carrier_phase, carrier_step, carrier_drift, line_advance, v_inverted;
word swing, agreement, burst_slip, burst_scale = SCALE_ONE / NOMINAL_SUM;

static word gate_shift;   // of this line's burst gate
static word trying_other; // this line is demodulated at the other subcarrier
static word carrier_rate; // the phase gained in a clock, over RATE_UNIT
static word drift_rate;   // the change of carrier_drift in a line
static word burst_gain, burst_trend, burst_scatter, last_burst_error;
static word scale_sum = SCALE_ONE / NOMINAL_SUM << SCALE_SUM_BITS;
static word burst_sum = NOMINAL_SUM; // worked back from burst_scale, for the report
static word faded_lines, patience, misidentified_lines, hurried_lines;

void predict_subcarrier(void)
{
    word advance = HIGH_LINE;

    carrier_rate = HIGH_RATE / RATE_UNIT;
    if (low_carrier) {
        carrier_rate = ROUNDED(LOW_RATE, RATE_UNIT);
        advance = LOW_LINE;
    }
    carrier_drift += drift_rate;
    line_advance = carrier_drift + advance;
    // One line is demodulated at the other subcarrier, in case the loop holds only that one's beat.
    trying_other = half_lines >> 1 == TRIAL_LINE ? colour_on : 0;
    // Two lines early and two late, so that PAL's swing cancels.
    gate_shift = colour_on ? 0 : half_lines & 4 ? GATE_ROCK : -GATE_ROCK;
    port_burst_gate = burst_gate + gate_shift;
    carrier_step =
        (low_carrier ^ trying_other ? PIXEL_CLOCKS * LOW_RATE : PIXEL_CLOCKS * HIGH_RATE) +
        mul(carrier_drift >> ANGLE_SHIFT, DRIFT_TO_STEP);
    if (SECAM_MODE) {
        carrier_step = PIXEL_CLOCKS * BELL_RATE;
        carrier_rate = BELL_RATE / RATE_UNIT;
        carrier_phase += BELL_SLIP;
    }
    if (!line_skipped)
        swing = -swing;
    v_inverted = swing < 0 ? 0 : is_pal;
}

// The oscillator runs on the crystal, so the raster may wander under it:
//     carrier_phase += line_advance + rate * (moved - NOMINAL_PERIOD)
//     carrier_step  += rate * stretch
// The extra time is too wide for mul(), and is taken in two parts.
void advance_subcarrier(word moved, word stretch)
{
    const word extra = moved - NOMINAL_PERIOD;

    line_advance += (mul(extra >> RATE_SHIFT, carrier_rate) << (RATE_SHIFT + TIME_TO_PHASE_SHIFT)) +
                    mul((extra & (RATE_UNIT - 1)) << TIME_TO_PHASE_SHIFT, carrier_rate);
    carrier_phase += line_advance;
    carrier_step += mul(stretch, carrier_rate) >> (STEP_CLOCK_BITS - MUL_BITS - RATE_SHIFT);
}

inline void clear_burst_slip(void)
{
    burst_slip = 0;
}

inline void restart_burst_loop(word drift)
{
    carrier_drift = drift;
    drift_rate = swing = 0;
    agreement = 0;
    burst_gain = FIRST_BURST_GAIN;
}

// Bursts are seen only once a line. A subcarrier that gains half a turn more in each line therefore
// gives the same bursts, if the swing is a right angle less. The loop can lock to either.
void take_other_sideband(void)
{
    const word quarter = swing < 0 ? -RIGHT_ANGLE : RIGHT_ANGLE;

    swing -= quarter;
    carrier_phase += quarter * PHASES_IN_ANGLE;
    carrier_drift += HALF_TURN;
}

// The ACC: brings the scaled burst to the size UNIT. It goes by power, which counts noise too, so
// that colours never bloom in noise:
//     scale += scale * (1 - power) / 4
// A power of 1 is UNIT_POWER. This is half of Newton's step, and is taken whole only when hurried.
static void adjust_scale(word power)
{
    word shortfall = (UNIT_POWER - power) >> 2;

    if (RARELY(hurried_lines)) {
        hurried_lines--;
        if (shortfall < -FULL_SHORTFALL)
            shortfall = -MOST_FACTOR; // halves the scale
    } else {
        shortfall = LIMITED(shortfall, CALM_SHORTFALL) >> CALM_SHIFT;
    }
    scale_sum += mul(burst_scale, shortfall);
    if (scale_sum > MOST_SCALE << SCALE_SUM_BITS)
        scale_sum = MOST_SCALE << SCALE_SUM_BITS;
    if (scale_sum < LEAST_SCALE << SCALE_SUM_BITS)
        scale_sum = LEAST_SCALE << SCALE_SUM_BITS;
    burst_scale = scale_sum >> SCALE_SUM_BITS;
}

// The angle of a vector of length UNIT, whose x and y are therefore its cosine and sine.
static word angle_of(word x, word y)
{
    const word bend = UNIT - magnitude(x);
    const word angle =
        mul(mul(mul(bend, ARC_SQUARE) + ARC_LINEAR, bend) + RADIAN, y) >> (UNIT_BITS - MUL_BITS);

    return x < 0 ? ANGLE_TURN / 2 - angle : angle;
}

// A high gain follows a disc, and a low one ignores noise. So the gain rises while the errors keep
// to one side, and otherwise sinks. It rises if
//     2 * |mean error| > 3/2 * mean |change of error| + half a degree
static void adapt_burst_gain(word error)
{
    burst_trend += (error - burst_trend) >> BURST_TREND_SHIFT;
    burst_scatter += (magnitude(error - last_burst_error) - burst_scatter) >> BURST_SCATTER_SHIFT;
    last_burst_error = error;
    if (magnitude(burst_trend) << 1 > burst_scatter + (burst_scatter >> 1) + DEGREE / 2) {
        burst_gain += burst_gain >> BURST_RISE_SHIFT;
        if (burst_gain > FULL_BURST_GAIN)
            burst_gain = FULL_BURST_GAIN;
    } else if (burst_gain > LEAST_BURST_GAIN) {
        burst_gain -=
            colour_on && !noisy ? burst_gain >> CLEAN_SINK_SHIFT : burst_gain >> QUICK_SINK_SHIFT;
    }
}

// Pulls the oscillator towards the burst:
//     carrier_phase += gain * error
//     carrier_drift += gain^2 / 2 * error
//     drift_rate    += gain^4 / 8 * error - drift_rate / 32
// The error is an angle, and a gain of 1 is FULL_BURST_GAIN. The last line counts only near full
// gain. It makes the loop one of third order, which a disc's wander needs.
static void correct_phase(word error)
{
    const word first = mul(error, burst_gain);
    const word square = mul(burst_gain, burst_gain) >> (BURST_GAIN_BITS - MUL_BITS);
    const word second = mul(error, square);

    carrier_phase += first << CORRECTION_SHIFT;
    carrier_drift += second << (CORRECTION_SHIFT - 1);
    if (colour_on) {
        swing += first >> LOCKED_SWING_SHIFT;
        drift_rate += (mul(second >> ANGLE_SHIFT, square) << (CORRECTION_SHIFT - 1)) -
                      (drift_rate >> DRIFT_LEAK_SHIFT);
    } else {
        swing += first >> SEEKING_SWING_SHIFT;
        burst_slip += gate_shift < 0 ? -error : error;
    }
}

// Whether the locked loop should leave this line's burst out, because it has faded or turned. That
// holds only for a few lines: a change that lasts is real. A spell without sync is left out
// however long it is, as snow says nothing of the burst. `size` is that of the error. Bursts that
// keep swinging the wrong way also reverse the PAL switch.
static word is_astray(word error, word size, word power)
{
    if (lines_missed > MOST_SYNCLESS_LINES)
        return 1;
    if (RARELY(!IS_WITHIN(power - USUAL_POWER, UNIT_POWER / 2) &&
               (!noisy || power < FADED_POWER))) {
        if ((faded_lines += 1) <= MOST_FADED_LINES)
            return 1;
        hurried_lines = HURRIED_LINES;
        return 0;
    }
    if (RARELY(faded_lines > MOST_TURNED_LINES)) {
        // What gathered in the gap is an error of phase alone.
        faded_lines = patience = 0;
        carrier_phase += mul(error, burst_gain) << CORRECTION_SHIFT;
        return 1;
    }
    faded_lines = 0;
    if (USUALLY(size < TURNED_ANGLE)) {
        misidentified_lines = 0;
        if (patience < TURNED_COST * MOST_TURNED_LINES)
            patience++;
        return 0;
    }
    if (is_pal && (error ^ swing) < 0 && size < MOST_IDENT_ANGLE) {
        if ((misidentified_lines += 1) == IDENT_LINES)
            swing = -swing;
    } else {
        misidentified_lines = 0;
    }
    if (patience < TURNED_COST)
        return 0;
    patience -= TURNED_COST;
    return 1;
}

// Scales this line's burst by the ACC, with x along -U. Its power then steers the ACC, and its
// angle the oscillator:
//     error = angle of (x, y) - swing - hue_angle
void follow_burst(void)
{
    const word x = mul(-reading_burst_u, burst_scale) >> UNIT_SHIFT;
    const word y = mul(v_inverted ? reading_burst_v : -reading_burst_v, burst_scale) >> UNIT_SHIFT;
    word power = OVERLOAD_POWER;

    if (IS_WITHIN(x, MOST_COMPONENT) && IS_WITHIN(y, MOST_COMPONENT))
        power = mul(x, x) + mul(y, y);
    if (RARELY(trying_other)) {
        if (power > BEATEN_POWER)
            agreement = -2 * FULL_AGREEMENT; // so low that a new search is sure to follow
        return;
    }
    const word error = wrap_16(angle_of(x, y) - swing - hue_angle + early_angle);
    const word size = magnitude(error);

    if (RARELY(!colour_on && agreement < SEEKING_BELOW)) {
        hurried_lines = 1;
    } else if (is_astray(error, size, power)) {
        agreement -= ASTRAY_COST;
        return;
    }
    adjust_scale(power);
    agreement += (FULL_AGREEMENT - size - agreement) >> AGREEMENT_SHIFT;
    adapt_burst_gain(error);
    correct_phase(error);
}

// The offset in hertz is the line rate times the turns gained in a line.
void report_burst(void)
{
    burst_sum = refine_reciprocal(burst_sum, burst_scale + 1);
    status_burst_height = mul(burst_sum, SUM_TO_HEIGHT);
    status_subcarrier_offset =
        colour_on ? mul(carrier_offset, MEAN_LINE_HZ) >> (ANGLE_BITS - MUL_BITS) : 0;
}
