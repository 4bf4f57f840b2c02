// The text of a batch's passes, and the arrays that carry values from one to another.
#ifndef JUNGLE_HLS_PASS_WRITER_H
#define JUNGLE_HLS_PASS_WRITER_H

#include "lanes.h"
#include "passes.h"

// A pass runs on to a multiple of LANES turns, so that it needs no scalar tail.
enum { MOST_TURNS = 128, LANES = 16 };

typedef struct {
    GString *before, *body, *after;
} pass_text;

typedef struct {
    pass_text *passes;  // from BEFORE_PASSES on
    GHashTable *homes;  // node to the text that computes it
    GHashTable *arrays; // of nodes
    GPtrArray *in_order;
    int loads;
} pass_writer;

pass_writer new_pass_writer(int passes);

// Declares a constant of the type of `n`, and gives its name.
const char *define(GString *text, const node *n, char prefix, int number, const char *value);

// The name of `n` in `text`, which is the body of `pass` or runs after it.
const char *value_in(pass_writer *out, node *n, int pass, GString *text);

// The C for the array of `n`, to be used up to the end of `pass`. The caller fills a new_array,
// during that pass or after it; filled_array sees to that itself.
const char *new_array(pass_writer *out, node *n, int pass);
const char *filled_array(pass_writer *out, node *n, int pass);

// Lets arrays whose uses do not overlap share a row, so that all stay in the first cache.
void lay_out_arrays(const pass_writer *out, GString *members, GString *rows);

#endif
