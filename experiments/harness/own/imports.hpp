// The files that a user's Python code imports, noted as it runs, so that a row can go stale with any of them.
// Reading the source would miss what it finds through sys.path or importlib.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "harness/json.hpp"

namespace nukc::harness {

/// Puts a sitecustomize.py into `workspace`. Throws InputError.
void write_import_hook(const std::filesystem::path& workspace);

/// Makes every Python that this process becomes or starts load it.
void enable_import_hook(const std::filesystem::path& workspace);

/// The digest of each noted file that is not installed, by its path from `folder`. A file that has changed
/// since its import gets a digest that no content has.
TextMap noted_imports(const std::filesystem::path& workspace, const std::filesystem::path& folder);

/// Holds noted imports against the files as they are now, and reads each file once.
class ImportCheck {
 public:
  explicit ImportCheck(const std::filesystem::path& folder);

  /// The first that has changed or is gone; empty if none is. Without the folder nothing counts as changed,
  /// since nothing could be run again.
  std::string first_changed(const TextMap& imports);

 private:
  std::filesystem::path folder_;
  bool has_folder_;
  TextMap digests_;
};

}  // namespace nukc::harness
