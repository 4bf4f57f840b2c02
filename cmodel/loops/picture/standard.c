#include "loops/picture/standard.h"

#include "loops/picture/burst_place.h"
#include "loops/picture/field_state.h"
#include "loops/picture/gains.h"
#include "loops/picture/levels.h"
#include "loops/picture/secam.h"
#include "loops/picture/subcarrier.h"

// The search tries each subcarrier on every other line.
enum {
    SEARCH_PAIRS_SHIFT = 3,
    SEARCH_LINES = 2 << SEARCH_PAIRS_SHIFT,
    SECAM_BALANCE = -(1 << 17) // as if 4.43 MHz had won by far
};

// In calls of judge_colour, which come on every eighth line.
enum { ATTEMPT = 12, SWITCH_ON_DELAY = 2, CHANGE_DELAY = 4, OFFSET_CALLS = 32 };

// What turns the colour on, and the lower limits that keep it on.
enum {
    AGREEMENT_ON = FULL_AGREEMENT * 9 / 16,
    // Without noise it must then rise to this. SECAM's carrier, taken for a burst, can reach 2/3.
    CLEAN_AGREEMENT = FULL_AGREEMENT * 3 / 4,
    AGREEMENT_OFF = FULL_AGREEMENT / 8,
    // The burst gate's sum must be 1/8 of sync, which is 1/15 of a standard burst, or 3 dB less.
    BURST_ON_SHIFT = 3,
    BURST_OFF = ROUNDED(ROOT_HALF, 1 << BURST_ON_SHIFT),
    LEAST_MARGIN = SCALED_ONE * 3 / 8, // of the burst, by which its subcarrier won the search
    // PAL swings by 45 degrees, and NTSC by none.
    LEAST_PAL_SWING = 20 * DEGREE,
    MOST_PAL_SWING = 75 * DEGREE
};

// The angle that these subcarriers gain on NTSC's in a line.
enum {
    PAL_M_DRIFT = -RIGHT_ANGLE, // 227.25 cycles a line, against 227.5
    PAL_N_HZ = 3582056,
    NTSC_HZ = 315000000 / 88,
    PAL_N_DRIFT = (PAL_N_HZ - NTSC_HZ) * ANGLE_TURN / LINE_HZ_50,
    HUE_STEP = ANGLE_TURN / 1024 // the unit of setting_hue
};

// The check of the burst's own frequency.
enum {
    PULL_IN = ANGLE_TURN / 32, // as an angle a line: 490 Hz, like a television's crystal
    // What a frequency that is out by half the line rate adds to burst_slip in the 8 lines of a
    // call.
    MOST_SLIP = 8 * ANGLE_TURN / 2 * GATE_ROCK / LINE_CLOCKS_50,
    PULL_IN_SHIFT = 3, // within PULL_IN, 8 times as much is put down to echoes and filters
    DOUBT_SHIFT = 4,   // takes noise, against the burst, to a slip that it could well gather
    SLIP_SHIFT = 7     // a time constant of 128 calls
};

word low_carrier, is_pal, carrier_held, colour_on, hue_angle, carrier_offset, levels_standard;

static word search_lines = SEARCH_LINES; // that are left; 0 once a subcarrier is chosen
static word carrier_balance; // the sizes of the bursts at 3.58 MHz, less those at 4.43 MHz
static word attempt_left, contrary_turns;
static word standard_drift; // the angle of carrier_drift that the standard should have
static word slip_sum, slip_limit;
static word last_forced, colour_refused;

// Gives the burst loop a while to lock to the chosen subcarrier.
static void start_attempt(void)
{
    attempt_left = ATTEMPT;
    colour_on = carrier_held = 0;
    // At 3.58 MHz on 525 lines, it starts half way between NTSC and PAL-M.
    restart_burst_loop(!low_carrier ? 0
                       : fifty      ? PAL_N_DRIFT * PHASES_IN_ANGLE
                                    : PAL_M_DRIFT / 2 * PHASES_IN_ANGLE);
}

