// Looking at paths that other machines use too. Each function tries again after a stale NFS handle, and
// throws InputError.
#pragma once

#include <filesystem>
#include <set>

namespace nukc::harness {

bool is_there(const std::filesystem::path& path);
bool is_plain_file(const std::filesystem::path& path);
bool is_folder(const std::filesystem::path& path);

/// Absolute, and without symbolic links.
std::filesystem::path real_path(const std::filesystem::path& path);

/// Makes its parents too. It may exist already.
void make_folder(const std::filesystem::path& path);

/// Empty if there is no such folder.
std::set<std::filesystem::path> entries_of(const std::filesystem::path& folder);

}  // namespace nukc::harness
