// A node as C, in 16 bits where they are enough: a vector then holds twice as many turns.
#ifndef JUNGLE_HLS_LANES_H
#define JUNGLE_HLS_LANES_H

#include "graph.h"

// Notes that the value of `n` must be right in every bit.
void need_exactly(node *n);

const char *lane_type(const node *n);

// The operation of `n`, on operands that have these names.
const char *lane_expression(const node *n, const char *const *in);

// The C for `sum`, cut to the width of a word that `n` is the value of.
const char *lane_wrapped(const node *n, int width, bool is_signed, const char *sum);

#endif
