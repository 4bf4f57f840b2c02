#ifndef JUNGLE_TEST_PORTS_H
#define JUNGLE_TEST_PORTS_H

#include "spec.h"

// One clock of a block with a write to PORT_name, and its other inputs at zero.
#define WRITE_PORT(block, state, name, data)                                                       \
    block##_step(state, (block##_in){.port_write = 1, .port = PORT_##name, .port_data = (data)})

#endif
