// The temporary folder in which a function or a command finds its instance, and from which it is started.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "harness/plan/experiment.hpp"

namespace nukc::harness {

/// TMPDIR, or else /tmp.
std::filesystem::path temporary_folder();

class Workspace {
 public:
  /// `folder` is where the algorithm starts, and the new folder goes into `parent`. Throws InputError.
  Workspace(Variant variant, std::uint64_t seed, std::string folder, const std::filesystem::path& parent);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  [[nodiscard]] std::string instance_file() const { return path_ + "/instance.json"; }

  /// Makes this process the algorithm, which answers on instance_file(). Returns an exit code if it cannot.
  [[nodiscard]] int start() const;

  /// The same for a function that answers on each file whose path it reads from standard input.
  [[nodiscard]] int start_serving() const;

  /// What the algorithm's Python processes have imported, as own/imports.hpp has it.
  [[nodiscard]] TextMap imports() const;

 private:
  [[nodiscard]] std::vector<std::string> function_command(const std::string& instance) const;
  [[nodiscard]] int become(std::vector<std::string> arguments) const;

  Variant variant_;
  std::uint64_t seed_;
  std::string folder_;
  std::string path_;
};

}  // namespace nukc::harness
