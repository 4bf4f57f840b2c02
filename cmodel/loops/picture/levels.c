#include "loops/picture/levels.h"

#include "loops/picture/field_state.h"
#include "loops/picture/line_state.h"

// Where the levels are measured.
enum {
    PROBE_ROUNDING = PROBE_STEP / 2, // the integrator takes the sum before a time
    TIP_START = 20 * CLOCK,          // after the leading edge
    HALF_TIP = AVERAGE_CLOCKS * CLOCK,
    PORCH_START = 15 * CLOCK, // after the trailing edge
    PORCH_CLOCKS = 96         // they hold the whole burst, which so sums to nothing
};

// How they are judged and followed.
enum {
    FIRST_BLANKING = LEVEL_OF_MV(-250),
    LEAST_HEIGHT = 136, // 13 mV
    // A step of over about twice nominal is up to a white porch, as on an early ZX81, unless the
    // picture rises above it. Then it is sync on a line that lacks its terminator.
    MOST_HEIGHT = 6000,
    ABOVE_PORCH_SHIFT = 3, // by 1/8 of the step
    ABOVE_PORCH_REPORTS = 4,
    SYNC_IN_SYNC_TO_WHITE = FRACTION(3, 10),
    LIFT_SHIFT = 3,    // a tip that lies 1/8 of sync above the trough has been lifted
    STRANGE_LINES = 8, // in a row, before a locked signal's new height is believed
    SETTLING_LINES = 48,
    SUM_BITS = 8, // that porch_sum has below those of porch_step
    // Time constants of 8, 128, 8 and 16 lines.
    SETTLING_SHIFT = 3,
    SETTLED_SHIFT = 7,
    NOISY_PORCH_SHIFT = 3,
    EDGE_STEP_SHIFT = 4,
    EDGE_STEP_MARGIN = 4 // one code, which keeps the divisor in the range of refine_reciprocal
};

// The width of sync, roughly.
enum {
    WIDTH_TOLERANCE = 4 * CLOCK, // the line loop can see the trailing edge from this far
    WIDTH_STEP_SHIFT = 2
};

// Noise.
enum {
    NOISE_UNITS = 4,       // of status_noise in a quarter code
    NOISE_SHIFT = 4,       // it is a mean over 16 lines
    NOISE_FLOOR_SHIFT = 7, // a line may always count for 1/128 of sync
    // A signal is noisy if status_noise passes 1/16 of sync. The ways in and out are 2 dB apart.
    NOISY_LIMIT = FRACTION(NOISE_UNITS, 16),
    NOISY_ABOVE = NOISY_LIMIT * 9 / 8,
    CLEAN_BELOW = NOISY_LIMIT * 7 / 8
};

// The slicer.
enum {
    LOW_SLICE = FRACTION(5, 8), // of its set height
    HIDDEN_LINES = 8,           // a power of two. After as many more, it goes back
    // It hunts after more lines without sync than any field sync has. A locked signal is given
    // longer, since a fade or a tape's noise bar leaves the levels as they were.
    HUNT_AFTER = 16,
    LOCKED_HUNT_AFTER = 48,
    // In parts of the way from the trough to the peak.
    LEAST_HUNT = FRACTION(1, 100),
    // A narrow sync under a black picture needs the higher limit. Under a white one that is above
    // blanking, which would upset a chip's count of even pulses.
    MOST_HUNT = FRACTION(45, 100),
    MOST_CHIP_HUNT = FRACTION(35, 100),
    HUNT_STEP = 2 // besides half of the way come so far
};

word blanking = FIRST_BLANKING, sync_height = NOMINAL_HEIGHT, line_peak;
word hunting, slice_share = MUL_ONE / 2, width_step;
word porch_step = NOMINAL_HEIGHT, centred_area;
word edge_step = NOMINAL_HEIGHT, edge_scale = SCALE_ONE / NOMINAL_HEIGHT;
word levels_good, level_settling = SETTLING_LINES, tip_slope, noisy;

static word porch_sum = NOMINAL_HEIGHT << SUM_BITS, porch_level;
static word noise_sum;     // status_noise << NOISE_SHIFT
static word lines_doubted; // a bit for each of the last two lines, if it had a porch at a new level
static word strange_lines, hunt_margin;
static word reports_above_porch, hidden_pulses;

inline void restart_settling(void)
{
    level_settling = SETTLING_LINES;
}

