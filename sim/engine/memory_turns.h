// The memories of a batch, over many turns of four clocks. Each port is an array by clock of the
// turn, then by turn; `o_q` is the output before that clock's step.
#ifndef JUNGLE_MEMORY_TURNS_H
#define JUNGLE_MEMORY_TURNS_H

#include "primitive/primitives.h"
#include "roms.h"

#include <stdbool.h>

enum { TURN = 4, TURN_ROOM = 144, TURN_GROUP = 16 };

typedef int16_t per_turn[TURN][TURN_ROOM] __attribute__((aligned(32)));

#define EACH_CLOCK(phase) _Pragma("GCC unroll 4") for (int phase = 0; phase < TURN; phase++)
// Left rolled, so that it becomes one vector operation.
#define EACH_OF_GROUP(at) _Pragma("GCC unroll 1") for (int at = 0; at < TURN_GROUP; at++)

#define ROM_TURNS(rom)                                                                             \
    typedef struct {                                                                               \
        per_turn i_address, o_q;                                                                   \
    } rom##_turns;                                                                                 \
    WIRING void rom##_run(rom##_state *restrict s, rom##_turns *restrict t, int turns)             \
    {                                                                                              \
        for (int i = 0; i < turns; i++)                                                            \
            EACH_CLOCK (phase) {                                                                   \
                t->o_q[phase][i] = (int16_t)s->out.q;                                              \
                rom##_step(s, (rom##_in){t->i_address[phase][i]});                                 \
            }                                                                                      \
    }

ROM_TURNS(rom_sine)
ROM_TURNS(rom_interpolation)

typedef struct {
    per_turn i_read_address, i_write, i_write_address, i_data, o_q;
} ram256x16_turns;

// Whether a group of turns writes a run of words on alternate clocks, from `phase`, and reads none
// of them.
WIRING bool fills_a_run(const ram256x16_turns *t, int from, int phase)
{
    const int16_t first = t->i_write_address[phase][from];
    int16_t differs = 0;

    EACH_OF_GROUP (at) {
        const int i = from + at;
        const int16_t address = (int16_t)(first + 2 * at);

        differs |= (int16_t)(((t->i_write[phase][i] & t->i_write[phase + 2][i]) ^ 1) |
                             t->i_write[1 - phase][i] | t->i_write[3 - phase][i] |
                             (t->i_write_address[phase][i] ^ address) |
                             (t->i_write_address[phase + 2][i] ^ (address + 1)));
        EACH_CLOCK (clock)
            differs |= (int16_t)((uint16_t)(t->i_read_address[clock][i] - first) < 2 * TURN_GROUP);
    }
    return !differs;
}

WIRING void ram256x16_run(ram256x16_state *restrict s, ram256x16_turns *restrict t, int turns)
{
    const int writing = !t->i_write[0][0];

    for (int from = 0; from < turns; from += TURN_GROUP) {
        if (from + TURN_GROUP <= turns && fills_a_run(t, from, writing)) {
            int16_t *restrict run = s->word + t->i_write_address[writing][from];

#pragma GCC unroll 4
            for (int i = from; i < from + TURN_GROUP; i++)
                EACH_CLOCK (phase) {
                    t->o_q[phase][i] = (int16_t)s->out.q;
                    s->out.q = s->word[t->i_read_address[phase][i]];
                }
            EACH_OF_GROUP (at) {
                run[2 * at] = t->i_data[writing][from + at];
                run[2 * at + 1] = t->i_data[writing + 2][from + at];
            }
            continue;
        }
        for (int i = from; i < from + TURN_GROUP && i < turns; i++)
            EACH_CLOCK (phase) {
                t->o_q[phase][i] = (int16_t)s->out.q;
                ram256x16_step(s, (ram256x16_in){t->i_read_address[phase][i], t->i_write[phase][i],
                                                 t->i_write_address[phase][i], t->i_data[phase][i]});
            }
    }
}

// A line delay. All reads come before all writes, so a batch must not read what it has written.
typedef struct {
    per_turn i_address, i_write, i_data, o_q;
    bool is_run[TURN_ROOM / TURN_GROUP];
} line_ram_turns;

// Whether a group of turns reads and then writes each of a run of words.
WIRING bool replaces_a_run(const line_ram_turns *t, int from)
{
    const int16_t first = t->i_address[0][from];
    int16_t differs = 0;

    EACH_OF_GROUP (at)
        EACH_CLOCK (phase)
            differs |= (int16_t)((t->i_write[phase][from + at] ^ phase % 2) |
                                 (t->i_address[phase][from + at] ^ (first + 2 * at + phase / 2)));
    return !differs;
}

WIRING void line_ram_run(line_ram_state *restrict s, line_ram_turns *restrict t, int turns)
{
    for (int from = 0; from < turns; from += TURN_GROUP) {
        const bool is_run = from + TURN_GROUP <= turns && replaces_a_run(t, from);

        t->is_run[from / TURN_GROUP] = is_run;
        if (is_run) {
            const int16_t *restrict run = s->word + t->i_address[0][from];

            t->o_q[0][from] = (int16_t)s->out.q;
            EACH_OF_GROUP (at) {
                t->o_q[1][from + at] = t->o_q[2][from + at] = run[2 * at];
                t->o_q[3][from + at] = t->o_q[0][from + at + 1] = run[2 * at + 1];
            }
            s->out.q = run[2 * TURN_GROUP - 1];
            continue;
        }
        for (int i = from; i < from + TURN_GROUP && i < turns; i++)
            EACH_CLOCK (phase) {
                t->o_q[phase][i] = (int16_t)s->out.q;
                if (!t->i_write[phase][i])
                    line_ram_step(s, (line_ram_in){.address = t->i_address[phase][i]});
            }
    }
}

WIRING void line_ram_finish(line_ram_state *restrict s, const line_ram_turns *restrict t, int turns)
{
    for (int from = 0; from < turns; from += TURN_GROUP) {
        if (t->is_run[from / TURN_GROUP]) {
            int16_t *restrict run = s->word + t->i_address[0][from];

            EACH_OF_GROUP (at) {
                run[2 * at] = t->i_data[1][from + at];
                run[2 * at + 1] = t->i_data[3][from + at];
            }
            continue;
        }
        for (int i = from; i < from + TURN_GROUP && i < turns; i++)
            EACH_CLOCK (phase)
                if (t->i_write[phase][i])
                    line_ram_step(s, (line_ram_in){t->i_address[phase][i], 1, t->i_data[phase][i]});
    }
}

#endif
