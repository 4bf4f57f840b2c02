#include "host/sample_capture.h"
#include "support/suite.h"

static void it_fills_the_ram_once_and_then_steps_on_request(void **state)
{
    (void)state;
    sample_capture_state s = {0};
    int writes = 0;

    for (int clock = 0; clock < 100; clock++) {
        sample_capture_step(&s, (sample_capture_in){.record = clock == 0, .last_address = 15});
        if (s.out.write)
            assert_int_equal(s.out.address, writes++);
    }
    assert_int_equal(writes, 16);
    assert_int_equal(s.out.address, 0);
    sample_capture_step(&s, (sample_capture_in){.next = 1, .last_address = 15});
    assert_true(s.out.address == 1 && !s.out.write);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_fills_the_ram_once_and_then_steps_on_request),
    };
    return cmocka_run_group_tests_name("sample_capture", tests, NULL, NULL);
}
