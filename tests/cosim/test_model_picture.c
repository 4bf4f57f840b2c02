// The model's fast order against its plain one, clock by clock.
#include "sim/engine/host_port.h"
#include "sim/generator/generator.h"
#include "sim/generator/random.h"
#include "spec.h"
#include "support/suite.h"

#include <string.h>

enum { LONGEST_RUN = 5000, CLOCKS = SANITIZED ? 1500000 : 3000000, NO_TUBE = -1 };

typedef struct {
    int coloured; // lines
    unsigned packets;
} tally;

static void choose_tube(host_port *host, int chip)
{
    host_write(host, REG_CHIP, chip);
    host_write(host, REG_DECODER, chip % 2 ? DECODER_TDA3566A : DECODER_AUTO);
    host_write(host, REG_RGB_BLANKING, RGB_BLANKING_SANDCASTLE);
    host_write(host, REG_BLACK_LOOP, 1);
}

static void move_tube_pins(core_in *pins, uint64_t noise)
{
    pins->line_flyback = noise & 1;
    pins->outside_sandcastle = noise >> 1 & 3;
    pins->black_current = noise >> 3 & 1023;
    pins->supply_sense = noise >> 13 & 2047;
    pins->field_feedback = wrap_s(noise >> 24 & 4095, 12);
}

static void assert_same_tube(const engine *fast, const engine *plain)
{
    static core_state one, other;

    fast->access->save(fast, &one);
    plain->access->save(plain, &other);
    assert_memory_equal(&one.deflection, &other.deflection, sizeof one.deflection);
    assert_memory_equal(&one.sequencer.ram.word, &other.sequencer.ram.word,
                        sizeof one.sequencer.ram.word);
}

// Gives their number, which is random.
static size_t draw_words(generator *source, uint64_t *random, uint16_t *a, uint16_t *b)
{
    const size_t count = 1 + random_bits(random) % LONGEST_RUN;

    for (size_t at = 0; at < count; at++) {
        const generator_codes codes = generator_sample(source);
        a[at] = (uint16_t)codes.adc_a;
        b[at] = (uint16_t)codes.adc_b;
    }
    return count;
}

// Runs of random length, with register accesses among them.
static tally compare_as(int chip, const char *options, int changed, int to)
{
    engine *fast = model_engine_open(), *plain = model_engine_open();
    generator *source = generator_create(CLOCK_HZ, 1);
    generator_apply(generator_settings(source), "--teletext on --captions on --wide-screen 16:9 %s",
                    options);
    engine_reset(fast);
    engine_reset(plain);
    host_port host = {0};
    if (chip == NO_TUBE)
        host_write(&host, REG_PICTURE_ONLY, 1);
    else
        choose_tube(&host, chip);
    core_in pins = {0};
    picture_line fast_line = {0}, plain_line = {0};
    uint64_t random = 1;
    int coloured = 0;
    for (size_t clock = 0, count; clock < CLOCKS; clock += count) {
        uint16_t a[LONGEST_RUN], b[LONGEST_RUN];
        count = draw_words(source, &random, a, b);
        if (random_bits(&random) % 4 == 0)
            host_read(&host, REG_STANDARD + (int)(random_bits(&random) % 48));
        if (chip != NO_TUBE)
            move_tube_pins(&pins, random_bits(&random));
        if (clock < CLOCKS / 3 && clock + count >= CLOCKS / 3)
            host_write(&host, changed, to);
        for (size_t at = 0, ran; at < count; at += ran) {
            core_in in = pins;
            host_drive(&host, &in);
            ran = fast->run(fast, &in, a + at, b + at, host.resting ? 1 : count - at, &fast_line);
            assert_int_equal(engine_run_by_steps(plain, &in, a + at, b + at, ran, &plain_line),
                             ran);
            assert_memory_equal(&fast_line, &plain_line, sizeof fast_line);
            assert_memory_equal(&fast->out, &plain->out, offsetof(core_out, sda_low));
            if (chip != NO_TUBE && at + ran == count)
                assert_same_tube(fast, plain);
            host_observe(&host, &fast->out);
            if (fast_line.pixels == LINE_PIXELS) {
                coloured += fast->out.colour;
                fast_line.pixels = plain_line.pixels = 0;
            }
        }
    }
    generator_destroy(source);
    engine_close(fast);
    engine_close(plain);
    return (tally){coloured, fast_line.data.count};
}

static tally compare(const char *options, int changed, int to)
{
    return compare_as(NO_TUBE, options, changed, to);
}

