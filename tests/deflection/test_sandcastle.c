#include "deflection/sandcastle.h"
#include "support/ports.h"
#include "support/suite.h"

static void the_key_stands_on_line_blanking_and_that_on_field_blanking(void **state)
{
    (void)state;
    sandcastle_state s = {0};
    int clocks[4] = {0};

    WRITE_PORT(sandcastle, &s, KEY_WINDOW, 180 << 8 | 130);
    for (int position = 320; position < 2048; position++) {
        const u1 flyback = position >= 1620 && position < 1944;

        sandcastle_step(&s, (sandcastle_in){.position = position,
                                            .flyback = flyback,
                                            .field_blanking = position < 1000 || flyback});
        clocks[s.out.level]++;
    }
    assert_int_equal(clocks[SANDCASTLE_KEY], 100);
    assert_int_equal(clocks[SANDCASTLE_LINE], 324 - 100);
    assert_int_equal(clocks[SANDCASTLE_FIELD], 1000 - 320);
}

static void the_guard_blanks_as_the_field_does(void **state)
{
    (void)state;
    sandcastle_state s = {0};

    sandcastle_step(&s, (sandcastle_in){.guard = 1});
    assert_true(s.out.blanking && s.out.level == SANDCASTLE_FIELD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_key_stands_on_line_blanking_and_that_on_field_blanking),
        cmocka_unit_test(the_guard_blanks_as_the_field_does),
    };
    return cmocka_run_group_tests_name("sandcastle", tests, NULL, NULL);
}
