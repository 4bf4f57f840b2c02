// The files of ld-decode and vhs-decode: stated levels, and chroma in a file of its own.
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

// One frame of PAL at 1135 samples a line, which is then padded to two fields of 313 lines.
#define GENERATE "jungle generate -q --rate 17734375 --seconds 0.04 --pattern flat --level 0.6 "
#define PAD "truncate -s 1421020 "
// 0.7 V is then 40000 codes, and blanking lies at code 14000, so that sync reaches below code 0.
#define LOW_LEVELS "--adc-range 1.14688 --offset -0.12844 "

enum { WIDTH = 720, HEIGHT = 576, GREY_LUMA = 16 + 219 * 6 / 10, NO_COLOUR = 128 };

typedef struct {
    const shell_result *run;
    int luma, cr; // in the middle of the frame
} picture;

static picture decode(const char *arguments)
{
    picture got = {.run = shell("jungle decode %s --bits 8 -o out.y4m", arguments)};
    assert_int_equal(got.run->status, 0);
    size_t size;
    char *film = read_file("out.y4m", &size);
    const uint8_t *luma = (uint8_t *)film + size - 2 * WIDTH * HEIGHT;
    const uint8_t *cr = luma + WIDTH * HEIGHT * 3 / 2;
    got.luma = luma[HEIGHT / 2 * WIDTH + WIDTH / 2];
    got.cr = cr[HEIGHT / 2 * WIDTH / 2 + WIDTH / 4];
    free(film);
    return got;
}

static void state_levels(const char *path, int black, int white)
{
    shell("echo '{\"videoParameters\": {\"fieldWidth\":1135, \"fieldHeight\":313, "
          "\"black16bIre\":%d, \"white16bIre\":%d}}' >'%s.json'",
          black, white, path);
}

static void a_clipped_pilot_gives_way_to_the_stated_levels(void **state)
{
    (void)state;
    shell(GENERATE LOW_LEVELS "--pilot 0.6 --snr 46 --format u16 -o - >disc.tbc && " PAD
                              "disc.tbc");
    state_levels("disc.tbc", 14000, 54000);
    const picture got = decode("disc.tbc");
    assert_contains(got.run->err, "going by the levels that its .json states");
    assert_near(got.luma, GREY_LUMA, 4);

    const char *report = shell("jungle analyze disc.tbc")->out;
    assert_contains(report, "a tone of 3.75 MHz");
    assert_contains(report, "cuts sync off");
    assert_null(strstr(report, "- The burst"));
    assert_null(strstr(report, "- Line sync"));
    assert_null(strstr(report, "- Noise"));

    assert_true(decode("disc.tbc --set least_sync=0").luma > GREY_LUMA + 30);
    state_levels("disc.tbc", 54000, 14000);
    assert_contains(decode("disc.tbc").run->err, "that are usual in a .tbc");
}

static void whole_sync_outweighs_the_stated_levels(void **state)
{
    (void)state;
    shell(GENERATE "--format u16 -o - >tape.tbc && " PAD "tape.tbc");
    state_levels("tape.tbc", 14745, 59417);
    assert_near(decode("tape.tbc").luma, GREY_LUMA, 2);
}

static void make_pair(void)
{
    shell(GENERATE "--red 0.3 --chroma-output c.u16 -o y.u16 && " PAD "y.u16 c.u16 && "
                   "mv y.u16 'a b.TBC' && mv c.u16 'a b_chroma.TBC'");
    state_levels("a b.TBC", 16384, 54016);
}

static void chroma_is_found_beside_the_luma(void **state)
{
    (void)state;
    make_pair();
    const picture got = decode("'a b.TBC'");
    assert_contains(got.run->err, "taking the colour from a b_chroma.TBC");
    assert_near(got.cr, NO_COLOUR + 112 * 0.3, 3);
    assert_int_equal(decode("'a b.TBC' --set input=a").cr, NO_COLOUR);

    const shell_result *run = shell("jungle decode 'a b.TBC' --log 'a b_chroma.TBC'");
    assert_int_equal(run->status, 2);
    assert_contains(run->err, "belongs with the capture");
    run = shell("jungle decode 'a b_chroma.TBC' -o out.y4m");
    assert_int_equal(run->status, 1);
    assert_contains(run->err, "holds only chroma; give a b.TBC");
}

static void damaged_chroma_costs_only_the_colour(void **state)
{
    (void)state;
    make_pair();
    const picture whole = decode("'a b.TBC'");
    picture got;
    // The lead-in plays the frame round, so the burst comes back at another point of each search.
    for (int bytes = 1300000; bytes >= 1000000; bytes -= 100000) {
        shell("truncate -s %d 'a b_chroma.TBC'", bytes);
        got = decode("'a b.TBC'");
        assert_contains(got.run->err, "so the rest has no colour");
        assert_near(got.luma, whole.luma, 1);
        assert_near(got.cr, whole.cr, 3);
    }

    shell("truncate -s 0 'a b_chroma.TBC'");
    got = decode("'a b.TBC'");
    assert_contains(got.run->err, "is empty; going on without colour");
    assert_near(got.luma, whole.luma, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clipped_pilot_gives_way_to_the_stated_levels),
        cmocka_unit_test(whole_sync_outweighs_the_stated_levels),
        cmocka_unit_test(chroma_is_found_beside_the_luma),
        cmocka_unit_test(damaged_chroma_costs_only_the_colour),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
