// The processes below this one, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace nukc::harness {

/// Makes this process the parent of whatever its children leave behind, so that none gets out of sight.
void adopt_orphans();

/// The resident memory of all of them together.
double descendants_memory_mb();

/// A process can have some that it never started: a shell leaves it the `tee` of `nukc run > >(tee log)`.
std::vector<pid_t> own_children();

/// Kills all but the `spared` children and theirs, and waits until they are gone.
void end_descendants(const std::vector<pid_t>& spared);

/// How many processes the kernel has killed for lack of memory since it started.
std::uint64_t kernel_memory_kills();

}  // namespace nukc::harness
