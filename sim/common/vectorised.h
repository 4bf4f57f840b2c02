// Marks a function that is also compiled for wider vectors, where the loader can choose. Both forms
// give the same bits. Under the sanitizers a second form would only be slow to build.
#ifndef JUNGLE_VECTORISED_H
#define JUNGLE_VECTORISED_H

#include <limits.h> // defines __GLIBC__

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

#endif
