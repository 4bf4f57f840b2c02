#include "host/i2c_slave.h"
#include "spec.h"
#include "support/suite.h"

enum { CHIP = 0x46, REGISTERS = 0x47 };

static i2c_slave_state slave;
static int written[128];

static void give(int symbol, u1 sda)
{
    for (int clock = 0; clock < 10; clock++) {
        if (slave.out.request && slave.out.write)
            written[slave.out.address] = slave.out.data;
        i2c_slave_step(&slave, (i2c_slave_in){.symbol = clock ? I2C_NOTHING : symbol,
                                              .sda = sda,
                                              .chip_address = CHIP,
                                              .register_address = REGISTERS,
                                              .done = slave.out.request});
    }
}

// Gives how many of the bytes were acknowledged.
static int transfer(const int *bytes, int count)
{
    int taken = 0;

    give(I2C_START, 0);
    for (int at = 0; at < 9 * count; at++) {
        give(I2C_FALL, 0);
        taken += at % 9 == 8 && slave.out.sda_low;
        give(I2C_RISE, bit(bytes[at / 9] << 1, 8 - at % 9));
    }
    give(I2C_STOP, 1);
    return taken;
}

static void words_go_to_successive_registers(void **state)
{
    (void)state;
    assert_int_equal(transfer((int[]){REGISTERS << 1, 3, 0x12, 0x34, 0xff, 0xfe}, 6), 6);
    assert_int_equal(written[3], 0x1234);
    assert_int_equal(written[4], -2);
}

static void the_tda8370s_byte_sets_three_registers_from_active_low_bits(void **state)
{
    (void)state;
    assert_int_equal(transfer((int[]){CHIP << 1, 2}, 2), 2);
    assert_true(written[REG_TAPE_MODE] && !written[REG_INPUT] && written[REG_NON_INTERLACED]);
}

static void another_address_is_not_acknowledged(void **state)
{
    (void)state;
    assert_int_equal(transfer((int[]){0x50 << 1, 0}, 2), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_go_to_successive_registers),
        cmocka_unit_test(the_tda8370s_byte_sets_three_registers_from_active_low_bits),
        cmocka_unit_test(another_address_is_not_acknowledged),
    };
    return cmocka_run_group_tests_name("i2c_slave", tests, NULL, NULL);
}
