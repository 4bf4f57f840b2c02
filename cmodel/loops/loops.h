// The language of the loop program, as a C compiler must see it. docs/contributing.md has its
// rules.
#ifndef JUNGLE_LOOPS_H
#define JUNGLE_LOOPS_H

#include "configuration.h"
#include "spec.h"

// tests/replay/ runs the program on a PC. It brings its own `word`, registers, ports and readings.
#ifndef __cplusplus
typedef int word; // 24 bits on the sequencer

#include "loop_spec.h"
#endif

// (a * b) >> 8, of the low 16 bits of each as signed numbers.
word mul(word a, word b);

// Hints for the whole condition of an `if` or a `?:`. They change no result. The compiler lays the
// expected way out straight, which saves it the four clocks of a jump that is taken.
#define USUALLY(condition) __builtin_expect(!!(condition), 1)
#define RARELY(condition) __builtin_expect(!!(condition), 0)

// Where the sequencer starts.
void run_loops(void);

#endif
