// Whole-file input and output, so that no reader ever meets half a result.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace nukc::io {

/// The bytes of a file or pipe; "-" is standard input. Throws InputError.
std::string read_file(const std::filesystem::path& path);

/// Replaces the file with `content`, or leaves it as it was and throws InputError. A symbolic link is
/// followed, and a device or pipe is written in place.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws what write_file would for a missing or read-only folder, so that a long run need not come first.
void check_writable(const std::filesystem::path& path);

}  // namespace nukc::io
