#include "colour/picture_path.h"
#include "support/ports.h"
#include "support/suite.h"

static void a_level_comes_out_two_lines_later_less_black_and_times_the_gain(void **state)
{
    (void)state;
    static picture_path_state s;
    int lumas[4] = {0};

    WRITE_PORT(picture_path, &s, PIXEL_STEP, 2 << 16);
    WRITE_PORT(picture_path, &s, BLACK, -2000);
    WRITE_PORT(picture_path, &s, LUMA_GAIN, 2048);
    WRITE_PORT(picture_path, &s, PEDESTAL, 64);
    for (int line = 0, now = 0; line < 4; line++) {
        for (int tick = 0; tick <= TICK_LAST; tick++) {
            picture_path_step(&s, (picture_path_in){.now = now++,
                                                    .sample = line == 1 ? 200 : -1000,
                                                    .tick = tick,
                                                    .resampling = 1,
                                                    .active = tick >= TICK_ACTIVE,
                                                    .picture = 1});
            lumas[line] = tick == 1000 ? picture_path_outputs(&s).luma : lumas[line];
        }
    }
    assert_int_equal(lumas[2], 64);
    assert_int_equal(lumas[3], 64 + 1200 / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_level_comes_out_two_lines_later_less_black_and_times_the_gain),
    };
    return cmocka_run_group_tests_name("picture_path", tests, NULL, NULL);
}
