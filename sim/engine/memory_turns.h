// The memories of a batch, over many turns of four clocks. Each port is an array by clock of the
// turn, then by turn; `o_q` is the output before that clock's step.
#ifndef JUNGLE_MEMORY_TURNS_H
#define JUNGLE_MEMORY_TURNS_H

#include "primitive/primitives.h"
#include "roms.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { TURN = 4, GROUP = 16, MOST_GROUPS = 16 };

typedef int16_t *per_turn[TURN];
// One clock of each of a group of turns. Groups whose addresses follow a pattern are copied whole.
typedef int16_t lanes __attribute__((vector_size(2 * GROUP), aligned(2), may_alias));

#define LANES_OF(array) (*(lanes *)&(array)[from])
#define LANES(port, phase) LANES_OF(t->port[phase])
// A word comes out on the clock after its address, so a turn's last read starts the next turn.
#define WORDS_READ(phase) LANES_OF(t->o_q[((phase) + 1) % TURN] + ((phase) == TURN - 1))
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names being declared.
#define EACH_CLOCK(phase) _Pragma("GCC unroll 4") for (int phase = 0; phase < TURN; phase++)
#define EACH_GROUP(from, count)                                                                    \
    for (size_t from = 0, count; (count = (size_t)clamp(turns - (int)from, 0, GROUP)) != 0;        \
         from += GROUP)
// NOLINTEND(bugprone-macro-parentheses)

static const lanes LANE = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

WIRING bool all_zero(const lanes *values, size_t count)
{
    const union {
        lanes live;
        uint64_t quarter[4];
    } it = {*values & (LANE - (int16_t)count) >> 15};

    return !(it.quarter[0] | it.quarter[1] | it.quarter[2] | it.quarter[3]);
}

WIRING void weave(int16_t *restrict run, const int16_t *restrict even, const int16_t *restrict odd,
                  size_t count)
{
#pragma GCC unroll 1
    for (size_t at = 0; at < GROUP; at++) {
        const int16_t live = (int16_t)(((int16_t)at - (int16_t)count) >> 15);

        run[2 * at] ^= (int16_t)((run[2 * at] ^ even[at]) & live);
        run[2 * at + 1] ^= (int16_t)((run[2 * at + 1] ^ odd[at]) & live);
    }
}

WIRING void unweave(const int16_t *restrict run, int16_t *restrict even, int16_t *restrict odd)
{
#pragma GCC unroll 1
    for (size_t at = 0; at < GROUP; at++) {
        even[at] = run[2 * at];
        odd[at] = run[2 * at + 1];
    }
}

typedef struct {
    per_turn i_address, o_q;
} rom_sine_turns, rom_interpolation_turns;

WIRING void rom_sine_run(rom_sine_state *restrict s, rom_sine_turns *restrict t, int turns)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < (size_t)turns; i++)
        EACH_CLOCK (phase) {
            t->o_q[phase][i] = (int16_t)s->out.q;
            rom_sine_step(s, (rom_sine_in){t->i_address[phase][i]});
        }
}

// While a pixel lasts very nearly two clocks, the same weights serve a whole group.
WIRING void rom_interpolation_run(rom_interpolation_state *restrict s,
                                  rom_interpolation_turns *restrict t, int turns)
{
    EACH_GROUP (from, count) {
        lanes misses = {0};

        EACH_CLOCK (phase)
            misses |= LANES(i_address, phase) ^ t->i_address[phase][from];
        if (all_zero(&misses, count)) {
            t->o_q[0][from] = (int16_t)s->out.q;
            EACH_CLOCK (phase) {
                rom_interpolation_step(s, (rom_interpolation_in){t->i_address[phase][from]});
                WORDS_READ(phase) = (lanes){0} + (int16_t)s->out.q;
            }
            continue;
        }
        for (size_t i = from; i < from + count; i++)
            EACH_CLOCK (phase) {
                t->o_q[phase][i] = (int16_t)s->out.q;
                rom_interpolation_step(s, (rom_interpolation_in){t->i_address[phase][i]});
            }
    }
}

typedef struct {
    per_turn i_read_address, i_write, i_write_address, i_data, o_q;
} ram256x16_turns;

// Of two clocks of the turn, the one that writes, or the other.
#define WRITING(port, phase) (later ? t->port[(phase) + 1] : t->port[phase])
#define IDLE(port, phase) (later ? t->port[phase] : t->port[(phase) + 1])

