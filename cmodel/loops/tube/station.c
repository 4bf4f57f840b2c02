#include "loops/tube/station.h"

#include "loops/picture/levels.h"
#include "loops/picture/line.h"
#include "loops/tube/deflection_state.h"
#include "loops/tube/profile.h"

enum {
    SYNC_GATE = CLOCKS_IN_NS(5000) * CLOCK, // to each side; the slow loop ignores sync beyond it
    MOST_CORRECTION = 128 * CLOCK,          // the pass for the next line must still fit
    CORRECTION_DROP = 3,                    // bits that a correction loses to fit mul()
    // An evenly spaced pulse adds one to `presence`, and an odd or missing one takes away more.
    EVEN_SPACING = 32 * CLOCK,
    ODD_PULSE_COST = 2,
    PRESENT_AT = 4,
    MOST_PRESENCE = 32,
    // The noise gate lies 1.2 sync heights below the tip, and so 2.2 below blanking.
    NOISE_GATE_DEPTH = FRACTION(22, 10),
    RANGE_BOTTOM = -LEVEL_RANGE / 2
};

// The TDA2579's.
enum {
    NORMAL_GAIN = (1 << CHIP_GAIN_BITS) / 8,
    NORMAL_AT = TDA2579_PIN18_MV(5000),
    FAST_AGAIN_AT = TDA2579_PIN18_MV(3500),
    NEW_STATION_LINES = ROUNDED(3 * FIELD_50, 2), // three fields
    JUDGED_COUNTS = 32,  // noise is judged on this many counts, after as many from the reset
    MOST_NOISY_LINES = 4 // of those 16 lines
};

word station, syncs_present;

static word coincidence, presence; // the two detectors' counts of lines
static word in_sync, settled;      // coincidence has passed station_found_at, and NORMAL_AT
static word new_station_lines;     // that are left for the fast loop to catch one
static word noisy_lines, clean_fields, noise_threshold;
static word gate_depth; // blanking less this is the word for port_noise_gate

static void detect_syncs(void)
{
    if (USUALLY(sync_found && IS_WITHIN(spacing_change, EVEN_SPACING))) {
        if (presence < MOST_PRESENCE && (presence += 1) == PRESENT_AT)
            syncs_present = 1;
    } else if ((presence -= ODD_PULSE_COST) < 0) {
        presence = syncs_present = 0;
        new_station_lines = NEW_STATION_LINES;
    }
}

// Counts up while sync is where the loop expects it, and down while it is not. A chip does this
// with the charge on a capacitor. `distance` is the size of the error.
static void detect_coincidence(word distance)
{
    if (USUALLY(distance < coincidence_window)) {
        if (coincidence >= most_coincidence)
            return;
        coincidence++;
        if (coincidence >= station_found_at)
            in_sync = 1;
        if (coincidence >= NORMAL_AT)
            settled = 1;
    } else if (coincidence) {
        coincidence--;
        if (coincidence < station_lost_at)
            in_sync = 0;
        if (coincidence < FAST_AGAIN_AT)
            settled = 0;
    }
}

void set_noise_gate(void)
{
    gate_depth = -RANGE_BOTTOM;
    if (in_sync && profile <= CHIP_TDA8370)
        gate_depth = mul(sync_height, NOISE_GATE_DEPTH) + RANGE_BOTTOM;
}

// The TDA2579's noise detector: one noisy field turns it on, and two clean ones turn it off. While
// it is on, its threshold is 3 dB lower.
void judge_noise(void)
{
    if (!station || noisy_lines <= MOST_NOISY_LINES) {
        if (clean_fields || !station)
            status_noisy = 0;
        clean_fields = 1;
    } else {
        status_noisy = 1;
        clean_fields = 0;
    }
    noisy_lines = 0;
    noise_threshold = mul(sync_height, setting_noise_limit);
    if (status_noisy)
        noise_threshold = mul(noise_threshold, ROOT_HALF);
}

