#include "harness/store/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "harness/plan/experiment_file.hpp"
#include "harness/shared_paths.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

/// Bytes of the lock file: one for each kind of turn, and from here on one for every four keys.
constexpr std::uint64_t kFirstKeyByte = 16;
constexpr int kKeyShift = 2;

}  // namespace

ResultFolder::ResultFolder(std::filesystem::path path) : path_(std::move(path)) {
  if (path_.empty()) throw InputError("the result folder's name is empty");
  if (is_there(path_) && !is_folder(path_)) {
    throw InputError(fmt::format("{} is not a folder", path_.string()));
  }
  // Looked for in the reverse of the order in which another command may be writing them.
  const bool has_output = is_there(path_ / "runs.csv") || is_there(path_ / "experiment.toml");
  bool is_ours = false;
  for (const char* name : {"provenance.json", "plan.json"}) {
    if (!is_there(path_ / name)) continue;
    const JsonFile file((path_ / name).string(), io::read_file(path_ / name));
    file.check_version();
    if (!file.root().number("format_version")) {
      throw InputError(fmt::format("{} is not from nukc; name another folder", (path_ / name).string()));
    }
    is_ours = true;
  }
  if (has_output && !is_ours) {
    throw InputError(
        fmt::format("{} is not a result folder, and its runs.csv or experiment.toml would be replaced; name "
                    "another folder",
                    path_.string()));
  }
}

std::filesystem::path ResultFolder::location() const {
  const std::filesystem::path whole = std::filesystem::absolute(path_);
  std::filesystem::path existing = whole;
  while (!is_there(existing) && existing.has_relative_path()) existing = existing.parent_path();
  return (real_path(existing) / whole.lexically_relative(existing) / "").lexically_normal().parent_path();
}

bool ResultFolder::has_plan() const { return is_there(path_ / "plan.json"); }

bool ResultFolder::has_journal() const {
  return std::ranges::any_of(entries_of(journal_path()),
                             [](const auto& path) { return path.extension() == ".jsonl"; });
}

Experiment ResultFolder::stored_experiment() const {
  const std::filesystem::path path = path_ / "plan.json";
  if (!is_there(path)) {
    throw InputError(fmt::format("{} has no plan.json; `nukc run` makes a result folder", path_.string()));
  }
  const JsonFile file(path.string(), io::read_file(path));
  file.check_version();
  return experiment_from(file.root());
}

Experiment ResultFolder::stored_outline() const {
  return parse_outline(path_ / "experiment.toml", io::read_file(path_ / "experiment.toml"));
}

bool ResultFolder::holds(const Experiment& experiment) const {
  return has_plan() && io::read_file(path_ / "plan.json") == to_json(experiment);
}

void ResultFolder::store(const Experiment& experiment, const std::optional<std::string>& file_content) {
  in_turn(Turn::tables, [&] {
    io::remove_abandoned_drafts(path_);
    if (!holds(experiment)) io::write_file(path_ / "plan.json", to_json(experiment));
    const std::filesystem::path copy = path_ / "experiment.toml";
    if (file_content && (!is_there(copy) || io::read_file(copy) != file_content)) {
      io::write_file(copy, *file_content);
    }
  });
}

bool ResultFolder::set_lock(int command, short type, std::uint64_t first, std::uint64_t length) {
  if (lacks_locks_) return true;
  struct flock range{};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = static_cast<off_t>(first);
  range.l_len = static_cast<off_t>(length);
  int failure = 0;
  io::retry_if_stale([&] {
    if (!lock_file_.is_open()) {
      make_folder(journal_path());
      lock_file_ = open_file((path_ / "lock").string(), O_RDWR | O_CREAT);
    }
    do {
      failure = ::fcntl(lock_file_.get(), command, &range) == 0 ? 0 : errno;
    } while (failure == EINTR);
    if (failure != ESTALE) return;
    lock_file_.close();
    fail_to("lock " + path_.string(), failure);
  });
  if (failure == EACCES || failure == EAGAIN) return false;
  if (failure != 0) {
    lacks_locks_ = true;
    lock_file_.close();  // frees what was locked before the failure, for which others may be waiting
    fmt::print(stderr, "warning: the file system of {} has no locks, so a second command could repeat runs\n",
               path_.string());
  }
  return true;
}

void ResultFolder::claim(Digest first, Digest last) {
  // A command that was killed a moment ago may not be gone yet.
  constexpr double kPatienceSeconds = 0.5;
  constexpr useconds_t kPauseMicroseconds = 20'000;
  const std::uint64_t length = (last >> kKeyShift) - (first >> kKeyShift) + 1;
  for (const double start = now();
       !set_lock(F_SETLK, F_WRLCK, kFirstKeyByte + (first >> kKeyShift), length);) {
    if (now() - start > kPatienceSeconds) {
      throw InputError(
          fmt::format("{} is in use: another command is doing some of these runs", path_.string()));
    }
    ::usleep(kPauseMicroseconds);
  }
}

void ResultFolder::release_claim() { set_lock(F_SETLK, F_UNLCK, kFirstKeyByte, 0); }

void ResultFolder::in_turn(Turn turn, const std::function<void()>& work) {
  const auto byte = static_cast<std::uint64_t>(turn);
  set_lock(F_SETLKW, F_WRLCK, byte, 1);
  try {
    work();
  } catch (...) {
    set_lock(F_SETLK, F_UNLCK, byte, 1);
    throw;
  }
  set_lock(F_SETLK, F_UNLCK, byte, 1);
}

}  // namespace nukc::harness
