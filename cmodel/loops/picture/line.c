#include "loops/picture/line.h"

#include "loops/pass_meter.h"
#include "loops/picture/field_pulse.h"
#include "loops/picture/field_state.h"
#include "loops/picture/levels.h"

// The slicer's pulses.
enum {
    // The pass starts this long after the edge, when even a late pulse has been stamped. Under a
    // chip it has less to do before the pixels start, and more after, so it starts later.
    OWN_LEAD = 192 * CLOCK,
    CHIP_LEAD = 288 * CLOCK,
    // The slicer's average takes this long to cross a whole edge, so a higher level is met sooner.
    CROSSING = AVERAGE_CLOCKS * CLOCK,
    // From an edge to its stamp, when slicing at the tip. Five clocks are the slicer's registers.
    PULSE_DELAY = CROSSING + (LINE_SYNC_DEPTH * SLICER_STEP + 5) * CLOCK,
    NOISY_TOLERANCE = CROSSING // noise can move the crossing anywhere on the edge
};

// The window in which an edge is weighed, and a flank to each side that gives the levels.
enum {
    HALF_WINDOW = EDGE_WINDOW_CLOCKS / 2 * CLOCK,
    FLANK_CLOCKS = 8,
    FLANK = FLANK_CLOCKS * CLOCK,
    FLANKS_IN_WINDOW = EDGE_WINDOW_CLOCKS / FLANK_CLOCKS,
    MOST_EDGE_ERROR = 16 * CLOCK, // the first power of two that holds half the window
    LEAST_STEP = 96,              // quarter codes that an edge must have over a quarter of sync
    // The width of sync.
    WIDTH_SHIFT = 3, // over 8 lines
    MOST_WIDTH_CHANGE = 8 * CLOCK,
    LEAST_WIDTH = CLOCKS_IN_NS(3000) * CLOCK,
    WIDTH_RANGE = 128 * CLOCK, // a power of two
    QUIET_SHIFT = 6 // the trailing edge is trusted while the noise is under 1/256 of sync
};

// The loop.
enum {
    GAIN_BITS = 15,
    FULL_GAIN = 1 << GAIN_BITS, // corrects the whole error at once
    CLEAN_GAIN = FULL_GAIN * 3 / 4,
    LEAST_GAIN = FULL_GAIN / 24,
    // On each line the gain changes by 1/16 of itself, or by 1/64.
    QUICK_GAIN_SHIFT = 4,
    SLOW_GAIN_SHIFT = 6,
    // Means over 8 and 16 lines, and over 16 reports.
    TREND_SHIFT = 3,
    SCATTER_SHIFT = 4,
    MEAN_PERIOD_SHIFT = 4,
    STRAY_ERROR = 2 * CLOCK,
    // A line can start this much early, and still leave the program time to catch up.
    MOST_ADVANCE = 200 * CLOCK,
    // Confidence rises by this much with each good line, and falls by 1 with each bad one.
    GOOD_LINE = 2,
    LOCK_CONFIDENCE = 12 * GOOD_LINE,
    MOST_CONFIDENCE = 64,
    MOST_LINES_MISSED = 63
};

word line_edge, line_period = NOMINAL_PERIOD, sync_width = NOMINAL_WIDTH;
word sync_found, sync_seen, sync_error, sync_near, measured_step, lines_missed;
word chip_steers, pass_lead, line_broken, line_skipped, spacing_change;

static word pulse_stamp, pulse_spacing;
static word pulse_offset; // the edge that the slicer's pulse implies, less line_edge
static word edge_middle, edge_area, area_before, area_after; // from weigh_edge
static word edge_trusted;                                    // it has corrected the loop
static word stray_edge;                                      // the last error stood out
static word line_gain = CLEAN_GAIN, line_confidence;
static word line_trend, line_scatter; // the mean of sync_error, and of its size
static word mean_period = NOMINAL_PERIOD;

// Takes the slicer's latest pulse, if there is a new one, and works back to its leading edge:
//     edge = stamp - PULSE_DELAY + CROSSING * slice_share / 256
static void find_pulse(void)
{
    const word spacing = reading_line_sync - pulse_stamp;

    if (!spacing)
        return;
    spacing_change = spacing - pulse_spacing;
    pulse_spacing += spacing_change;
    pulse_stamp += pulse_spacing;
    if (long_pulses)
        return;
    pulse_offset = pulse_stamp + slice_share * (CROSSING / MUL_ONE) - PULSE_DELAY - line_edge;
    sync_found = 1;
    if (IS_WITHIN(pulse_offset, NOISY_TOLERANCE) &&
        (noisy || IS_WITHIN(pulse_offset, STAMP_TOLERANCE)))
        sync_near = 1;
}