// The loop is fast to catch a station and in field blanking, and slow in noise. Pin 18's strap can
// overrule that. This also counts the noisy lines.
static word speed_of_tda2579(void)
{
    const word strap = setting_pin18;

    if ((tube_count & -JUDGED_COUNTS) == JUDGED_COUNTS && in_sync &&
        (!sync_seen || magnitude(wrap_16(tip_slope)) > noise_threshold))
        noisy_lines++;
    if (RARELY(strap)) {
        if (strap == PIN18_GROUND)
            station = 0;
        if (strap < PIN18_SUPPLY)
            return LOOP_SPEED_FAST;
        if (strap == PIN18_SUPPLY) {
            station = 1;
            return tube_count < TUBE_BLANKING_END ? LOOP_SPEED_FAST : LOOP_SPEED_SLOW;
        }
    }
    if (settled) {
        if (tube_count < TUBE_BLANKING_END)
            return LOOP_SPEED_FAST;
        return status_noisy && !strap ? LOOP_SPEED_SLOW : LOOP_SPEED_NORMAL;
    }
    if (station) {
        new_station_lines = NEW_STATION_LINES;
        return LOOP_SPEED_FAST;
    }
    if (!syncs_present || !new_station_lines)
        return LOOP_SPEED_NORMAL;
    new_station_lines--;
    return LOOP_SPEED_FAST;
}

static word choose_speed(void)
{
    if (profile == CHIP_TDA2579)
        return speed_of_tda2579();
    if (profile == CHIP_NTE1739)
        return setting_narrow_window ? LOOP_SPEED_SLOW : LOOP_SPEED_FAST;
    return station && !setting_tape_mode ? LOOP_SPEED_SLOW : LOOP_SPEED_FAST;
}

// Pulls the phase and the period towards sync. This is a critically damped second-order loop:
//     line_edge   += gain * error
//     line_period += gain^2 / 4 * error
// The error is a time, and the gain has CHIP_GAIN_BITS of fraction. The period waits while the
// correction is at its limit, so that a large step in phase does not wind it up.
static void correct_by(word gain)
{
    const word correction = mul(sync_error >> (CHIP_GAIN_BITS - MUL_BITS), gain);

    if (RARELY(!IS_WITHIN(correction, MOST_CORRECTION))) {
        shift_line(correction < 0 ? -MOST_CORRECTION : MOST_CORRECTION);
        return;
    }
    shift_line(correction);
    set_line_period(line_period + SHIFT_ROUNDED(mul(correction >> CORRECTION_DROP, gain),
                                                CHIP_GAIN_BITS - MUL_BITS - CORRECTION_DROP + 2));
    if (line_period < least_period)
        set_line_period(least_period);
    if (line_period > most_period)
        set_line_period(most_period);
}

// The NTE1739 has no gate, and the TEA2028 opens its own in field blanking.
static inline word is_gated(void)
{
    return profile != CHIP_NTE1739 && !(is_tea && tube_count < TUBE_BLANKING_END);
}

void steer_line(void)
{
    const word gate = blanking - gate_depth;
    word distance = NOMINAL_PERIOD; // stands for no sync

    port_noise_gate = gate < 0 ? 0 : gate;
    detect_syncs();
    if (sync_seen | sync_found)
        distance = magnitude(sync_error);
    // The loop coasts through field sync, whose pulses would pull it.
    if (in_sync && reading_field & (FIELD_IN_SYNC_PULSE_MASK | FIELD_ANTI_FLUTTER_MASK) &&
        syncs_present)
        return;
    detect_coincidence(distance);
    station = in_sync;
    status_loop_speed = choose_speed();

    if (RARELY(!(syncs_present | in_sync))) {
        set_line_period(free_period);
    } else if (distance < NOMINAL_PERIOD / 2) { // a late pass may see the next line's pulse
        word gain = fast_gain;

        if (status_loop_speed == LOOP_SPEED_SLOW) {
            if (distance > SYNC_GATE && is_gated())
                return;
            gain = slow_gain;
        } else if (status_loop_speed == LOOP_SPEED_NORMAL) {
            gain = NORMAL_GAIN;
        }
        correct_by(gain);
    }
}

void take_picture_lock(void)
{
    station = status_line_locked;
}
