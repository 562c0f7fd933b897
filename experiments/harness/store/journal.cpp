#include "harness/store/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <ctime>
#include <random>

#include "harness/shared_paths.hpp"
#include "harness/store/format_version.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

/// A file's first line is this, its format version, kEnvironmentKey, the environment and a brace.
constexpr std::string_view kVersionKey = "{\"format_version\": ";
constexpr std::string_view kEnvironmentKey = ", \"environment\": ";

}  // namespace

std::string journal_heading(int format_version, std::string_view environment_json) {
  return fmt::format("{}{}{}{}}}\n", kVersionKey, format_version, kEnvironmentKey, environment_json);
}

void Journal::refresh() {
  // They come sorted, so that every reader settles a tie alike.
  for (const std::filesystem::path& path : entries_of(folder_)) {
    if (path.extension() != ".jsonl" || path == own_path_) continue;
    io::retry_if_stale([&] { read_new_lines(path.string()); });
  }
}

void Journal::read_new_lines(const std::string& path) {
  std::uint64_t& position = bytes_read_[path];
  const Descriptor file = open_file(path, O_RDONLY);
  ::lseek(file.get(), static_cast<off_t>(position), SEEK_SET);
  for (std::string bytes; read_some(file.get(), bytes, path);) {
    const std::size_t length = read_lines(path, bytes);
    bytes.erase(0, length);
    position += length;
  }
}

std::size_t Journal::read_lines(const std::string& path, std::string_view text) {
  std::size_t start = 0;
  for (std::size_t end = 0; (end = text.find('\n', start)) != std::string_view::npos; start = end + 1) {
    read_line(path, text.substr(start, end - start));
  }
  return start;
}

void Journal::read_line(const std::string& path, std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  const std::size_t at = line.starts_with(kVersionKey) ? line.find(kEnvironmentKey) : std::string_view::npos;
  try {
    if (at == std::string_view::npos) return keep(record_from(line));
    const std::size_t start = at + kEnvironmentKey.size();
    const std::string json(line.substr(start, line.size() - start - 1));
    const JsonFile file(path, json);
    const std::string id = file.root().text("id");
    environments_[id] = {id, file.root().text("build"), json};
  } catch (const InputError&) {
    fmt::print(stderr, "warning: {}: a line is damaged; a run that it held counts as not done\n", path);
    return;
  }
  JsonFile(path, line).check_version();
}

void Journal::keep(Record record) {
  if (record.key != with_centers_) std::string().swap(record.centers);
  Record& kept = records_[record.key];
  if (record.attempt > kept.attempt) kept = std::move(record);
}

const Record* Journal::find(Digest key) const {
  const auto found = records_.find(key);
  return found == records_.end() || found->second.outcome == Outcome::pending ? nullptr : &found->second;
}

bool Journal::is_from_other_build(const Record& record) const {
  const auto found = environments_.find(record.environment);
  return found == environments_.end() || found->second.build != this_environment().build;
}

void Journal::start_own_file() {
  std::random_device random;
  own_path_ =
      (folder_ / fmt::format("{}-{:08x}{:08x}.jsonl", std::time(nullptr), random(), random())).string();
  own_file_ = open_file(own_path_, O_WRONLY | O_CREAT | O_EXCL);
  const Environment& environment = environments_[this_environment().id] = this_environment();
  write_all(own_file_.get(), journal_heading(own_version_, environment.json), own_path_);
  ::fsync(open_file(folder_.string(), O_RDONLY).get());
}

void Journal::with_own_file(const std::function<void()>& write) {
  io::retry_if_stale([&] {
    try {
      if (!own_file_.is_open()) {
        start_own_file();
        write_all(own_file_.get(), unsynced_lines_, own_path_);
      }
      write();
    } catch (const io::StaleFile&) {
      own_file_.close();
      throw;
    }
  });
}

void Journal::append(Record record) {
  if (const int version = format_version_of(record); version > own_version_) {
    // A file states its version in its first line, so this takes a new one.
    sync();
    own_file_.close();
    own_version_ = version;
  }
  record.attempt = records_[record.key].attempt + 1;
  record.environment = this_environment().id;
  const std::string line = to_line(record);
  with_own_file([&] { write_all(own_file_.get(), line, own_path_); });
  unsynced_lines_ += line;
  keep(std::move(record));
}

void Journal::sync() {
  if (unsynced_lines_.empty()) return;
  with_own_file([&] {
    if (::fdatasync(own_file_.get()) == 0) return;
    const int code = errno;
    fail_to("write " + own_path_, code);
  });
  unsynced_lines_.clear();
}

}  // namespace nukc::harness
