#include "colour/rgb_gun.h"
#include "support/suite.h"

static int drive_for(int level, u1 lit)
{
    rgb_gun_state s = {0};

    rgb_gun_step(&s, (rgb_gun_in){.set_black = 1, .new_black = 200});
    rgb_gun_step(&s, (rgb_gun_in){.level = level});
    rgb_gun_step(&s, (rgb_gun_in){.second = 1, .lit = lit, .peak = 15});
    return s.out.drive;
}

static void a_gun_adds_its_black_within_zero_and_peak_white(void **state)
{
    (void)state;
    assert_int_equal(drive_for(500, 1), 700);
    assert_int_equal(drive_for(-300, 1), 0);
    assert_int_equal(drive_for(2000, 1), 1023);
    assert_int_equal(drive_for(500, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_gun_adds_its_black_within_zero_and_peak_white),
    };
    return cmocka_run_group_tests_name("rgb_gun", tests, NULL, NULL);
}
