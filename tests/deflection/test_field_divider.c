#include "deflection/field_divider.h"
#include "support/ports.h"
#include "support/suite.h"

// In half lines. Sync comes in one of them, or in none if that is negative.
static int field_length(int first, int last, int sync_at)
{
    field_divider_state s = {0};
    int half_lines = 0;

    WRITE_PORT(field_divider, &s, FIELD_WINDOW, last << 10 | first);
    do {
        for (int phase = RASTER_SYNC_PHASE - 8; phase <= RASTER_SYNC_PHASE; phase++)
            field_divider_step(
                &s, (field_divider_in){.phase = phase, .field_sync = half_lines == sync_at});
        half_lines++;
    } while (s.out.count);
    assert_true(s.out.retrace);
    return half_lines;
}

static void sync_ends_a_field_only_inside_the_window(void **state)
{
    (void)state;
    assert_int_equal(field_length(600, 650, 624), 625);
    assert_int_equal(field_length(600, 650, 524), 651);
    assert_int_equal(field_length(600, 650, -1), 651);
}

static void no_window_takes_a_field_past_its_limits(void **state)
{
    (void)state;
    assert_int_equal(field_length(0, 0, 100), FIELD_LEAST);
    assert_int_equal(field_length(1023, 1023, -1), FIELD_MOST);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sync_ends_a_field_only_inside_the_window),
        cmocka_unit_test(no_window_takes_a_field_past_its_limits),
    };
    return cmocka_run_group_tests_name("field_divider", tests, NULL, NULL);
}
