#include "colour/rgb_stage.h"
#include "support/ports.h"
#include "support/suite.h"

static void a_white_pixel_comes_out_after_the_stated_delay(void **state)
{
    (void)state;
    enum { WHITE_AT = 40 };
    rgb_stage_state s = {0};

    WRITE_PORT(rgb_stage, &s, PEAK_WHITE, 1023);
    WRITE_PORT(rgb_stage, &s, GREEN_BLACK, 30);
    for (int clock = 0; clock < 80; clock++) {
        const rgb_stage_out out = rgb_stage_outputs(&s);
        const bool white = (clock - RGB_DELAY) / 2 == WHITE_AT / 2;

        if (clock > 2 * RGB_DELAY) {
            assert_int_equal(out.red, white ? 1023 : 0);
            assert_int_equal(out.green, white ? 1023 : 30);
        }
        rgb_stage_step(&s, (rgb_stage_in){.active = 1,
                                          .pixel = clock % 2 == 0,
                                          .picture = 1,
                                          .luma = clock / 2 == WHITE_AT / 2 ? 940 : 64,
                                          .chroma = 512});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_white_pixel_comes_out_after_the_stated_delay),
    };
    return cmocka_run_group_tests_name("rgb_stage", tests, NULL, NULL);
}