// Takes the area under the window about `time`, and under its two flanks. The window moves to the
// nearest place at which the integrator has a sum, and edge_middle is its true middle.
static void weigh_edge(word time)
{
    const word grid = (time + (PROBE_STEP - CLOCK) / 2) & -PROBE_STEP;

    port_probe = grid - (HALF_WINDOW + FLANK);
    edge_middle = grid + CLOCK / 2;
    const word before = probe_next(grid - HALF_WINDOW);
    const word opening = probe_next(grid + HALF_WINDOW);
    area_before = opening - before;
    const word closing = probe_next(grid + (HALF_WINDOW + FLANK));
    edge_area = closing - opening;
    area_after = reading_integral - closing;
}

// A ghost or a bright border can move the leading edge, but seldom reaches the trailing one. So the
// width of sync is learnt above the picture, and where it then differs, the leading edge is moved
// by the difference. The trailing edge is weighed against the tip alone, as the burst follows it:
//     time spent high = (area of the window - area that the tip would have) / size of the edge
static word check_width(word edge)
{
    weigh_edge(edge + sync_width);
    const word high = mul((edge_area - area_before * FLANKS_IN_WINDOW) * 2, edge_scale);
    const word change = edge_middle + HALF_WINDOW - high - sync_width - edge;

    if (half_lines < ABOVE_PICTURE || level_settling) {
        sync_width += change >> WIDTH_SHIFT;
        return edge;
    }
    measured_step = edge_step;
    if (!IS_WITHIN(change, MOST_WIDTH_CHANGE) || status_noise << QUIET_SHIFT > sync_height)
        return edge;
    // A change of under a clock is squared, so that noise counts little.
    if (IS_WITHIN(change, CLOCK))
        return edge + (mul(change, magnitude(change)) >> (CLOCK_BITS - MUL_BITS));
    return edge + change;
}

// Times the leading edge to a small part of a clock. The later it falls, the more area lies under
// the window:
//     edge = middle of the window + (area - area with the edge in the middle) / size of the edge
// Twice an area, times edge_scale, is a time. On a clean signal the second area comes from the
// flanks, so that hum and bounce cancel. In noise it comes from the levels of many lines.
static void time_edge(void)
{
    word edge;

    // If the slicer's pulse lies elsewhere, an edge here is of the picture. But a very dark picture
    // makes early pulses of its own, so those count only once a line has been missed. A chip's
    // gate shuts them out.
    if (RARELY(!sync_near && (noisy || hunting ||
                              (sync_found && (pulse_offset >= NOISY_TOLERANCE ||
                                              (lines_missed && !chip_steers &&
                                               pulse_offset < -NOISY_TOLERANCE))))))
        return;
    weigh_edge(line_edge);
    edge = mul(edge_area * 2 -
                   (RARELY(noisy) ? centred_area : (area_before + area_after) * FLANKS_IN_WINDOW),
               edge_scale) +
           edge_middle;
    if (!noisy) {
        measured_step = mul(area_before - area_after, FRACTION(AVERAGE_CLOCKS, FLANK_CLOCKS));
        // An edge of sync is between a quarter and twice the size expected.
        if (measured_step < (sync_height >> 2) + LEAST_STEP || measured_step >> 1 > porch_step)
            return;
        // A machine whose sync has an odd width may also crowd its trailing edge with the burst.
        if (sync_found && !chip_steers && porch_step == sync_height &&
            IS_WITHIN(sync_width - NOMINAL_WIDTH, MOST_WIDTH_CHANGE))
            edge = check_width(edge);
    }
    sync_error = edge - line_edge;
    if (IS_WITHIN(sync_error, MOST_EDGE_ERROR))
        sync_seen = 1;
}

static void limit_line(void)
{
    if (line_period < LEAST_PERIOD)
        line_period = LEAST_PERIOD;
    if (line_period > MOST_PERIOD)
        line_period = MOST_PERIOD;
}

// A high gain follows a tape, and a low one ignores noise. So the gain rises while the errors keep
// to one side, or while little noise gets through, and otherwise sinks. It rises if
//     |mean error| > 3/4 * mean |error|,  or  gain * noise < sync height / 512
// where full gain is 1.
static void adapt_line_gain(void)
{
    line_trend += (sync_error - line_trend) >> TREND_SHIFT;
    line_scatter += (magnitude(sync_error) - line_scatter) >> SCATTER_SHIFT;
    if (magnitude(line_trend) > line_scatter - (line_scatter >> 2) ||
        mul(line_gain, status_noise) < sync_height) {
        if (line_gain < CLEAN_GAIN)
            line_gain += line_gain >> QUICK_GAIN_SHIFT;
    } else if (line_gain > LEAST_GAIN) {
        line_gain -= noisy ? line_gain >> QUICK_GAIN_SHIFT : line_gain >> SLOW_GAIN_SHIFT;
    }
}

