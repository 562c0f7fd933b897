#include "harness/shared_paths.hpp"

#include "harness/posix.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

/// What cannot be looked at for a lasting reason is neither a file nor a folder; using it then tells why.
std::filesystem::file_status status_of(const std::filesystem::path& path) {
  std::filesystem::file_status status;
  io::retry_if_stale([&] {
    std::error_code error;
    status = std::filesystem::status(path, error);
    if (error.value() == ESTALE) fail_to("read " + path.string(), ESTALE);
  });
  return status;
}

}  // namespace

bool is_there(const std::filesystem::path& path) { return std::filesystem::exists(status_of(path)); }

bool is_plain_file(const std::filesystem::path& path) {
  return std::filesystem::is_regular_file(status_of(path));
}

bool is_folder(const std::filesystem::path& path) { return std::filesystem::is_directory(status_of(path)); }

std::filesystem::path real_path(const std::filesystem::path& path) {
  std::filesystem::path real;
  io::retry_if_stale([&] {
    std::error_code error;
    real = std::filesystem::canonical(path, error);
    if (error) fail_to("find " + path.string(), error.value());
  });
  return real;
}

void make_folder(const std::filesystem::path& path) {
  io::retry_if_stale([&] {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) fail_to("make the folder " + path.string(), error.value());
  });
}

std::set<std::filesystem::path> entries_of(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> paths;
  io::retry_if_stale([&] {
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      paths.insert(entry->path());
    }
    if (error && error != std::errc::no_such_file_or_directory) {
      fail_to("read " + folder.string(), error.value());
    }
  });
  return paths;
}

}  // namespace nukc::harness
