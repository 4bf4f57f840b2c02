#include "deflection/line_drive.h"
#include "support/ports.h"
#include "support/suite.h"

typedef struct {
    int period, off;
} cycle;

// The last whole cycle, on a raster whose lines have this length.
static cycle drive_with(int length, int off_time)
{
    line_drive_state s = {0};
    cycle found = {0}, so_far = {0};

    WRITE_PORT(line_drive, &s, DRIVE_EDGE, 1500 << 10);
    WRITE_PORT(line_drive, &s, DRIVE_OFF, off_time);
    for (int clock = 0; clock < 40 * length; clock++) {
        const int position = 2048 - length + clock % length, was_on = s.out.drive;

        line_drive_step(
            &s, (line_drive_in){.position = position, .line_end = position == 2047, .running = 1});
        if (was_on && !s.out.drive) {
            found = so_far;
            so_far = (cycle){0};
        }
        so_far.period++;
        so_far.off += !s.out.drive;
    }
    return found;
}

static void the_drive_follows_the_program_within_its_limits(void **state)
{
    (void)state;
    assert_int_equal(drive_with(1728, 780).period, 1728);
    assert_in_range(drive_with(1728, 780).off, 780, 781);
    assert_int_equal(drive_with(1728, 10).off, DRIVE_OFF_LEAST);
    assert_in_range(drive_with(1540, 780).period, DRIVE_PERIOD_LEAST, DRIVE_PERIOD_MOST);
    assert_in_range(drive_with(2048, 780).period, DRIVE_PERIOD_LEAST, DRIVE_PERIOD_MOST);
}

static void flyback_turns_the_transistor_off_at_once(void **state)
{
    (void)state;
    line_drive_state s = {0};

    WRITE_PORT(line_drive, &s, DRIVE_OFF, 600);
    for (int clock = 0; clock < 700; clock++)
        line_drive_step(&s, (line_drive_in){.position = 1, .running = 1});
    assert_true(s.out.drive);
    line_drive_step(&s, (line_drive_in){.position = 1, .running = 1, .flyback = 1});
    assert_false(s.out.drive);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_drive_follows_the_program_within_its_limits),
        cmocka_unit_test(flyback_turns_the_transistor_off_at_once),
    };
    return cmocka_run_group_tests_name("line_drive", tests, NULL, NULL);
}