// Pulls the phase and the period towards the measured edge. This is a second-order loop with a
// damping of 0.7:
//     line_edge   += gain * error
//     line_period += gain^2 / 2 * error
// The error is a time, and a gain of 1 is FULL_GAIN.
static void correct_line(void)
{
    const word strayed_before = stray_edge;

    // One error that stands out is an impulse or a dropout.
    stray_edge = BEYOND(sync_error, STRAY_ERROR);
    if (RARELY(stray_edge && !strayed_before && !noisy))
        return;
    const word correction = mul(sync_error, line_gain) >> (GAIN_BITS - MUL_BITS);

    line_edge += correction;
    line_period += SHIFT_ROUNDED(mul(correction, line_gain), GAIN_BITS - MUL_BITS + 1);
}

// Catches sync that is too far off for the loop to pull in. Two pulses a period apart move the
// phase at once. Three that are evenly spaced also set the period.
static void consider_jump(void)
{
    // One line must have been missed first, or three in noise.
    if (lines_missed <= noisy << 1)
        return;
    if (!IS_WITHIN(pulse_spacing - line_period, STAMP_TOLERANCE) || !status_line_locked) {
        if (pulses_are_uneven() || pulse_spacing < LEAST_PERIOD || pulse_spacing > MOST_PERIOD)
            return;
        line_period = pulse_spacing + (-spacing_change >> 1); // the mean of the two
    }
    line_edge += pulse_offset;
    line_gain = CLEAN_GAIN;
    sync_near = 1;
    restart_settling();
    if (pulse_offset < -MOST_ADVANCE) {
        line_broken = 1;
        line_skipped = pulse_offset > -NOMINAL_PERIOD / 2;
        line_edge += line_period;
        wait_until(line_edge + pass_lead);
        start_pass();
    }
}

// The loop is locked after 12 lines with a whole sync, and stays so through 64 without one.
void judge_line_lock(void)
{
    sync_width += width_step;
    if (RARELY((sync_width - LEAST_WIDTH) & -WIDTH_RANGE))
        sync_width = NOMINAL_WIDTH;
    if (edge_trusted) {
        limit_line();
        adapt_line_gain();
    }
    if (USUALLY(levels_good)) {
        lines_missed = 0;
        if (line_confidence < MOST_CONFIDENCE) {
            line_confidence += GOOD_LINE;
            if (line_confidence >= LOCK_CONFIDENCE)
                status_line_locked = 1;
        }
        return;
    }
    if (lines_missed < MOST_LINES_MISSED)
        lines_missed++;
    if (line_confidence) {
        line_confidence--;
    } else {
        status_line_locked = 0;
        restart_settling();
    }
}

void follow_line(void)
{
    // These are cleared before the wait, since time is short between that and the pixels.
    line_broken = line_skipped = sync_near = sync_found = sync_seen = edge_trusted = 0;
    if (HAS_DEFLECTION)
        chip_steers = setting_chip != CHIP_AUTO;
    pass_lead = chip_steers ? CHIP_LEAD : OWN_LEAD;
    rest_until(line_edge + pass_lead);
    find_pulse();
    time_edge();
    // Noise has edges too, so after a bad line the slicer must agree.
    if (USUALLY(sync_seen && (sync_near || !lines_missed || chip_steers))) {
        if (!chip_steers) {
            edge_trusted = 1;
            correct_line();
        }
    } else if (sync_found) {
        // A pulse more than half a line early is a late one of the line before.
        sync_error = pulse_offset < -NOMINAL_PERIOD / 2 ? pulse_offset + line_period : pulse_offset;
        if (!chip_steers && !sync_near)
            consider_jump();
    }
}

void start_line_loop(void)
{
    line_edge = reading_now;
    start_pass();
}

void predict_line(void)
{
    line_edge += line_period;
}

void report_line(void)
{
    mean_period += (line_period - mean_period) >> MEAN_PERIOD_SHIFT;
    status_line_length = mean_period >> REGISTER_TIME_SHIFT;
}

inline void shift_line(word correction)
{
    line_edge += correction;
}

inline void set_line_period(word period)
{
    line_period = period;
}
