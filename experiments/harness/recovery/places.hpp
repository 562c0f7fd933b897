// Where the inputs of a result folder may be after it was moved or cloned. These are guesses, so whoever
// takes one checks the content.
#pragma once

#include <filesystem>
#include <vector>

namespace nukc::harness {

using Paths = std::vector<std::filesystem::path>;

class Places {
 public:
  /// `data` has the folders of --data.
  Places(const std::filesystem::path& result_folder, const Paths& data);

  /// Absolute, and without symbolic links.
  [[nodiscard]] const std::filesystem::path& result_folder() const { return result_folder_; }
  [[nodiscard]] const Paths& data() const { return data_; }

  /// The files that exist, the likeliest first. `name` is as in the experiment file, and `planned` is where
  /// the file was, if that is known.
  [[nodiscard]] Paths of_file(const std::filesystem::path& name, const std::filesystem::path& planned) const;

  /// The same for the folder of the experiment file, without `planned` and the folders of --data themselves.
  [[nodiscard]] Paths of_folder(const std::filesystem::path& planned) const;

 private:
  std::filesystem::path result_folder_;
  Paths data_;

  /// The result folder, those above it, and the working directory. What was moved along with the result
  /// folder lies below one of them, by a path with which its old path ends.
  Paths around_;
};

}  // namespace nukc::harness