// With no sync to measure, the slicer tries one level after another:
//     slice = trough + margin * (peak - trough)
// The margin, in 256ths, rises quickly while no pulses come, slowly while they come unevenly, and
// stays where they come evenly.
static void hunt(void)
{
    const word trough = reading_trough;

    if (!sync_found)
        hunt_margin += (hunt_margin >> 1) + HUNT_STEP;
    else if (pulses_are_uneven())
        hunt_margin++;
    if (hunt_margin > (chip_steers ? MOST_CHIP_HUNT : MOST_HUNT))
        hunt_margin = LEAST_HUNT;
    slice_share = MUL_ONE / 2; // near enough to time a pulse by
    port_slice = mul(reading_peak - trough, hunt_margin) + trough;
}

// The tip of sync should be flat, so its slope measures noise. But a slope that the last line had
// too is a ghost or ringing, and only the change counts:
//     noise += (|slope - last slope| / sqrt(2) - noise) / 16
// A line counts for little more than twice the mean, so that impulses are left out. The slope is in
// quarter codes, and the noise in sixteenths.
static void measure_noise(word slope)
{
    const word most = (status_noise >> 1) + (sync_height >> NOISE_FLOOR_SHIFT);
    const word change = magnitude(mul(slope - tip_slope, ROOT_HALF));

    tip_slope = slope;
    noise_sum += (change < most ? change : most) * NOISE_UNITS - status_noise;
    status_noise = noise_sum >> NOISE_SHIFT;
}

// Smooths this line's back porch, and its step up from the tip. Each follows
//     level += (measured - level) * share
// The step changes only with the source, so its share is small. The porch carries hum and bounce,
// so its share is 3/4 unless there is noise.
static void follow_levels(word porch, word step)
{
    const word porch_change = porch - porch_level, step_change = step - porch_step;

    if (RARELY(level_settling)) {
        level_settling--;
        porch_sum += step_change << (SUM_BITS - SETTLING_SHIFT);
    } else {
        porch_sum += step_change << (SUM_BITS - SETTLED_SHIFT);
    }
    porch_step = porch_sum >> SUM_BITS;
    if (RARELY(noisy)) {
        porch_level += SHIFT_ROUNDED(porch_change, NOISY_PORCH_SHIFT);
        edge_step = porch_step;
    } else {
        porch_level += porch_change - (porch_change >> 2);
        if (sync_seen)
            edge_step += (measured_step - edge_step) >> EDGE_STEP_SHIFT;
    }
    centred_area =
        mul(porch_level - (porch_step >> 1), FRACTION(2 * EDGE_WINDOW_CLOCKS, AVERAGE_CLOCKS));
    sync_height = porch_step;
    blanking = porch_level;
    if (porch_step > MOST_HEIGHT && reports_above_porch < ABOVE_PORCH_REPORTS) {
        sync_height = mul(porch_step, SYNC_IN_SYNC_TO_WHITE);
        blanking += sync_height - porch_step;
    }
}

// For when the porch has moved, or has been measured in the wrong place.
static inline void doubt_porch(void)
{
    reports_above_porch = 0;
    restart_settling();
}

// The span from the end of the tip's window to the start of the porch's holds the trailing edge of
// any sync. It is measured above the picture, where no ghost lifts the tip. It should be high for
// PORCH_START of its length:
//     time spent high = (area - area that the tip would have) / size of the edge
static void measure_width(word sum_at_end, word sum_at_start, word span, word tip)
{
    const word above_tip =
        sum_at_end - mul(span >> (CLOCK_BITS + AVERAGE_BITS - MUL_BITS), tip) - sum_at_start;
    const word error = PORCH_START - mul(above_tip, edge_scale) * 2;

    if (IS_WITHIN(error, WIDTH_TOLERANCE))
        return;
    width_step = error >> WIDTH_STEP_SHIFT;
    if (BEYOND(width_step, 2 * WIDTH_TOLERANCE >> WIDTH_STEP_SHIFT) && !noisy)
        doubt_porch();
}

