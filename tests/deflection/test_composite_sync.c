#include "deflection/composite_sync.h"
#include "support/ports.h"
#include "support/suite.h"

enum { HALF_LINE = 864, FIELD = 625 };

static void a_field_sync_has_three_groups_of_five_or_six_pulses(void **state)
{
    (void)state;
    for (int group = 5; group <= 6; group++) {
        composite_sync_state s = {0};
        int width = 0, equalising = 0, broad = 0;

        WRITE_PORT(composite_sync, &s, EQUALISING, (group == 6) << 10 | (FIELD - 1 - group));
        for (int half = FIELD - 20; half < FIELD + 20; half++) {
            for (int phase = 1024 - HALF_LINE; phase < 1024; phase++) {
                composite_sync_step(
                    &s,
                    (composite_sync_in){.phase = phase, .second = half % 2, .count = half % FIELD});
                if (width && !s.out.sync) {
                    equalising += width == 64;
                    broad += width == HALF_LINE - 128;
                    assert_true(width == 64 || width == 128 || width == HALF_LINE - 128);
                }
                width = s.out.sync ? width + 1 : 0;
            }
        }
        assert_int_equal(equalising, 2 * group);
        assert_int_equal(broad, group);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_field_sync_has_three_groups_of_five_or_six_pulses),
    };
    return cmocka_run_group_tests_name("composite_sync", tests, NULL, NULL);
}
