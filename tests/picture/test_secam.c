// SECAM: finding it, its colours, and never finding it in anything else.
#include "picture/verdict.h"

// The standard has the sender clip its swings at the edges of the bars, which costs saturation.
#define RIGHT GOOD "hue<3 saturation<10 dots<3 shift<150 "
#define SECAM "--standard secam "
#define SIX_FIELDS_AFTER(seconds) .from = (seconds) + 0.12, .until = (seconds) + 0.18

static const picture_case CASES[] = {
    CASE("bars", SECAM "--cut 0.37", "secam", RIGHT),
    CASE("the other line first", SECAM "--cut 0.3716", "secam", RIGHT),
    CASE("weak chroma", SECAM "--chroma-gain 0.2", "secam", RIGHT),
    CASE("strong chroma", SECAM "--chroma-gain 1.8 --adc-range 2.4", "secam", RIGHT "dots<5"),
    CASE("rests high", SECAM "--subcarrier-offset 15000", "secam", RIGHT),
    CASE("s-video", SECAM "--s-video on", "secam", RIGHT "response<1 dots<0.5", "input=s-video"),
    CASE("288p", SECAM "--field-lines 312", "secam", RIGHT),
    CASE("288p, odd lines", SECAM "--field-lines 313", "secam", RIGHT),
    CASE("tape", "--source tape-secam", "secam", FAIR "jitter<25 bend<150"),
    CASE("noise", SECAM "--snr 27", "secam", LOCKED "hue<5 saturation<12", .until = 0.5),
    CASE("dropouts", SECAM "--dropouts 200", "secam", LOCKED "hue<5", .until = 0.4),
    CASE("under a chip", SECAM, "secam", RIGHT, "picture_only=0 chip=tda8370", .from = 0.2),

    CASE("from pal", "--standard pal --at 0.085 " SECAM "--cut 0.6", "secam", FRESH,
         SIX_FIELDS_AFTER(0.085)),
    CASE("from pal, in step", "--standard pal --at 0.093 " SECAM, "secam", FRESH,
         SIX_FIELDS_AFTER(0.093)),
    CASE("from ntsc", "--standard ntsc --at 0.085 " SECAM "--cut 0.2", "secam", FRESH,
         SIX_FIELDS_AFTER(0.085)),
    CASE("to pal", SECAM "--at 0.125 --standard pal --cut 0.8", "pal", FRESH,
         SIX_FIELDS_AFTER(0.125)),
    CASE("to pal, in step", SECAM "--at 0.133 --standard pal", "pal", FRESH,
         SIX_FIELDS_AFTER(0.133)),
    CASE("the killer", SECAM "--at 0.13 --colour none", "mono", GREY, .from = 0.19),

    CASE("not pal in noise", "--standard pal --snr 18", "pal", LOCKED, .until = 0.6),
    CASE("not pal far out", "--standard pal --subcarrier-offset -27000", "mono", LOCKED "chroma<0",
         .until = 0.5),
    CASE("not mono in noise", "--standard mono --snr 16", "mono", "unlocked<0 chroma<0",
         .until = 0.8),
    CASE("not a tone", "--standard mono --tone 0.1 --tone-rate 4.33e6", "mono", LOCKED "chroma<0",
         .until = 0.5),
    CASE("not snow", "--standard mono --gain 0 --snr 6", "none", "chroma<0", .until = 0.6),

    CASE("forced", SECAM, "secam", RIGHT, "force_standard=secam"),
    CASE("forced on pal", "--standard pal", "mono", LOCKED "chroma<0", "force_standard=secam"),
    CASE("forced to pal", SECAM, "mono", LOCKED "chroma<0", "force_standard=pal"),
    CASE("forced on clean s-video", "--standard pal --s-video on --subcarrier-offset 100", "mono",
         LOCKED "chroma<0", "input=s-video force_standard=secam"),
    CASE("forced to pal, lines off", SECAM "--line-rate 15630", "mono", LOCKED "chroma<0",
         "force_standard=pal", .until = 1),
    CASE("forced to mono", SECAM, "mono", LOCKED "chroma<0", "force_standard=mono"),
    CASE("half saturation", SECAM, "secam", LOCKED "hue<3 saturation>48 saturation<56",
         "saturation=128"),
    CASE("half contrast", SECAM, "secam", LOCKED "hue<3 saturation>48 saturation<56 luma>70",
         "contrast=128"),
};

int main(void)
{
    return run_cases(CASES, COUNT_OF(CASES));
}
