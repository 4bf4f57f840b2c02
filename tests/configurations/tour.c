#include "configurations/tour.h"

#include "lib/registers.h"
#include "sim/generator/random.h"
#include "sim/plant/faults.h"
#include "support/suite.h"

#include <stdio.h>

enum { LINE = 1728, FIELD = 313 * LINE, SETTINGS = REGISTER_ADDRESSES / 2 };
enum { UNUSED_I2C_ADDRESS = 0x2a };
enum { CONTROLS_ON = 0, CONTROLS_OFF = 0xff }; // the TDA8370's bits are active low

typedef struct {
    const char *signal, *settings; // both add to those before
    fault broken;
} scene;

static const scene SCENES[] = {
    {"--standard pal --teletext on --wide-screen 16:9", "chip=auto rgb_blanking=sandcastle",
     FAULT_FIELD_DEAD},
    {"--snr 40", "chip=tda8370 black_level=512 black_loop=on linearity=30 s_correction=20",
     FAULT_FIELD_SHORTED},
    {"--standard secam", "chip=tea2028 force_standard=secam rgb_blanking=outside", FAULT_OPEN_YOKE},
    {"--standard pal --s-video on --wow 5",
     "chip=tea2029 force_standard=auto input=s-video rgb_delay=least", FAULT_SENSE_LOST},
    {"--standard ntsc --s-video off --dropouts 300",
     "chip=nte1739 input=a decoder=tda3566a narrow_window=on", FAULT_TARGET_TOO_HIGH},
    {"--standard pal --field-sync-lines 7 --snr 16", "chip=tda2579 separation=notch pin18=ground",
     FAULT_NO_FIELD_GAIN},
    {"--source nes", "chip=auto decoder=auto separation=comb flyback_guard=on", FAULT_STALL},
};
_Static_assert(COUNT_OF(SCENES) == FAULTS, "each fault has a scene");

static void write_settings(closed_set *set, const char *text)
{
    char word[48];

    for (int used; sscanf(text, "%47s%n", word, &used) == 1; text += used) {
        register_setting setting;
        problem why;

        if (!register_parse_setting(word, &setting, &why))
            fail_msg("%s", why.text);
        host_write(&set->host, setting.address, setting.value);
    }
}

static void change_signal(closed_set *set, const char *options)
{
    generator_apply(generator_settings(set->source), "%s", options);
}

static int random_below(closed_set *set, int limit)
{
    return (int)(random_bits(&set->random) % (unsigned)limit);
}

// The host goes on reading meanwhile, so the two contend for the registers.
static void talk_on_the_bus(closed_set *set, tour_log *log)
{
    const int written[] = {200 + random_below(set, 100), random_below(set, 64) - 32};
    int read[2] = {0};

    log->answered += i2c_write_words(&set->bus, I2C_REGISTER_ADDRESS, REG_CONTRAST, written, 2) &&
                     closed_set_read(set, REG_CONTRAST) == written[0];
    log->answered += i2c_read_words(&set->bus, I2C_REGISTER_ADDRESS, REG_CONTRAST, read, 2) &&
                     read[0] == written[0] && read[1] == written[1];
    log->answered += i2c_write_byte(&set->bus, I2C_CHIP_ADDRESS, CONTROLS_ON) &&
                     closed_set_read(set, REG_TAPE_MODE) == 1;
    log->answered += i2c_write_byte(&set->bus, I2C_CHIP_ADDRESS, CONTROLS_OFF) &&
                     closed_set_read(set, REG_TAPE_MODE) == 0;
    log->transfers += 4;
    log->strays_answered += i2c_write_byte(&set->bus, UNUSED_I2C_ADDRESS, 0);
    // The next transfer has spikes on both wires if this one had none.
    set->bus.spike = 2 - set->bus.spike;
}

static void pulse(closed_set *set, u1 *pin)
{
    *pin = 1;
    closed_set_run(set, 2 * LINE + random_below(set, LINE));
    *pin = 0;
    closed_set_run(set, 2 * LINE);
}

