#include "deflection/raster.h"
#include "support/ports.h"
#include "support/suite.h"

static void a_line_has_the_length_asked_for_and_384_teletext_cycles(void **state)
{
    (void)state;
    const int lengths[] = {1537, 1716, 1728, 2048};

    for (size_t at = 0; at < COUNT_OF(lengths); at++) {
        raster_state raster = {0};
        int clocks = 0, cycles = 0, halves = 0;

        WRITE_PORT(raster, &raster, RASTER_START, 2048 - lengths[at]);
        while (!raster.out.line_end)
            raster_step(&raster, (raster_in){0});
        do {
            const int before = raster.out.teletext_clock;

            raster_step(&raster, (raster_in){0});
            clocks++;
            cycles += raster.out.teletext_clock && !before;
            halves += raster.out.phase == 1023;
        } while (!raster.out.line_end);
        assert_int_equal(clocks, lengths[at]);
        assert_int_equal(cycles, 384);
        assert_int_equal(halves, 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_has_the_length_asked_for_and_384_teletext_cycles),
    };
    return cmocka_run_group_tests_name("raster", tests, NULL, NULL);
}
