// Finding the files of a stored instance again, by their content.
#pragma once

#include <string>

#include "harness/plan/experiment.hpp"
#include "harness/plan/input_files.hpp"
#include "harness/recovery/places.hpp"

namespace nukc::harness {

class FileSearch {
 public:
  explicit FileSearch(const Places& places) : places_(places) {}

  /// Points `source` to files with which it keeps its id. If there are none, it stays as it is.
  bool find(Source& source);

  /// Why `source` cannot be loaded from where it points; empty if it can.
  std::string obstacle(const Source& source);

 private:
  /// Tries all places for the side files from the `side`th on.
  bool find_sides(const Source& planned, std::size_t side, Source& found);

  /// Empty if the file cannot be read.
  std::string digest_if_readable(const std::string& path);

  const Places& places_;
  FileDigests digests_;
};

/// Whether each file of `source` exists where it points, whatever its content.
bool has_its_files(const Source& source);

}  // namespace nukc::harness
