#include "host/i2c_receiver.h"
#include "support/suite.h"

// Gives the last symbol of these clocks.
static int hold(i2c_receiver_state *s, u1 scl, u1 sda, int clocks)
{
    int symbol = I2C_NOTHING;

    for (int clock = 0; clock < clocks; clock++) {
        i2c_receiver_step(s, (i2c_receiver_in){scl, sda});
        symbol = s->out.symbol ? s->out.symbol : symbol;
    }
    return symbol;
}

static void each_change_of_the_wires_is_its_symbol(void **state)
{
    (void)state;
    i2c_receiver_state s = {0};

    hold(&s, 1, 1, 30);
    assert_int_equal(hold(&s, 1, 0, 16), I2C_START);
    assert_int_equal(hold(&s, 0, 0, 16), I2C_FALL);
    assert_int_equal(hold(&s, 1, 0, 16), I2C_RISE);
    assert_int_equal(hold(&s, 1, 1, 16), I2C_STOP);
}

static void spikes_and_early_data_are_ignored(void **state)
{
    (void)state;
    i2c_receiver_state s = {0};

    hold(&s, 1, 1, 30);
    assert_int_equal(hold(&s, 0, 0, 2) | hold(&s, 1, 1, 30), I2C_NOTHING);
    assert_int_equal(hold(&s, 1, 0, 8), I2C_NOTHING);
    assert_int_equal(hold(&s, 0, 0, 30), I2C_FALL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_change_of_the_wires_is_its_symbol),
        cmocka_unit_test(spikes_and_early_data_are_ignored),
    };
    return cmocka_run_group_tests_name("i2c_receiver", tests, NULL, NULL);
}
