#pragma once

// All that the library asks of Linux beyond POSIX. Elsewhere, or with NUKC_PORTABLE defined, each function
// has a plainer form.

#include <cstddef>
#include <filesystem>

namespace nukc {

/// The memory that the machine's, the control group's and the process's limits leave. The plainer form knows
/// neither control groups nor what is in use.
double available_bytes();

/// The tightest memory limit on this process's control groups, of version 1 or 2, and on those above them;
/// infinite if there is none. `root` holds proc/ and sys/.
double control_group_limit(const std::filesystem::path& root = "/");

/// Asks the kernel for huge pages under fresh memory, where there is enough of it.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// Waits until an open file's content is on the disk. False, with errno set, if that fails.
bool flush_to_disk(int descriptor);

}  // namespace nukc
