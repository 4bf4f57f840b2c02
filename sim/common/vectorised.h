// Marks a function that is also compiled for wider vectors, where the loader can choose. All forms
// give the same bits. Under the sanitizers more forms would only be slow to build.
#ifndef JUNGLE_VECTORISED_H
#define JUNGLE_VECTORISED_H

#include <limits.h> // defines __GLIBC__

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#if __GNUC__ >= 12
// Also for AVX-512. Only for whole numbers, as that form would fuse and so round floats otherwise.
#define INTEGERS_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#endif
#else
#define VECTORISED
#endif

#ifndef INTEGERS_VECTORISED
#define INTEGERS_VECTORISED VECTORISED
#endif

#endif