// Measures the mean levels of the sync tip and the back porch, and follows them if they look like
// those of a line sync.
static void take_levels(void)
{
    const word grid = line_edge + PROBE_ROUNDING;

    port_probe = grid + TIP_START;
    const word porch_time = line_edge + sync_width + PORCH_START;
    const word margin = (porch_step >> 2) + status_noise;
    const word tip_start = probe_next(grid + (TIP_START + HALF_TIP));
    const word tip_time = grid + (TIP_START + 2 * HALF_TIP); // at its end
    const word tip_middle = probe_next(tip_time);
    const word tip_end = probe_next(porch_time);
    const word porch_start = probe_next(porch_time + PORCH_CLOCKS * CLOCK);
    const word tip = wrap_16(tip_middle - tip_start), late_tip = wrap_16(tip_end - tip_middle);
    const word porch =
        mul(reading_integral - porch_start, FRACTION(AVERAGE_CLOCKS * MUL_ONE, PORCH_CLOCKS)) >>
        MUL_BITS;
    const word lift = tip - reading_trough - status_noise;

    // A ghost can lift the tip a little above the line's lowest level. What lies most of a sync
    // above it is no tip, but a dark patch of the picture.
    // Under a chip in lock, the trough may be an impulse that its noise gate hides from the slicer.
    if (RARELY(lift > (USUALLY(status_field_locked) ? sync_height - (sync_height >> 2)
                                                    : (porch - tip) >> 1) &&
               !(sync_near & status_field_locked && chip_steers)))
        return;
    // A whole pulse has a tip of two halves, and their mean holds less of any tone that lies on it.
    word step = porch - ((tip + (sync_near ? late_tip : tip)) >> 1);
    if (RARELY(lift << LIFT_SHIFT > sync_height)) {
        // In noise the tip always seems lifted, so after a bad line the slicer must vouch for it.
        if (!sync_near && lines_missed)
            return;
        if (!chip_steers)
            step = porch - reading_trough;
    }
    if (step < LEAST_HEIGHT) // as in a broad pulse
        return;
    // Nor will noise put its porch at a new level twice running.
    if (RARELY(!(sync_near | lines_doubted) && magnitude(porch - porch_level) > margin)) {
        lines_doubted = 2;
        return;
    }
    levels_good = 1;
    if (magnitude(step - porch_step) > margin) {
        if (status_line_locked && (strange_lines += 1) < STRANGE_LINES)
            return;
        porch_sum = (edge_step = porch_step = step) << SUM_BITS;
        porch_level = porch;
        doubt_porch();
    }
    strange_lines = 0;
    if (sync_found)
        measure_noise(late_tip - tip);
    follow_levels(porch, step);
    // These two take turns, to save time. A sync that has just moved would seem to change width.
    if (half_lines & 2)
        edge_scale = refine_reciprocal(edge_scale, edge_step + EDGE_STEP_MARGIN);
    else if (sync_found && (level_settling ||
                            (half_lines < ABOVE_PICTURE && IS_WITHIN(sync_error, WIDTH_TOLERANCE))))
        measure_width(porch_start, tip_end, (porch_time & -PROBE_STEP) - (tip_time & -PROBE_STEP),
                      late_tip);
}

// Once sync is known, the slicer stands a set part of the way up it:
//     slice = blanking - sync_height * (1 - slice_share / 256)
// A picture that is blacker than black can reach that level, and hide the pulses. So if a few whole
// syncs of the picture have had no pulse, the slicer stands lower until the next picture.
static void set_slice(void)
{
    if (!in_picture) {
        if (half_lines < ABOVE_PICTURE)
            hidden_pulses = 0;
    } else if (levels_good && !sync_near && !chip_steers) {
        hidden_pulses++;
    }
    slice_share = setting_slice_level;
    if (RARELY(hidden_pulses & HIDDEN_LINES))
        slice_share = mul(slice_share, LOW_SLICE);
    port_slice = mul(sync_height, slice_share - MUL_ONE) + blanking;
}

void measure_levels(void)
{
    levels_good = hunting = width_step = 0;
    lines_doubted >>= 1;
    if (sync_seen | sync_near)
        take_levels();
    if (RARELY(!levels_good &&
               lines_missed > (status_line_locked ? LOCKED_HUNT_AFTER : HUNT_AFTER))) {
        hunting = 1;
        hunt();
        return;
    }
    line_peak = reading_peak - blanking;
    set_slice();
}

void report_levels(void)
{
    noisy = status_noise > mul(sync_height, noisy ? CLEAN_BELOW : NOISY_ABOVE);
    if (reports_above_porch < ABOVE_PORCH_REPORTS) {
        reports_above_porch++;
        if (porch_step >> ABOVE_PORCH_SHIFT > line_peak + blanking - porch_level)
            reports_above_porch = 0;
    }
    status_sync_height = sync_height;
    status_blanking_level = blanking;
}