static void start_search(void)
{
    search_lines = SEARCH_LINES;
    colour_on = carrier_held = carrier_balance = status_secam = 0;
    if (HAS_SECAM)
        stop_secam();
}

// Chooses the subcarrier. The wrong one still gives a steady beat, a sixth of the size, to which
// the loop could lock. So both are tried in turn, and the larger sum of |U| + |V| wins.
static void search_carrier(void)
{
    const word size = magnitude(reading_burst_u) + magnitude(reading_burst_v);

    carrier_balance += low_carrier ? size : -size;
    low_carrier ^= 1;
    if (!(search_lines -= 1)) {
        low_carrier = carrier_balance > 0;
        start_attempt();
    }
}

void follow_colour(void)
{
    if (RARELY(SECAM_MODE))
        follow_secam();
    else if (RARELY(search_lines))
        search_carrier();
    else
        follow_burst();
}

// Whether the loop holds a burst that is steady and large enough.
static word holds_burst(void)
{
    return agreement > AGREEMENT_ON && burst_scale >> BURST_ON_SHIFT <= level_scale &&
           !colour_refused;
}

// A burst that is much larger than the margin by which its subcarrier won came part of the way
// through the search, or after it.
static word came_late(void)
{
    return mul(magnitude(carrier_balance) >> SEARCH_PAIRS_SHIFT, burst_scale) <= LEAST_MARGIN;
}

// Bursts come once a line, so the loop locks just as well to a frequency that is out by a multiple
// of the line rate, or in PAL by half of it. Only the slip of phase within the bursts shows that.
// The sum and its limit leak alike, so that their ratio is a mean from the first call on.
static word is_on_frequency(void)
{
    slip_sum += burst_slip - (slip_sum >> SLIP_SHIFT);
    slip_limit += MOST_SLIP - (slip_limit >> SLIP_SHIFT);
    word slip = magnitude(slip_sum);

    if (IS_WITHIN(carrier_offset, PULL_IN)) {
        slip >>= PULL_IN_SHIFT;
    } else {
        slip += mul(status_noise, burst_scale) << DOUBT_SHIFT;
        if (is_pal)
            slip += slip;
    }
    return slip < slip_limit;
}

// Pauses the search or the attempt that has just been started, until SECAM has been ruled out.
static void try_secam(void)
{
    is_pal = carrier_offset = 0;
    restart_burst_loop(0);
    start_secam();
}

// SECAM's colour killer.
static void judge_secam(void)
{
    if (secam_confidence < 0 || burst_key_misses) {
        if (colour_on)
            start_search();
        stop_secam();
    } else if (secam_confidence >= SECAM_SURE) {
        colour_on = status_secam = 1;
    }
}

// While the colour is off: turns it on once the loop holds a burst that is on frequency, or gives
// up after ATTEMPT calls without a burst. A carrier near 4.43 MHz on 625 lines that is strong, but
// is not PAL, is notched out as SECAM. With HAS_SECAM, even a weak one is tried as that.
static void judge_attempt(word swings)
{
    // SECAM's carrier starts at a set phase on each line, and so can pass for NTSC.
    const word may_be_secam = !low_carrier && fifty && !setting_force_standard;

    if (!holds_burst() || (may_be_secam && !swings)) {
        carrier_held = 0;
        // SECAM has no carrier in the field interval.
        if ((status_secam && !in_picture) || (attempt_left -= 1) != 0)
            return;
        if (may_be_secam && burst_scale < level_scale * 2 && !noisy) {
            status_secam = 1;
            carrier_balance = SECAM_BALANCE; // no search is needed while it stays so strong
            start_attempt();
        } else {
            start_search();
        }
        if (HAS_SECAM && burst_scale >> BURST_ON_SHIFT <= level_scale &&
            (may_be_secam || (!low_carrier && setting_force_standard == FORCE_STANDARD_SECAM)))
            try_secam();
        return;
    }
    if (came_late()) {
        start_search();
        return;
    }
    is_pal = swings;
    // The means start only when the loop has settled.
    if (carrier_held < SWITCH_ON_DELAY) {
        carrier_held++;
        carrier_offset = wrap_16((carrier_drift >> ANGLE_SHIFT) - standard_drift);
        slip_sum = slip_limit = 0;
    }
    if (is_on_frequency() && carrier_held == SWITCH_ON_DELAY &&
        (noisy || agreement > CLEAN_AGREEMENT)) {
        colour_on = 1;
        status_secam = 0;
    }
}

