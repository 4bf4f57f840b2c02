#include "deflection/modulators.h"
#include "support/ports.h"
#include "support/suite.h"

static int supply_on_time(int start, u1 running)
{
    modulators_state s = {0};
    int on = 0;

    WRITE_PORT(modulators, &s, SUPPLY_START, start);
    for (int position = 320; position < 2048; position++) {
        modulators_step(&s, (modulators_in){.position = position, .running = running});
        on += s.out.supply;
        assert_false(s.out.thyristor);
    }
    return on;
}

static void the_supply_pulse_follows_the_program_within_its_window(void **state)
{
    (void)state;
    assert_int_equal(supply_on_time(SUPPLY_END - 300, 1), 300);
    assert_int_equal(supply_on_time(400, 1), SUPPLY_ON_MOST);
    assert_int_equal(supply_on_time(2047, 1), 0);
    assert_int_equal(supply_on_time(SUPPLY_END - 300, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_supply_pulse_follows_the_program_within_its_window),
    };
    return cmocka_run_group_tests_name("modulators", tests, NULL, NULL);
}
