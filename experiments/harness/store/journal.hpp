// The results of a folder, as files that only grow. Each command appends to a file of its own, so that none
// can damage another's, even on a network file system. A last line without its end is a write that was cut
// off, and counts as a run not done.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "harness/posix.hpp"
#include "harness/store/environment.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

/// The line that begins a journal's file, and that says where the records after it come from.
std::string journal_heading(int format_version, std::string_view environment_json);

class Journal {
 public:
  /// Reads nothing yet. To save memory, it keeps the centers of one run at most.
  explicit Journal(std::filesystem::path folder, std::optional<Digest> with_centers = {})
      : folder_(std::move(folder)), with_centers_(with_centers) {}

  /// Reads what any command has added since the last call.
  void refresh();

  /// Reads the whole lines of `text` as if the file `path` had them. Returns their length.
  std::size_t read_lines(const std::string& path, std::string_view text);

  /// Null if the run is yet to be done.
  [[nodiscard]] const Record* find(Digest key) const;

  /// Stores `record` as the next attempt at its key, from this environment. Throws InputError.
  void append(Record record);

  /// Makes what was appended survive a loss of power. Throws InputError.
  void sync();

  /// By id.
  [[nodiscard]] const std::map<std::string, Environment>& environments() const { return environments_; }

  [[nodiscard]] bool is_from_other_build(const Record& record) const;

 private:
  void read_new_lines(const std::string& path);
  void read_line(const std::string& path, std::string_view line);
  void keep(Record record);
  void start_own_file();

  /// Calls `write`. If the file's handle has gone stale, a new file takes the lines that may have been lost.
  void with_own_file(const std::function<void()>& write);

  std::filesystem::path folder_;
  std::optional<Digest> with_centers_;
  std::unordered_map<Digest, Record> records_;
  std::map<std::string, Environment> environments_;
  std::map<std::string, std::uint64_t> bytes_read_;
  std::string own_path_;
  Descriptor own_file_;
  int own_version_ = 1;
  std::string unsynced_lines_;
};

}  // namespace nukc::harness
