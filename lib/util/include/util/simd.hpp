#pragma once

// The first include of each *_simd.cpp, which Highway compiles once for every instruction set. Only Highway's
// headers are used: loading its shared library would add 3 ms to every start of a program.

#include "util/instruction_set.hpp"

#define HWY_IS_DEBUG_BUILD 0
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)

/// NUKC_DISPATCH(name) is the version of a function in HWY_NAMESPACE for instruction_set().
#ifdef __x86_64__
#define HWY_COMPILE_ALL_ATTAINABLE
#define NUKC_DISPATCH(name)                                                   \
  (::nukc::instruction_set() == ::nukc::InstructionSet::avx512 ? N_AVX3::name \
   : ::nukc::instruction_set() == ::nukc::InstructionSet::avx2 ? N_AVX2::name \
                                                               : HWY_STATIC_DISPATCH(name))
#else
#define HWY_COMPILE_ONLY_STATIC
#define NUKC_DISPATCH(name) HWY_STATIC_DISPATCH(name)
#endif
