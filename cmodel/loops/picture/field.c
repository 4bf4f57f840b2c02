#include "loops/picture/field.h"

#include "loops/picture/field_pulse.h"
#include "loops/picture/levels.h"
#include "loops/picture/line_state.h"

// In half lines.
enum {
    SHORTEST_FIELD = 486, // 65 Hz
    LONGEST_FIELD = 724,  // 43 Hz
    NEAR_SPLIT = 8,       // to RATE_SPLIT
    PATIENCE = 10,        // past the expected pulse, before the countdown stands in for it
    // After a change of source, a field may be this short. That is still too long for a tape's own
    // field sync to follow the one that its player has inserted.
    SHORTEST_BROKEN_FIELD = 64,
    // The picture starts on line 23 of both systems, and field sync on line 1 or line 4.
    COMB_DELAY = 2 * 2,
    FIRST_ROW_50 = 2 * (23 - 1) + COMB_DELAY,
    FIRST_ROW_60 = 2 * (23 - 4) + COMB_DELAY,
    ROWS_END_50 = FIRST_ROW_50 + 2 * 288,
    ROWS_END_60 = FIRST_ROW_60 + 2 * 240
};

// In fields.
enum { STEADY = 2, MOST_MISSES = 5 };

word half_lines, field_busy, fifty = 1, in_picture, field_modes = 1 << MODE_FIFTY;

static word usual_score; // of the pulses that are being followed
static word field_length = FIELD_50, equal_fields, fields_missed = MOST_MISSES, other_rate_fields;
static word earliest_pulse, field_deadline = FIELD_50; // the lengths that this field may have
static word parity_known; // a pulse out of turn has shown whether this field is top or bottom
static word announced;    // field_modes is already that of the coming picture
static word first_row = FIRST_ROW_50, last_row = ROWS_END_50;

// Chooses 50 or 60 Hz by a field's length. A locked picture changes only after two fields of the
// other rate, and not for an unsteady length near the split.
static void judge_rate(word length)
{
    const word says_fifty = length > RATE_SPLIT;

    if (says_fifty == fifty ||
        (status_field_locked && !equal_fields && IS_WITHIN(length - RATE_SPLIT, NEAR_SPLIT))) {
        other_rate_fields = 0;
    } else if (!status_field_locked || other_rate_fields) {
        fifty = says_fifty;
        other_rate_fields = 0;
    } else {
        other_rate_fields = 1;
    }
}

static void take_length(word length)
{
    // A length that spans a missed pulse says nothing unless it is the one expected. Nor does it if
    // the pulse is so short that it may be a dropout, until it has come again.
    if (length == field_length) {
        if (equal_fields < STEADY)
            equal_fields++;
    } else {
        equal_fields = 0;
        if (fields_missed || length < SHORTEST_FIELD || length > LONGEST_FIELD) {
            parity_known = 1;
            return;
        }
    }
    field_length = length;
    if (!(pulse_score | equal_fields))
        return;
    status_field_length = length;
    judge_rate(length);
    status_field_locked = 1;
}

// Whether a pulse is field sync. The less likely its time, the better its score must be:
//     where a steady source's is due    any score will do
//     at any time that a field may end  as good as the usual one
//     sooner                            better, which shows that the usual one is false
// So a console may change its field at will, and a dropout or a damaged pulse moves nothing. Noise
// can delay a pulse, so there a steady source's must move twice.
static word is_field_sync(word length)
{
    if (length == field_length && equal_fields | noisy)
        return 1;
    if (pulse_score < usual_score)
        return 0;
    if (pulse_score > usual_score && usual_score < WHOLE_PULSE) {
        fields_missed = 1;
        return 1;
    }
    return length >= earliest_pulse &&
           !(noisy && equal_fields == STEADY && earliest_pulse == SHORTEST_FIELD);
}

// The usual score sinks slowly, so that a source with a shorter pulse is followed in the end.
static inline void expect_less(void)
{
    if (usual_score)
        usual_score--;
}

static void judge_pulse(void)
{
    const word length = half_lines - pulse_age;

    if (!status_line_locked || !is_field_sync(length))
        return;
    expect_less();
    if (usual_score < pulse_score)
        usual_score = pulse_score;
    take_length(length);
    keep_pulse_phase();
    half_lines = pulse_age;
    fields_missed = 0;
    earliest_pulse = SHORTEST_FIELD;
    field_deadline = equal_fields == STEADY ? field_length : LONGEST_FIELD;
}

// Starts a field where the last length says that it began. The next pulse is taken wherever it is.
static void miss_pulse(void)
{
    half_lines -= field_deadline;
    field_deadline = field_length;
    earliest_pulse = 0;
    expect_less();
    if (fields_missed < MOST_MISSES && status_line_locked)
        fields_missed++;
    else
        status_field_locked = equal_fields = 0;
}

// Sets the modes of the coming picture. A field of an odd number of half lines is interlaced, and
// is a bottom one if its sync began in mid-line. Other fields are called top and bottom in turn.
static void announce_field(void)
{
    const word interlaced = field_length & 1;

    field_modes = ~field_modes & 1 << MODE_BOTTOM;
    if (interlaced | parity_known)
        field_modes = (half_lines & 1) << MODE_BOTTOM | interlaced << MODE_INTERLACED;
    first_row = FIRST_ROW_60;
    last_row = ROWS_END_60;
    if (fifty) {
        field_modes |= 1 << MODE_FIFTY;
        first_row = FIRST_ROW_50;
        last_row = ROWS_END_50;
    }
    parity_known = 0;
    announced = 1;
}

void follow_field(void)
{
    if (line_broken) {
        half_lines += line_skipped * 2;
        if (earliest_pulse)
            earliest_pulse = SHORTEST_BROKEN_FIELD;
    }
    if (RARELY(score_field_pulse())) {
        judge_pulse();
        field_busy = 1;
    } else {
        field_busy = pulse_open;
    }
    half_lines += 2;
    in_picture = 0;
    if (RARELY(half_lines >= field_deadline + PATIENCE && !pulse_open))
        miss_pulse();
    if (half_lines >= first_row) {
        announced = 0;
        if (half_lines < last_row)
            in_picture = 1 << MODE_PICTURE;
    } else if (!announced && half_lines + fifty * 2 >= FIRST_ROW_60 - 2 * FIELD_LEAD_60) {
        announce_field();
        field_busy = 1;
    }
}

// Until a field has been measured, the nearer of the two line rates is the best guess.
void guess_field_rate(void)
{
    if (!status_field_length)
        fifty = line_period > (LINE_CLOCKS_50 + LINE_CLOCKS_60) / 2 * CLOCK;
}
