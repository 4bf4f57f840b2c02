#include "colour/rgb_matrix.h"
#include "support/suite.h"

static void flat_colours_follow_the_matrix_of_bt601(void **state)
{
    (void)state;
    for (int colour = 0; colour < 8; colour++) {
        const double red = colour & 1, green = colour >> 1 & 1, blue = colour >> 2;
        const double y = 0.299 * red + 0.587 * green + 0.114 * blue, full = 876 * 75 / 64.0;
        const int cb = (int)(512.5 + 896 * (blue - y) / 1.772),
                  cr = (int)(512.5 + 896 * (red - y) / 1.402);
        rgb_matrix_state s = {0};

        for (int clock = 0; clock < 40; clock++)
            rgb_matrix_step(&s, (rgb_matrix_in){.active = 1,
                                                .pixel = clock % 2 == 0,
                                                .picture = 1,
                                                .luma = (int)(64.5 + 876 * y),
                                                .chroma = clock & 2 ? cr : cb});
        assert_near(s.out.red, red * full, 3);
        assert_near(s.out.green, green * full, 3);
        assert_near(s.out.blue, blue * full, 3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_colours_follow_the_matrix_of_bt601),
    };
    return cmocka_run_group_tests_name("rgb_matrix", tests, NULL, NULL);
}