// Whether a group writes a run of words on alternate clocks, and reads none of them.
WIRING bool fills_a_run(ram256x16_turns *t, size_t from, size_t count, bool later)
{
    const int16_t first = WRITING(i_write_address, 0)[from];
    lanes misses = ((LANES_OF(WRITING(i_write, 0)) & LANES_OF(WRITING(i_write, 2))) ^ 1) |
                   LANES_OF(IDLE(i_write, 0)) | LANES_OF(IDLE(i_write, 2)) |
                   (LANES_OF(WRITING(i_write_address, 0)) ^ (first + 2 * LANE)) |
                   (LANES_OF(WRITING(i_write_address, 2)) ^ (first + 2 * LANE + 1));

    EACH_CLOCK (phase)
        misses |= (((LANES(i_read_address, phase) - first) & (256 - 2 * GROUP)) - 1) >> 15;
    return first <= 256 - 2 * GROUP && all_zero(&misses, count);
}

WIRING void step_turn(ram256x16_state *restrict s, ram256x16_turns *restrict t, size_t turn)
{
    EACH_CLOCK (phase) {
        t->o_q[phase][turn] = (int16_t)s->out.q;
        ram256x16_step(s, (ram256x16_in){t->i_read_address[phase][turn], t->i_write[phase][turn],
                                         t->i_write_address[phase][turn], t->i_data[phase][turn]});
    }
}

// Whether each clock of the turn reads every second word of a run.
WIRING bool reads_runs(ram256x16_turns *t, size_t from, size_t count)
{
    lanes misses = {0};

    EACH_CLOCK (phase) {
        const int16_t first = t->i_read_address[phase][from];

        misses |= (LANES(i_read_address, phase) ^ (first + 2 * LANE)) |
                  (int16_t)(first > 256 - 2 * GROUP);
    }
    return all_zero(&misses, count);
}

// For a group that reads none of the words that it writes.
WIRING void read_group(ram256x16_state *restrict s, ram256x16_turns *restrict t, size_t from,
                       size_t count)
{
    if (reads_runs(t, from, count)) {
        int16_t unread[GROUP];

        t->o_q[0][from] = (int16_t)s->out.q;
        EACH_CLOCK (phase)
            unweave(s->word + t->i_read_address[phase][from], (int16_t *)&WORDS_READ(phase),
                    unread);
        s->out.q = t->o_q[0][from + count];
        return;
    }
    for (size_t i = from; i < from + count; i++)
        EACH_CLOCK (phase) {
            t->o_q[phase][i] = (int16_t)s->out.q;
            s->out.q = s->word[t->i_read_address[phase][i]];
        }
}

// A short delay writes on every clock, round a ring. Each clock of the turn reads at a fixed lag.
enum { RING_WORDS = 32, RING_TURNS = RING_WORDS / TURN };

WIRING bool is_short_delay(ram256x16_turns *t, int turns)
{
    EACH_GROUP (from, count) {
        const lanes moved = (LANE + (int16_t)from) * TURN;
        lanes misses = {0};

        EACH_CLOCK (phase) {
            const int16_t write = (int16_t)(t->i_write_address[0][0] + phase);
            const int16_t read = t->i_read_address[phase][0];

            misses |= (LANES(i_write, phase) ^ 1) |
                      (LANES(i_write_address, phase) ^ ((write + moved) & (RING_WORDS - 1))) |
                      (LANES(i_read_address, phase) ^ ((read + moved) & (RING_WORDS - 1)));
        }
        if (!all_zero(&misses, count))
            return false;
    }
    return true;
}

// Only the first and last time round touch the RAM. Between them, the output is a copy of the
// input.
WIRING void run_short_delay(ram256x16_state *restrict s, ram256x16_turns *restrict t, size_t turns)
{
    const size_t first_copied = RING_TURNS + 1;

    for (size_t turn = 0; turn < first_copied; turn++)
        step_turn(s, t, turn);
    EACH_CLOCK (phase) {
        const int reader = (phase + TURN - 1) % TURN;
        const int apart = t->i_write_address[reader][0] - t->i_read_address[reader][0];
        const int lag = ((apart - 1) & (RING_WORDS - 1)) + 2; // clocks from i_data to o_q
        const size_t source = first_copied * TURN + (size_t)phase - (size_t)lag;
        const int16_t *data = t->i_data[source % TURN] + source / TURN;

        memcpy(t->o_q[phase] + first_copied, data, (turns - first_copied) * sizeof *data);
        if (phase == 0)
            s->out.q = data[turns - first_copied];
    }
    for (size_t turn = turns - RING_TURNS; turn < turns; turn++)
        EACH_CLOCK (phase)
            s->word[t->i_write_address[phase][turn]] = t->i_data[phase][turn];
}

