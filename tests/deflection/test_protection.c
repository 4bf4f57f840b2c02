#include "deflection/protection.h"
#include "support/suite.h"

static int lines_until_running(protection_state *s)
{
    int lines = 0;

    for (; !s->out.running && lines < 1000; lines++)
        protection_step(s, (protection_in){.line_end = 1});
    return lines;
}

static void the_third_trip_lasts_through_a_reset(void **state)
{
    (void)state;
    protection_state s = {0};

    for (int trip = 1; trip <= 3; trip++) {
        assert_int_equal(lines_until_running(&s), 256);
        for (int clock = 0; clock < 6; clock++)
            protection_step(&s, (protection_in){.trip = clock % 2});
        assert_int_equal(s.out.trips, trip);
    }
    protection_step(&s, (protection_in){.reset = 1});
    assert_int_equal(lines_until_running(&s), 1000);
    assert_true(s.out.shut_down);
}

static void undervoltage_stops_the_stages_but_is_no_trip(void **state)
{
    (void)state;
    protection_state s = {0};

    lines_until_running(&s);
    protection_step(&s, (protection_in){.undervoltage = 1});
    assert_int_equal(lines_until_running(&s), 256);
    assert_int_equal(s.out.trips, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_third_trip_lasts_through_a_reset),
        cmocka_unit_test(undervoltage_stops_the_stages_but_is_no_trip),
    };
    return cmocka_run_group_tests_name("protection", tests, NULL, NULL);
}
