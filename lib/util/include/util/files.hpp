// Whole-file input and output, so that no reader ever meets half a result.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "nukc/error.hpp"

namespace nukc::io {

/// The bytes of a file or pipe; "-" is standard input. Throws InputError.
std::string read_file(const std::filesystem::path& path);

/// Replaces the file with `content`, or leaves it as it was and throws InputError. A symbolic link is
/// followed, and a device or pipe is written in place.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws what write_file would for a missing or read-only folder, so that a long run need not come first.
void check_writable(const std::filesystem::path& path);

/// Removes the drafts that write_file left in `folder` when it was killed, and spares those that may be in
/// use.
void remove_abandoned_drafts(const std::filesystem::path& folder);

/// Another machine has replaced or removed a file that was in use here (ESTALE). Its path may well work.
class StaleFile : public InputError {
 public:
  using InputError::InputError;
};

/// Calls `work` again while it throws StaleFile, and gives up with a plain InputError after about a second.
/// The functions above do so themselves.
void retry_if_stale(const std::function<void()>& work);

}  // namespace nukc::io
