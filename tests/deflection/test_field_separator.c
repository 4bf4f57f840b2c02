#include "deflection/field_separator.h"
#include "support/ports.h"
#include "support/suite.h"

static bool fires_on(int width, int period)
{
    field_separator_state s = {0};
    bool fired = false;

    WRITE_PORT(field_separator, &s, FIELD_INTEGRATION, 320);
    for (int clock = 0; clock < 5 * period; clock++) {
        field_separator_step(&s, (field_separator_in){.sync = clock % period < width});
        fired |= s.out.field_sync;
    }
    return fired;
}

static void only_broad_pulses_are_field_sync(void **state)
{
    (void)state;
    assert_false(fires_on(127, 1728));
    assert_false(fires_on(63, 864));
    assert_true(fires_on(737, 864));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_broad_pulses_are_field_sync),
    };
    return cmocka_run_group_tests_name("field_separator", tests, NULL, NULL);
}
