#include "loops/tube/black_current.h"

#include "loops/picture/burst_place.h"
#include "loops/tube/row_place.h"
#include "loops/turn.h"

// A black level counts sixteenths of an R'G'B' code, and a current the codes of its input.
enum {
    LEVEL_FRACTION_BITS = 4,
    HIGHEST_LEVEL = (1 << (10 + LEVEL_FRACTION_BITS)) - 1,
    // The datasheet's pulse at switch-on is 6.45 V above blanking, where 1023 codes are 3.8 V.
    WARMING_LEVEL = 1023 * 6450 / 3800 << LEVEL_FRACTION_BITS,
    BLACK_GAIN = (1 << LEVEL_FRACTION_BITS) / 4,
    TOLERANCE_SHIFT = 3,  // a gun has settled within 1/8 of the target
    WARM_TARGETS = 4,     // and is warm once the warming pulse draws this many times the target
    LONGEST_SETTLING = 64 // fields
};

// The lines that reading_black_current tells apart, after the blanked ones.
enum {
    RED_LINE = 1 << BLACK_CURRENT_LINE_SHIFT,
    GREEN_LINE = 2 << BLACK_CURRENT_LINE_SHIFT,
    BLUE_LINE = 3 << BLACK_CURRENT_LINE_SHIFT,
    PICTURE_LINE = 4 << BLACK_CURRENT_LINE_SHIFT
};

// black_task counts down from FIRST_GUN. It adjusts the three guns, and then judges the field.
enum { FIRST_GUN = 4 };

enum { OWN_KEY = RASTER_SYNC + CLOCKS_IN_NS(5040) }; // where the core's burst key starts

// Red, green and blue between fields. With no arrays, each turns through `a` to be adjusted.
static word level_a, level_b, level_c;
static word current_a, current_b, current_c;
static word black_task, red_measured;
static word black_mode; // the loop's bits of port_rgb_mode
static word black_wait; // fields until it gives up warming or settling
// Negative if that is so of any gun.
static word gun_cold, gun_astray;

static inline void preset_levels(word level)
{
    level_a = level_b = level_c = level;
}

// Moves one gun's black level until its pulse draws the target current, once a field:
//     level += (target - (current - leakage)) / 4
// That is in codes, and is stable while a code of drive gives under 8 codes of current.
static void adjust_gun(void)
{
    const word excess = (current_a & BLACK_CURRENT_SAMPLE_MASK) - status_leakage;
    const word error = setting_black_target - excess;
    const word tolerance = setting_black_target >> TOLERANCE_SHIFT;
    word level = level_a + error * BLACK_GAIN;

    gun_cold |= excess - setting_black_target * WARM_TARGETS;
    gun_astray |= tolerance - magnitude(error);
    if (level & ~HIGHEST_LEVEL)
        level = level < 0 ? 0 : HIGHEST_LEVEL;
    level_a = level_b;
    level_b = level_c;
    level_c = level;
    current_a = current_b;
    current_b = current_c;
}

// A cold tube is probed with high pulses, and the picture is hidden until the blacks agree.
static void judge_field(void)
{
    black_wait = black_wait - 1;
    if (status_black_state == BLACK_STATE_WARMING) {
        if (gun_cold >= 0) {
            status_black_state = BLACK_STATE_SETTLING;
            black_wait = LONGEST_SETTLING;
            preset_levels(setting_black_level << LEVEL_FRACTION_BITS);
        } else if (black_wait <= 0) {
            status_black_state = BLACK_STATE_NO_CURRENT;
            black_mode = 0;
        } else {
            preset_levels(WARMING_LEVEL);
        }
    } else if (status_black_state == BLACK_STATE_SETTLING) {
        if (gun_astray >= 0 || black_wait <= 0) {
            status_black_state = BLACK_STATE_RUNNING;
            black_mode = RGB_MODE_PULSES_MASK;
        }
    }
    gun_cold = gun_astray = 0;
}

// Keeps the last line's current by what that line was. Blue's completes a field's set.
void sample_black_current(void)
{
    const word sample =
        reading_black_current & (BLACK_CURRENT_LINE_MASK | BLACK_CURRENT_SAMPLE_MASK);
    if (sample & PICTURE_LINE)
        return;
    if (sample < RED_LINE) {
        status_leakage = sample;
    } else if (sample < GREEN_LINE) {
        current_a = sample;
        red_measured = black_mode;
    } else if (sample < BLUE_LINE) {
        current_b = sample;
    } else if (red_measured) {
        current_c = sample;
        red_measured = 0;
        black_task = FIRST_GUN;
    }
}

static void follow_switch(void)
{
    if (!setting_black_loop || !setting_rgb_blanking) {
        status_black_state = BLACK_STATE_OFF;
        black_mode = 0;
    } else if (status_black_state == BLACK_STATE_OFF) {
        status_black_state = BLACK_STATE_WARMING;
        black_mode = RGB_MODE_PULSES_MASK | RGB_MODE_HIDE_MASK;
        black_wait = setting_warm_up_limit;
    }
}

// Measures how many clocks later an outside burst key is than the core's own.
static void follow_key(void)
{
    word shift = 0;

    if (setting_rgb_blanking == RGB_BLANKING_OUTSIDE)
        shift = (reading_black_current >> (BLACK_CURRENT_KEY_SHIFT - 1) & ~1) - OWN_KEY;
    follow_burst_key(shift);
}

static void write_settings(void)
{
    port_rgb_mode = setting_rgb_blanking | black_mode;
    port_peak_white = setting_peak_white;
    port_insert_contrast = setting_contrast;
    port_insert_brightness = setting_brightness;
    if (!black_mode)
        preset_levels(setting_black_level << LEVEL_FRACTION_BITS);
}

static void write_levels(void)
{
    status_black_red = level_a;
    port_red_black = level_a >> LEVEL_FRACTION_BITS;
    status_black_green = level_b;
    port_green_black = level_b >> LEVEL_FRACTION_BITS;
    status_black_blue = level_c;
    port_blue_black = level_c >> LEVEL_FRACTION_BITS;
}

// The low two bits of `turn` choose among four slow tasks.
void tend_black_current(void)
{
    if (black_task) {
        if ((black_task -= 1) != 0)
            adjust_gun();
        else
            judge_field();
    } else if (turn & 1) {
        if (turn & 2) {
            follow_key();
        } else {
            follow_switch();
            if (HAS_WHOLE_LINES)
                place_rows();
        }
    } else if (turn & 2) {
        write_levels();
    } else {
        write_settings();
    }
}
