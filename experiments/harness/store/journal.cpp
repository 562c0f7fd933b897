#include "harness/store/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <ctime>
#include <random>
#include <set>

#include "nukc/error.hpp"

namespace nukc::harness {
namespace {

/// A file's first line is this, the folder's version, kEnvironmentKey, the environment and a brace.
constexpr std::string_view kVersionKey = "{\"format_version\": ";
constexpr std::string_view kEnvironmentKey = ", \"environment\": ";

}  // namespace

void Journal::refresh() {
  std::error_code error;
  std::set<std::string> paths;  // sorted, so that every reader settles a tie alike
  for (const auto& entry : std::filesystem::directory_iterator(folder_, error)) {
    if (entry.path().extension() == ".jsonl" && entry.path() != own_path_) {
      paths.insert(entry.path().string());
    }
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    fail_to("read " + folder_.string(), error.value());
  }
  for (const std::string& path : paths) read_new_lines(path);
}

void Journal::read_new_lines(const std::string& path) {
  std::uint64_t& position = bytes_read_[path];
  const Descriptor file = open_file(path, O_RDONLY);
  ::lseek(file.get(), static_cast<off_t>(position), SEEK_SET);
  for (std::string bytes; read_some(file.get(), bytes, path);) {
    std::size_t start = 0;
    for (std::size_t end = 0; (end = bytes.find('\n', start)) != std::string::npos; start = end + 1) {
      read_line(path, std::string_view(bytes).substr(start, end - start));
    }
    bytes.erase(0, start);
    position += start;
  }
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
  write_all(own_file_.get(),
            fmt::format("{}{}{}{}}}\n", kVersionKey, kFolderFormatVersion, kEnvironmentKey, environment.json),
            own_path_);
  ::fsync(open_file(folder_.string(), O_RDONLY).get());
}

void Journal::append(Record record) {
  if (!own_file_.is_open()) start_own_file();
  record.attempt = records_[record.key].attempt + 1;
  record.environment = this_environment().id;
  write_all(own_file_.get(), to_line(record), own_path_);
  unsynced_ = true;
  keep(std::move(record));
}

void Journal::sync() {
  if (std::exchange(unsynced_, false) && ::fdatasync(own_file_.get()) != 0) fail_to("write " + own_path_);
}

}  // namespace nukc::harness
