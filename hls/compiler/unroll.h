// A block and all that is inside it, over four clocks, as one graph.
#ifndef JUNGLE_HLS_UNROLL_H
#define JUNGLE_HLS_UNROLL_H

#include "design.h"

enum { PHASES = 4 };

// Each is a list of names. An input that none of them names is held for the whole run.
typedef struct {
    char **streams;  // ports with a value for each clock
    char **counters; // inputs that rise by one a clock
    char **aligned;  // the same, from a multiple of PHASES
    char **fixed;    // NAME=VALUE
    char **called;   // kinds of block that the user's own function runs, such as memories
    char **late;     // BLOCK.PORT: inputs of those that the same batch's outputs do not need
    char **left;     // instances in the top block that are neither stepped nor read
} batch_ports;

typedef struct {
    int offset; // in the top block's state
    const word *of;
    node *first, *next; // before the four clocks, and after
} flat_register;

// A value on one clock of the turn, and the C that holds it or points to it.
typedef struct {
    const char *in_c;
    node *value;
} terminal;

typedef struct {
    int offset;
    const block *type;
    GPtrArray *outputs, *inputs, *late_inputs; // of terminal; outputs are those before each step
} called_block;

// The name of an input's signal is the C that reads it, in turn `i` of the loop.
typedef struct {
    const block *top;
    GPtrArray *registers, *calls, *results;
    GPtrArray *varying; // `i`, and then the input streams
    GString *parameters;
} unrolled;

unrolled unroll(LLVMModuleRef module, const char *name, const batch_ports *ports);

// The C for a word of the struct that starts `offset` bytes after `pointer`.
const char *word_in_c(const char *pointer, int offset, const word *it);

#endif
