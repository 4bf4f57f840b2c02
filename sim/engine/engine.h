// The core behind one interface, whichever of the C model, the Verilog or the generated Verilog
// runs it. An engine opens in the power-up state.
#ifndef JUNGLE_ENGINE_H
#define JUNGLE_ENGINE_H

#include "core_ports.h"
#include "spec.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "sim/common/problem.h"

// The bytes of one line of data.
typedef struct {
    int service, line, size;
    uint8_t bytes[TELETEXT_BYTES];
} data_packet;

enum { KEPT_PACKETS = 4 }; // a run ends with each line of pixels, and so gives fewer than this

typedef struct {
    data_packet coming;              // its size is 0 until a first byte
    unsigned count;                  // of whole packets, ever
    data_packet whole[KEPT_PACKETS]; // packet n is at n % KEPT_PACKETS
} data_packets;

// The pixels of the line that is coming out, and the data that has come lately.
typedef struct {
    uint16_t luma[LINE_PIXELS];
    uint16_t chroma[LINE_PIXELS]; // Cb, Cr, Cb...
    int pixels;                   // whoever takes a full line sets this to 0
    data_packets data;
} picture_line;

// A rising edge: the inputs before it, and the outputs after.
typedef struct {
    core_in in;
    core_out out;
} clock_record;

typedef struct engine engine;

// An engine's registers and memories, as the model holds them.
typedef struct {
    void (*save)(const engine *self, core_state *state);
    // The engine goes on from there. NULL, as is `open_another`, if it cannot.
    void (*load)(engine *self, const core_state *state);
    engine *(*open_another)(void);
} state_access;

// Each engine's own struct starts with this.
struct engine {
    const char *name;
    core_out out; // after the latest clock
    void (*step)(engine *self, const core_in *in);
    // Many clocks, with the ADC's words from `a` and `b` and the other inputs held. Stops early
    // after a clock that fills `line` or raises host_done. Gives the number of clocks run,
    // which is 0 only if the engine can go no further. The model runs only what the picture
    // depends on, so the R'G'B' ports are void from then on. While picture_only
    // is set, so are all those of the deflection.
    size_t (*run)(engine *self, const core_in *held, const uint16_t *a, const uint16_t *b,
                  size_t count, picture_line *line);
    // As `run`, but with no port or register void, and with a record of each clock. Only the model
    // has it.
    size_t (*run_recorded)(engine *self, const core_in *held, const uint16_t *a, const uint16_t *b,
                           size_t count, picture_line *line, clock_record *records);
    // Steps through records until the outputs differ from one. Gives its number, or else `count`.
    // NULL if the engine has no faster way than `step`.
    int (*follow)(engine *self, const clock_record *records, int count);
    void (*close)(engine *self);
    // When a run has filled the line, the clocks since the ADC had the edge of sync of the line
    // that has just gone in. No port of the core shows this, so only the model gives it.
    double edge_age;
    const state_access *access; // NULL if its state is hidden
};

// Ends with NULL.
extern const char *const ENGINE_NAMES[];
bool engine_is_built(const char *name);
// NULL if the name is unknown or this build lacks the engine.
engine *engine_open(const char *name, problem *why);

// NULL when memory runs out.
engine *model_engine_open(void);

// One rising edge. The outputs that follow it last until the next.
static inline const core_out *engine_step(engine *core, const core_in *in)
{
    core->step(core, in);
    return &core->out;
}

// One clock of reset, with every other input at zero.
void engine_reset(engine *core);

static inline void engine_close(engine *core)
{
    if (core)
        core->close(core);
}

// `run` for an engine that has no faster way than `step`.
size_t engine_run_by_steps(engine *self, const core_in *held, const uint16_t *a, const uint16_t *b,
                           size_t count, picture_line *line);

static inline void collect_data(const core_out *out, data_packets *data)
{
    data_packet *packet = &data->coming;

    if (!out->data_valid)
        return;
    if (out->data_first)
        *packet = (data_packet){.service = out->data_service, .line = out->data_line};
    else if (packet->size == 0 || packet->size == TELETEXT_BYTES)
        return;
    packet->bytes[packet->size++] = (uint8_t)out->data;
    if (out->data_last) {
        data->whole[data->count++ % KEPT_PACKETS] = *packet;
        packet->size = 0;
    }
}

// What `run` does after each clock. True if it must stop.
static inline bool collect_pixel(const core_out *out, picture_line *line)
{
    collect_data(out, &line->data);
    if (!out->active) {
        line->pixels = 0;
    } else if (out->pixel) {
        line->luma[line->pixels] = (uint16_t)out->luma;
        line->chroma[line->pixels] = (uint16_t)out->chroma;
        if (++line->pixels == LINE_PIXELS)
            return true;
    }
    return out->host_done;
}

#ifdef __cplusplus
}
#endif

#endif
