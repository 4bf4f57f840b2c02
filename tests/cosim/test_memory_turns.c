// The memories of a batch against their steps, on the patterns that they copy whole and near
// misses.
#include "sim/engine/memory_turns.h"
#include "sim/generator/random.h"
#include "support/suite.h"

enum { ROUNDS = 3000, MOST = 128, PORTS = 5 };

static int16_t arrays[PORTS][TURN][MOST + GROUP];
static uint64_t seed = 1;

#define PORT(n)                                                                                    \
    {                                                                                              \
        arrays[n][0], arrays[n][1], arrays[n][2], arrays[n][3]                                     \
    }
#define AT(port, clock) t.port[(clock) % TURN][(clock) / TURN]

static int16_t below(int limit)
{
    return (int16_t)(random_bits(&seed) % (unsigned)limit);
}

static void check_ram(ram256x16_turns t, int clocks)
{
    static ram256x16_state whole, stepped;

    ram256x16_run(&whole, &t, clocks / TURN);
    for (int clock = 0; clock < clocks; clock++) {
        assert_int_equal(AT(o_q, clock), stepped.out.q);
        ram256x16_step(&stepped, (ram256x16_in){AT(i_read_address, clock), AT(i_write, clock),
                                                AT(i_write_address, clock), AT(i_data, clock)});
    }
    assert_memory_equal(&whole, &stepped, sizeof whole);
}

static void a_ring_reads_what_its_steps_would(void **state)
{
    (void)state;
    ram256x16_turns t = {PORT(0), PORT(1), PORT(2), PORT(3), PORT(4)};

    for (int round = 0; round < ROUNDS; round++) {
        const int clocks = TURN * (1 + below(MOST)), start = below(512), lag = below(256);
        const int steadiness = round % 2 ? 2 : 200;

        for (int clock = 0; clock < clocks; clock++) {
            AT(i_write, clock) = (int16_t)((start + clock) % 2 ^ !below(500));
            AT(i_write_address, clock) = (int16_t)(((start + clock) / 2 + !below(500)) % 256);
            AT(i_read_address, clock) =
                (int16_t)(((start + clock) / 2 + lag + !below(steadiness)) % 256);
            AT(i_data, clock) = below(32768);
        }
        check_ram(t, clocks);
    }
}

static void a_short_delay_reads_what_its_steps_would(void **state)
{
    (void)state;
    ram256x16_turns t = {PORT(0), PORT(1), PORT(2), PORT(3), PORT(4)};

    for (int round = 0; round < ROUNDS; round++) {
        const int clocks = TURN * (1 + below(MOST)), start = below(RING_WORDS);
        const int leads[2] = {below(RING_WORDS), below(RING_WORDS)};

        for (int clock = 0; clock < clocks; clock++) {
            const int read = start + clock + leads[clock % 2] + !below(2000);

            AT(i_write, clock) = (int16_t)(below(2000) != 0);
            AT(i_write_address, clock) = (int16_t)((start + clock + !below(2000)) % RING_WORDS);
            AT(i_read_address, clock) = (int16_t)(read % RING_WORDS);
            AT(i_data, clock) = below(32768);
        }
        check_ram(t, clocks);
    }
}

static void a_table_reads_what_its_steps_would(void **state)
{
    (void)state;
    ram256x16_turns t = {PORT(0), PORT(1), PORT(2), PORT(3), PORT(4)};

    for (int round = 0; round < ROUNDS; round++) {
        const int clocks = TURN * (1 + below(MOST));
        const int addresses[TURN] = {below(8), below(8), below(8), below(8)};

        for (int clock = 0; clock < clocks; clock++) {
            AT(i_write, clock) = !below(1000);
            AT(i_write_address, clock) = below(8);
            AT(i_read_address, clock) = (int16_t)(addresses[clock % TURN] + !below(1000));
            AT(i_data, clock) = below(32768);
        }
        check_ram(t, clocks);
    }
}

static void the_weights_are_what_their_steps_would_read(void **state)
{
    (void)state;
    rom_interpolation_state whole = {0}, stepped = {0};
    rom_interpolation_turns t = {PORT(0), PORT(1)};

    for (int round = 0; round < ROUNDS; round++) {
        const int clocks = TURN * (1 + below(MOST));
        const int addresses[TURN] = {below(500), below(500), below(500), below(500)};

        for (int clock = 0; clock < clocks; clock++)
            AT(i_address, clock) = (int16_t)(addresses[clock % TURN] + 4 * !below(200));
        rom_interpolation_run(&whole, &t, clocks / TURN);
        for (int clock = 0; clock < clocks; clock++) {
            assert_int_equal(AT(o_q, clock), stepped.out.q);
            rom_interpolation_step(&stepped, (rom_interpolation_in){AT(i_address, clock)});
        }
    }
}

static void a_line_delay_reads_what_its_steps_would(void **state)
{
    (void)state;
    static line_ram_state whole, stepped;
    line_ram_turns t = {PORT(0), PORT(1), PORT(2), PORT(3), {LINE_OTHER}};

    for (int round = 0; round < ROUNDS; round++) {
        const int clocks = TURN * (1 + below(MOST)), moves = below(4) != 0;

        for (int clock = 0, address = below(2048); clock < clocks; clock++) {
            const int writes = moves && clock % 2 && below(500);

            AT(i_write, clock) = (int16_t)writes;
            AT(i_address, clock) = (int16_t)address;
            AT(i_data, clock) = below(32768);
            address = (address + writes + !below(500)) % 2048;
        }
        line_ram_run(&whole, &t, clocks / TURN);
        line_ram_finish(&whole, &t, clocks / TURN);
        for (int clock = 0; clock < clocks; clock++) {
            assert_int_equal(AT(o_q, clock), stepped.out.q);
            line_ram_step(&stepped, (line_ram_in){AT(i_address, clock), AT(i_write, clock),
                                                  AT(i_data, clock)});
        }
        assert_memory_equal(&whole, &stepped, sizeof whole);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_reads_what_its_steps_would),
        cmocka_unit_test(a_short_delay_reads_what_its_steps_would),
        cmocka_unit_test(a_table_reads_what_its_steps_would),
        cmocka_unit_test(the_weights_are_what_their_steps_would_read),
        cmocka_unit_test(a_line_delay_reads_what_its_steps_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
