// The processes below this one, as /proc shows them.
#pragma once

#include <cstdint>

namespace nukc::harness {

/// Makes this process the parent of whatever its children leave behind, so that none gets out of sight.
void adopt_orphans();

/// The resident memory of all of them together.
double descendants_memory_mb();

/// Kills them all, and waits until they are gone.
void end_descendants();

/// How many processes the kernel has killed for lack of memory since it started.
std::uint64_t kernel_memory_kills();

}  // namespace nukc::harness
