// A block for the tests of --batch. Its feedback counts, rests, jumps and passes through a memory.
#include "primitive/primitives.h"

typedef struct {
    u14 now;
    u11 tick;
    s12 sample;
    u20 step;
    s12 threshold;
    u3 shift;
} sampler_in;

typedef struct {
    struct {
        s10 level;
        s16 echo;
    } out;
    u22 phase;
    s12 peak;
    s12 pair[2];
    u7 countdown;
    s15 product;
    line_ram_state delay;
} sampler_state;

void sampler_step(sampler_state *s, sampler_in in)
{
    const s16 delayed = s->delay.out.q;
    const s12 sum = wrap_s(s->pair[0] + (s->countdown ? in.sample : 0), 12);

    s->out.level = saturate_s((s->product >> in.shift) + s->peak + s->pair[1], 10);
    s->out.echo = delayed;
    line_ram_step(&s->delay,
                  (line_ram_in){in.tick >> 1, bit(in.tick, 0), (delayed >> 1) + s->product});
    s->product = wrap_s(in.sample * bits(s->phase ^ -bit(in.now, 1), 14, 8) >> 3, 15);
    s->pair[0] = s->pair[1];
    s->pair[1] = sum;
    s->phase = wrap_u(s->phase + (in.sample < in.threshold ? in.step : 0), 22);
    s->peak = in.now == 77 || in.sample > s->peak ? in.sample : s->peak;
    s->countdown = in.tick == 500 ? 127 : clamp(s->countdown - 1, 0, 127);
}