// A recorded run leaves nothing behind, so each port and register must be the plain order's.
static void compare_records(int chip, const char *options, int changed, int to)
{
    static clock_record records[LONGEST_RUN];
    static core_state one, other;
    engine *fast = model_engine_open(), *plain = model_engine_open();
    generator *source = generator_create(CLOCK_HZ, 1);
    host_port host = {0};
    core_in pins = {0};
    picture_line line = {0};
    uint64_t random = 1;

    generator_apply(generator_settings(source), "--teletext on --captions on %s", options);
    engine_reset(fast);
    engine_reset(plain);
    choose_tube(&host, chip);
    for (size_t clock = 0, count; clock < CLOCKS / 2; clock += count) {
        uint16_t a[LONGEST_RUN], b[LONGEST_RUN];
        count = draw_words(source, &random, a, b);
        move_tube_pins(&pins, random_bits(&random));
        if (clock < CLOCKS / 6 && clock + count >= CLOCKS / 6)
            host_write(&host, changed, to);
        for (size_t at = 0, ran; at < count; at += ran) {
            core_in in = pins;
            host_drive(&host, &in);
            ran = fast->run_recorded(fast, &in, a + at, b + at, host.resting ? 1 : count - at,
                                     &line, records);
            for (size_t each = 0; each < ran; each++) {
                in.adc_a = a[at + each];
                in.adc_b = b[at + each];
                const clock_record expected = {in, *engine_step(plain, &in)};
                assert_int_equal(memcmp(&records[each], &expected, sizeof expected), 0);
            }
            fast->access->save(fast, &one);
            plain->access->save(plain, &other);
            assert_memory_equal(&one, &other, sizeof one);
            host_observe(&host, &fast->out);
            line.pixels %= LINE_PIXELS;
        }
    }
    generator_destroy(source);
    engine_close(fast);
    engine_close(plain);
}

static void a_recorded_run_has_every_port_and_register(void **state)
{
    (void)state;
    compare_records(CHIP_TDA2579, "--snr 30 --wow 2", REG_RGB_DELAY, RGB_DELAY_WHOLE_LINES);
    if (SANITIZED)
        return;
    compare_records(CHIP_AUTO, "--standard secam", REG_PICTURE_ONLY, 1);
    compare_records(CHIP_NTE1739, "--standard ntsc --s-video on", REG_INPUT, INPUT_S_VIDEO);
    compare_records(CHIP_AUTO, "--s-video on --snr 4 --wow 5", REG_INPUT, INPUT_B);
}

static void they_agree_under_each_chip(void **state)
{
    (void)state;
    compare_as(CHIP_TDA2579, "--snr 30", REG_RGB_BLANKING, RGB_BLANKING_OUTSIDE);
    if (SANITIZED)
        return;
    compare_as(CHIP_TDA8370, "--source tape-ntsc", REG_CHIP, CHIP_NTE1739);
    compare_as(CHIP_TEA2028, "--standard secam --snr 12", REG_CHIP, CHIP_TEA2029);
}

static void they_agree_on_noisy_pal(void **state)
{
    (void)state;
    const tally seen = compare("--pattern card --snr 30", REG_SEPARATION, 1);
    assert_true(seen.coloured > 0 && seen.packets > 0);
}

static void they_agree_on_ntsc_that_turns_to_s_video(void **state)
{
    (void)state;
    assert_true(compare("--standard ntsc --s-video on --wow 2", REG_INPUT, INPUT_S_VIDEO).coloured >
                0);
}

static void they_agree_on_secam(void **state)
{
    (void)state;
    assert_true(compare("--standard secam --wow 2 --snr 30", REG_SATURATION, 100).coloured > 0);
}

static void they_agree_on_short_lines(void **state)
{
    (void)state;
    const tally seen = compare("--standard ntsc --pattern card --line-rate 16400", REG_HUE, 20);
    assert_true(seen.coloured > 0 && (SANITIZED || seen.packets > 0));
}

static void they_agree_when_the_input_changes(void **state)
{
    (void)state;
    compare("--s-video on", REG_INPUT, INPUT_B);
}

static void they_agree_on_a_signal_that_barely_locks(void **state)
{
    (void)state;
    compare("--snr 4 --wow 5", REG_HUE, 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_agree_on_noisy_pal),
        cmocka_unit_test(a_recorded_run_has_every_port_and_register),
        cmocka_unit_test(they_agree_under_each_chip),
        cmocka_unit_test(they_agree_on_ntsc_that_turns_to_s_video),
        cmocka_unit_test(they_agree_on_secam),
        cmocka_unit_test(they_agree_on_short_lines),
        cmocka_unit_test(they_agree_when_the_input_changes),
        cmocka_unit_test(they_agree_on_a_signal_that_barely_locks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
