#include "front/integrator.h"
#include "spec.h"

STEP void integrator_step(integrator_state *s, integrator_in in)
{
    const u2 quarter = bits(s->out.now, 0, 2);
    const u8 slot = bits(s->out.now, 2, 8);
    const s16 latest = wrap_s(s->sum >> 5, 16), read = s->sums.out.q;

    // One read in four is for the average; the others are the probe's.
    if (quarter == 1)
        s->out.average = wrap_s(latest - read, 14);
    else
        s->out.integral = read;
    ram256x16_step(&s->sums,
                   (ram256x16_in){.read_address = quarter == 0 ? wrap_u(slot - 8, 8) : s->probe,
                                  .write = quarter == 1,
                                  .write_address = slot,
                                  .data = latest});
    if (in.port_write && in.port == PORT_PROBE)
        s->probe = bits(in.port_data, 12, 8);
    s->sum = wrap_u(s->sum + in.sample, 21);
    s->out.now = in.reset ? 0 : wrap_u(s->out.now + 1, 14);
}
