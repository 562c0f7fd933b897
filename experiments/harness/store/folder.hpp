// A result folder: its files, its version, and the locks that keep commands out of each other's way.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "harness/plan/plan.hpp"
#include "harness/posix.hpp"

namespace nukc::harness {

/// The locks are POSIX record locks. They hold across the machines of a cluster, no child inherits them, and
/// they end with the process however it ends. They only save work: a file system may lack them, or keep them
/// for each machine apart, so nothing that is written may depend on them.
class ResultFolder {
 public:
  /// Writes nothing. Throws InputError for a newer format, and for files of other origin that would be
  /// replaced.
  explicit ResultFolder(std::filesystem::path path);

  [[nodiscard]] std::filesystem::path operator/(const char* name) const { return path_ / name; }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path journal_path() const { return path_ / "journal"; }

  /// Absolute and without symbolic links, also before the folder is made.
  [[nodiscard]] std::filesystem::path location() const;

  /// A folder that is kept for analysis alone has neither.
  [[nodiscard]] bool has_plan() const;
  [[nodiscard]] bool has_journal() const;

  /// That of the last `nukc run`. Throws InputError if there is no plan.
  [[nodiscard]] Experiment stored_experiment() const;

  /// experiment.toml, as parse_outline gives it.
  [[nodiscard]] Experiment stored_outline() const;
  [[nodiscard]] bool holds(const Experiment& experiment) const;

  /// Makes `experiment`, the stored one, along with the content of its file if that is new.
  void store(const Experiment& experiment, const std::optional<std::string>& file_content);

  /// Reserves the keys from `first` to `last` for this process. Throws InputError if another has any of them.
  void claim(Digest first = 0, Digest last = UINT64_MAX);
  void release_claim();

  enum class Turn { tables, submission };

  /// Calls `work` while no other command is in a turn of the same kind, as far as the locks can tell.
  void in_turn(Turn turn, const std::function<void()>& work);

 private:
  /// False if another process is in the way.
  bool set_lock(int command, short type, std::uint64_t first, std::uint64_t length);

  std::filesystem::path path_;
  Descriptor lock_file_;
  bool lacks_locks_ = false;
};

}  // namespace nukc::harness
