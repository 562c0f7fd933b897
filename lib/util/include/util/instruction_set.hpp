#pragma once

#include <cstdint>

namespace nukc {

/// The instruction sets for which the vector code is compiled, from the plainest up.
enum class InstructionSet : std::uint8_t { portable, avx2, avx512 };

/// The best that this processor has.
InstructionSet best_instruction_set();

/// The one in use. Tests lower it, while no other thread runs, to reach the code for other processors.
inline InstructionSet& instruction_set() {
  static InstructionSet chosen = best_instruction_set();
  return chosen;
}

}  // namespace nukc
