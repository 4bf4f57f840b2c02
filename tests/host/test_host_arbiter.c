#include "host/host_arbiter.h"
#include "support/suite.h"

static void two_busy_masters_are_served_turn_about(void **state)
{
    (void)state;
    host_arbiter_state s = {0};
    int served = 0;

    for (int clock = 0; clock < 100; clock++) {
        host_arbiter_step(&s, (host_arbiter_in){.own_request = !s.out.own_done,
                                                .own_address = 5,
                                                .bus_request = !s.out.bus_done,
                                                .bus_address = 9,
                                                .done = s.out.request,
                                                .q = 100 + s.out.address});
        if (s.out.own_done || s.out.bus_done) {
            assert_int_equal(s.out.own_done, served++ % 2);
            assert_int_equal(s.out.q, s.out.own_done ? 105 : 109);
        }
    }
    assert_true(served > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_busy_masters_are_served_turn_about),
    };
    return cmocka_run_group_tests_name("host_arbiter", tests, NULL, NULL);
}
