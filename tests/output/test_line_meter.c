#include "output/line_meter.h"
#include "support/suite.h"

static int stretch_after_field(line_meter_state *s, int length, u1 locked)
{
    for (int clock = 0; clock < 200 * length; clock++)
        line_meter_step(s, (line_meter_in){.line_start = clock % length == 0,
                                           .first_row = clock == 0,
                                           .fifty = 1,
                                           .locked = locked});
    return s->out.stretch;
}

static void the_line_is_stretched_only_for_a_source_far_off(void **state)
{
    (void)state;
    line_meter_state s = {0};

    assert_int_equal(stretch_after_field(&s, 1728 + 20, 1), 0);
    assert_int_equal(stretch_after_field(&s, 1728 + 60, 1), 30);
    assert_int_equal(stretch_after_field(&s, 1728 + 70, 1), 30);
    assert_int_equal(stretch_after_field(&s, 1728 - 60, 1), -30);
    assert_int_equal(stretch_after_field(&s, 1728 - 60, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_line_is_stretched_only_for_a_source_far_off),
    };
    return cmocka_run_group_tests_name("line_meter", tests, NULL, NULL);
}
