#pragma once

// Compiles a function for wide vectors too, and picks at run time. The versions do the same operations in the
// same order, so their results are equal to the bit.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define NUKC_VECTORIZED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define NUKC_VECTORIZED
#endif