static void mend(closed_set *set)
{
    set->chassis.field.fault = chassis_typical().field.fault;
    set->chassis.supply.sense_lost = set->chassis.trip_grounded = false;
    write_settings(set, "field_gain=64 picture_only=off input=a");
    host_write(&set->host, REG_SUPPLY_TARGET, CONVERTER_SENSE);
}

void tour_opening(closed_set *set, int chip)
{
    change_signal(set, "--standard ntsc --pattern card --snr 30 --wow 2 --captions on");
    host_write(&set->host, REG_CHIP, chip);
    write_settings(set, "rgb_delay=whole-lines");
    mend(set);
    closed_set_run(set, CLOCK_HZ / 8);
}

// With no station the divider counts by itself, and so can start blanking before a field ends.
static void lose_the_station(closed_set *set, int fields)
{
    change_signal(set, "--gain 0 --snr 200");
    write_settings(set, "chip=tda2579");
    closed_set_run(set, fields * FIELD);
    change_signal(set, "--gain 1");
    write_settings(set, "chip=auto");
}

tour_log tour_profiles(closed_set *set, int length)
{
    tour_log log = {0};

    // The drives are running now, so this counts as a trip.
    set->tripped = true;
    closed_set_run(set, LINE);
    set->tripped = false;
    for (const scene *each = SCENES; each < SCENES + COUNT_OF(SCENES); each++) {
        change_signal(set, each->signal);
        talk_on_the_bus(set, &log);
        mend(set);
        write_settings(set, each->settings);
        log.chips |= 1u << (closed_set_read(set, REG_CHIP) & 31);
        log.decoders |= 1u << (closed_set_read(set, REG_DECODER) & 31);
        closed_set_run(set, (length - 1) * FIELD + FIELD / 4);
        pulse(set, &set->in.standby);
        pulse(set, &set->in.external);
        fault_apply(each->broken, &set->chassis, &set->host);
        closed_set_run(set, (length + 2) / 3 * FIELD * 3 / 4);
    }
    mend(set);
    if (length > 1)
        lose_the_station(set, length);
    return log;
}

static void write_at_random(closed_set *set)
{
    const int address = random_below(set, SETTINGS), word = random_below(set, 1 << 16) - (1 << 15);
    const jungle_register *known = register_by_address(address);
    const bool in_range = known && random_below(set, 4) != 0;

    host_write(&set->host, address,
               in_range ? known->least + random_below(set, known->most - known->least + 1) : word);
    write_settings(set, "picture_only=off");
}

// Three trips shut the set down. Each must find it running, which takes 256 calm lines.
static void trip_until_shut_down(closed_set *set)
{
    for (int trip = 0; trip < 3 && set->moved.line_drive && !set->core->out.shut_down; trip++) {
        closed_set_run(set, 280 * LINE);
        if (trip == 0 && closed_set_read(set, REG_TRIPS) < 2) {
            pulse(set, &set->in.undervoltage);
            closed_set_run(set, 280 * LINE);
        }
        set->tripped = true;
        closed_set_run(set, LINE);
        set->tripped = false;
    }
}

void tour_abuse(closed_set *set, int length)
{
    trip_until_shut_down(set);
    change_signal(set, "--standard pal --gain 3 --snr 20");
    for (int round = 0; round < 40 * length; round++) {
        int words[2];

        write_at_random(set);
        if (round % 8 == 0)
            i2c_read_words(&set->bus, I2C_REGISTER_ADDRESS, random_below(set, REGISTER_ADDRESSES),
                           words, 2);
        set->scrambled = round % 4 == 3;
        closed_set_run(set, 2 * LINE);
    }
    set->scrambled = false;
    set->resetting = true;
    closed_set_run(set, 3);
    set->resetting = false;
    closed_set_run(set, 8 * LINE);
}