// While the colour is on: kills it if the burst has gone, and starts again if the swing has
// changed.
static void judge_lock(word swings)
{
    if (agreement < AGREEMENT_OFF || colour_refused || mul(burst_scale, BURST_OFF) > level_scale) {
        start_search();
        return;
    }
    if (swings == is_pal)
        contrary_turns = 0;
    else if ((contrary_turns += 1) >= CHANGE_DELAY)
        start_attempt();
}

// Averages the subcarrier's offset, as an angle a line:
//     offset += (drift - the standard's drift - offset) / OFFSET_CALLS
// The difference wraps, or the other sideband would average to nothing.
static void average_offset(void)
{
    carrier_offset +=
        mul((carrier_drift >> ANGLE_SHIFT) - standard_drift - carrier_offset + OFFSET_CALLS / 2,
            FRACTION(1, OFFSET_CALLS));
}

void judge_colour(void)
{
    const word forced = setting_force_standard;
    const word size = magnitude(swing);
    word swings = size > LEAST_PAL_SWING;

    if (!status_line_locked)
        start_search();
    if (SECAM_MODE) {
        judge_secam();
        return;
    }
    if (search_lines)
        return;
    if (forced)
        swings = forced <= FORCE_STANDARD_PAL_60;
    average_offset();
    if (colour_on)
        judge_lock(swings);
    else
        judge_attempt(swings);
    clear_burst_slip();
    // Too wide a swing, or PAL that is a quarter of the line rate off, is on the wrong sideband.
    if (size > MOST_PAL_SWING ||
        (is_pal & swings && carrier_held && BEYOND(carrier_offset, RIGHT_ANGLE))) {
        take_other_sideband();
        colour_on = carrier_held = 0;
    }
}

// Names the standard by its subcarrier, its swing and the field rate. A forced standard refuses the
// colour of the other subcarrier.
void name_standard(void)
{
    const word forced = setting_force_standard;
    word standard = low_carrier ? STANDARD_NTSC : STANDARD_NTSC_443;

    if (is_pal)
        standard = low_carrier ? STANDARD_PAL_M + fifty : fifty ? STANDARD_PAL : STANDARD_PAL_60;
    colour_refused = burst_key_misses;
    if (forced) {
        standard = forced == FORCE_STANDARD_NTSC_J ? STANDARD_NTSC : forced;
        const word is_low =
            standard == STANDARD_NTSC || standard == STANDARD_PAL_M || standard == STANDARD_PAL_N;
        if (is_low != low_carrier || standard == STANDARD_MONO)
            colour_refused = 1;
    }
    if (HAS_SECAM && forced == FORCE_STANDARD_SECAM)
        colour_refused = 1;
    if (forced != last_forced)
        start_search();
    last_forced = forced;
    standard_drift = standard == STANDARD_PAL_M   ? PAL_M_DRIFT
                     : standard == STANDARD_PAL_N ? PAL_N_DRIFT
                                                  : 0;
    hue_angle = is_pal ? 0 : setting_hue * HUE_STEP;
    if (!colour_on)
        standard = STANDARD_MONO;
    levels_standard = forced > FORCE_STANDARD_MONO ? forced : standard;
    if (SECAM_MODE || (HAS_SECAM && forced == FORCE_STANDARD_SECAM)) {
        levels_standard = STANDARD_PAL;
        if (colour_on)
            standard = STANDARD_SECAM;
    }
    status_standard = status_line_locked & status_field_locked ? standard : STANDARD_NONE;
}
