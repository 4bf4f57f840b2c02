#include "host/uart_bridge.h"
#include "spec.h"
#include "support/suite.h"

static void send_byte(uart_bridge_state *s, int byte)
{
    for (int clock = 0; clock < 11 * UART_BIT_CLOCKS; clock++)
        uart_bridge_step(s,
                         (uart_bridge_in){.rx = bit((byte | 0x300) << 1, clock / UART_BIT_CLOCKS)});
}

static void four_bytes_of_seven_bits_make_a_request(void **state)
{
    (void)state;
    const int request = 0x5a << 21 | UART_WRITE << 16 | 0xbeef;
    uart_bridge_state s = {0};

    for (int at = 0; at < 4; at++) {
        assert_false(s.out.host_request);
        send_byte(&s, bits(request, 7 * at, 7) | (at == 3) << 7);
    }
    assert_true(s.out.host_request && s.out.host_write);
    assert_int_equal(s.out.host_address, 0x5a);
    assert_int_equal(s.out.host_data, 0xbeef);
}

static void plain_text_makes_none(void **state)
{
    (void)state;
    uart_bridge_state s = {0};

    for (const char *letter = "AT+GMR, and the rest of a modem's probe\r\n"; *letter; letter++) {
        send_byte(&s, *letter);
        assert_false(s.out.host_request || s.out.tx_low);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_bytes_of_seven_bits_make_a_request),
        cmocka_unit_test(plain_text_makes_none),
    };
    return cmocka_run_group_tests_name("uart_bridge", tests, NULL, NULL);
}
