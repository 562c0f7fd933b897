// The files that a `file` block names.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "harness/plan/experiment.hpp"

namespace nukc::harness {

/// The parameters that name a further file. That of the weights may name a column instead.
inline constexpr std::array kSideFileKeys{"sites", "fixed", "weights"};

/// Whether `file`, which is in normal form, would match `pattern` if it existed.
bool pattern_matches(const std::string& pattern, const std::string& file);

/// Reads each file once.
class FileDigests {
 public:
  /// Throws InputError.
  const std::string& of(const std::string& path);

 private:
  std::map<std::string, std::string> known_;
};

/// Notes in `source` the file in `folder` that its parameter `key` names, unless that is a column of weights.
/// Throws InputError.
void add_side_file(const std::string& key, const std::filesystem::path& folder, FileDigests& digests,
                   Source& source);

/// A source for each file in `folder` that the pattern `outline.file` matches, sorted. Throws InputError if
/// none does.
std::vector<Source> sources_matching(const Source& outline, const std::filesystem::path& folder,
                                     FileDigests& digests);

}  // namespace nukc::harness
