#include "colour/rgb_blanking.h"
#include "support/ports.h"
#include "support/suite.h"

// Gives the guns that are lit in the line's scan.
static int run_line(rgb_blanking_state *s, u2 scan, int current)
{
    const u2 levels[] = {RGB_SAND_LINE, RGB_SAND_KEY, RGB_SAND_LINE, scan};

    for (int clock = 0; clock < 32; clock++) {
        rgb_blanking_step(s, (rgb_blanking_in){.own_sandcastle = levels[clock / 8],
                                               .black_current = current,
                                               .shown = 1,
                                               .second = clock % 2});
        if (clock == 23)
            assert_int_equal(s->out.lit, 0);
    }
    return s->out.lit;
}

static void each_gun_is_measured_alone_after_field_blanking(void **state)
{
    (void)state;
    rgb_blanking_state s = {0};

    WRITE_PORT(rgb_blanking, &s, RGB_MODE, 5);
    assert_int_equal(run_line(&s, RGB_SAND_FIELD, 0), 0);
    for (int gun = 0; gun < 3; gun++) {
        assert_int_equal(run_line(&s, RGB_SAND_SCAN, 100 + gun), 1 << gun);
        assert_true(s.out.mute);
        assert_int_equal(s.out.reading, gun << 10 | (100 + gun));
    }
    assert_int_equal(run_line(&s, RGB_SAND_SCAN, 0), 7);
    assert_false(s.out.mute);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_gun_is_measured_alone_after_field_blanking),
    };
    return cmocka_run_group_tests_name("rgb_blanking", tests, NULL, NULL);
}
