// The members of a zip archive in memory. It keeps minizip out of other files.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/source.hpp"

namespace nukc::io {

class ZipArchive {
 public:
  /// Fails if the source's bytes are no sound archive. They must outlive this.
  explicit ZipArchive(const Source& source);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  /// Without folders, and without the hidden files that macOS adds.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Fails if the member is missing, damaged or encrypted, or if all that is read grows past the limits.
  std::string read(const std::string& name);

 private:
  struct Handle;

  const Source& source_;
  std::unique_ptr<Handle> handle_;
  std::vector<std::string> names_;
  std::size_t unpacked_ = 0;
};

}  // namespace nukc::io