// A table of settings is not written, and each clock of the turn always reads the same word.
WIRING bool is_table(ram256x16_turns *t, int turns)
{
    EACH_GROUP (from, count) {
        lanes misses = {0};

        EACH_CLOCK (phase)
            misses |= LANES(i_write, phase) |
                      (LANES(i_read_address, phase) ^ t->i_read_address[phase][0]);
        if (!all_zero(&misses, count))
            return false;
    }
    return true;
}

WIRING void run_table(ram256x16_state *restrict s, ram256x16_turns *restrict t, int turns)
{
    EACH_GROUP (from, count)
        EACH_CLOCK (phase)
            LANES(o_q, (phase + 1) % TURN) = (lanes){0} + s->word[t->i_read_address[phase][0]];
    t->o_q[0][0] = (int16_t)s->out.q;
    s->out.q = s->word[t->i_read_address[TURN - 1][0]];
}

WIRING void ram256x16_run(ram256x16_state *restrict s, ram256x16_turns *restrict t, int turns)
{
    const bool later = !t->i_write[0][0];

    if (is_table(t, turns)) {
        run_table(s, t, turns);
        return;
    }
    if (turns > RING_TURNS && is_short_delay(t, turns)) {
        run_short_delay(s, t, (size_t)turns);
        return;
    }
    EACH_GROUP (from, count) {
        if (fills_a_run(t, from, count, later)) {
            read_group(s, t, from, count);
            weave(s->word + WRITING(i_write_address, 0)[from], WRITING(i_data, 0) + from,
                  WRITING(i_data, 2) + from, count);
            continue;
        }
        for (size_t i = from; i < from + count; i++)
            step_turn(s, t, i);
    }
}

// A line delay. All reads come before all writes, so a batch must not read what it has written.
typedef enum { LINE_RESTS, LINE_MOVES, LINE_OTHER } line_pattern;

typedef struct {
    per_turn i_address, i_write, i_data, o_q;
    line_pattern pattern[MOST_GROUPS];
} line_ram_turns;

// At rest, a group reads one word. Moving, it reads and then writes each of a run of them.
WIRING line_pattern pattern_of(line_ram_turns *t, size_t from, size_t count)
{
    const int16_t first = t->i_address[0][from], moves = t->i_write[1][from];
    const lanes even = first + (2 * LANE & (int16_t)-moves), odd = even + moves;
    const lanes misses = LANES(i_write, 0) | (LANES(i_write, 1) ^ moves) | LANES(i_write, 2) |
                         (LANES(i_write, 3) ^ moves) | (LANES(i_address, 0) ^ even) |
                         (LANES(i_address, 1) ^ even) | (LANES(i_address, 2) ^ odd) |
                         (LANES(i_address, 3) ^ odd);

    if (first > 2048 - 2 * GROUP || !all_zero(&misses, count))
        return LINE_OTHER;
    return moves ? LINE_MOVES : LINE_RESTS;
}

WIRING void line_ram_run(line_ram_state *restrict s, line_ram_turns *restrict t, int turns)
{
    EACH_GROUP (from, count) {
        const line_pattern pattern = t->pattern[from / GROUP] = pattern_of(t, from, count);
        const int16_t *run = s->word + t->i_address[0][from];

        if (pattern == LINE_OTHER) {
            for (size_t i = from; i < from + count; i++)
                EACH_CLOCK (phase) {
                    t->o_q[phase][i] = (int16_t)s->out.q;
                    if (!t->i_write[phase][i])
                        line_ram_step(s, (line_ram_in){.address = t->i_address[phase][i]});
                }
            continue;
        }
        if (pattern == LINE_MOVES)
            unweave(run, t->o_q[1] + from, t->o_q[3] + from);
        else
            LANES(o_q, 1) = LANES(o_q, 3) = (lanes){0} + *run;
        LANES(o_q, 2) = LANES(o_q, 1);
        WORDS_READ(3) = LANES(o_q, 3);
        t->o_q[0][from] = (int16_t)s->out.q;
        s->out.q = t->o_q[3][from + count - 1];
    }
}

WIRING void line_ram_finish(line_ram_state *restrict s, line_ram_turns *restrict t, int turns)
{
    EACH_GROUP (from, count) {
        if (t->pattern[from / GROUP] == LINE_MOVES)
            weave(s->word + t->i_address[0][from], t->i_data[1] + from, t->i_data[3] + from, count);
        for (size_t i = from; t->pattern[from / GROUP] == LINE_OTHER && i < from + count; i++)
            EACH_CLOCK (phase)
                if (t->i_write[phase][i])
                    line_ram_step(s, (line_ram_in){t->i_address[phase][i], 1, t->i_data[phase][i]});
    }
}

#endif
